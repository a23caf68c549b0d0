package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/engine/keys"
)

type keyConvertCommand struct {
	*app
	key        keyFlags
	form       string
	publicOnly bool
	outPath    string
	reveal     bool
}

func newKeyConvertCommand(a *app) *cobra.Command {
	c := &keyConvertCommand{app: a}
	cmd := &cobra.Command{
		Use:   "convert [FILE]",
		Short: "Write a key in another form",
		Example: examples(
			"sigscope samples show palmpay/request --print key | sigscope key convert --public --to pkcs8-base64",
		),
		Args: arguments(0, 1),
		RunE: c.run,
	}
	c.key.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&c.form, "to", defaultKeyForm, "the `FORM`: "+keyFormList())
	flags.BoolVar(&c.publicOnly, "public", false, "write only the public half")
	flags.StringVarP(&c.outPath, "out", "o", "", "write a new `FILE` that only you can read, not standard output")
	flags.BoolVar(&c.reveal, "reveal", false, "print a private key even on a terminal")
	completeFlag(cmd, "to", keys.Forms)
	return cmd
}

func (c *keyConvertCommand) run(_ *cobra.Command, paths []string) error {
	found, err := c.readKeys(&c.key, paths)
	if err != nil {
		return err
	}
	key, err := onlyKey(found)
	if err != nil {
		return err
	}
	if c.publicOnly {
		key = key.PublicHalf()
	}

	if c.outPath != "" {
		return writeKey(c.outPath, key, c.form)
	}
	if key.Private != nil && c.stdout.terminal && !c.reveal {
		return hint.New("this would show a private key on the screen", "add --out FILE, or --reveal")
	}
	data, err := key.Write(c.form)
	if err != nil {
		return err
	}
	c.stdout.exact(string(data))
	return nil
}

// onlyKey counts the halves of a pair as one key, and returns the private half.
func onlyKey(found []foundKey) (keys.Key, error) {
	key := privateOrFirst(found)
	for _, other := range found {
		if other.Public != nil && !other.Pairs(key) {
			return keys.Key{}, hint.New("this holds several keys", "give just the one to convert")
		}
	}
	return key, nil
}

func privateOrFirst(found []foundKey) keys.Key {
	for _, key := range found {
		if key.Private != nil {
			return key.Key
		}
	}
	return found[0].Key
}
