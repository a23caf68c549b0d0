package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/engine/keys"
)

func (a *app) keyConvert() *cobra.Command {
	c := &cobra.Command{
		Use:     "convert [FILE]",
		Short:   "Write a key in another form",
		Example: "  sigscope samples show palmpay/request --print key | sigscope key convert --public --to pkcs8-base64",
		Args:    arguments(0, 1),
	}
	var flags keyFlags
	flags.register(c)
	form := c.Flags().String("to", "pkcs8-pem", "the `FORM`: "+strings.Join(keys.Forms(), ", "))
	public := c.Flags().Bool("public", false, "write only the public half")
	out := c.Flags().StringP("out", "o", "", "write a new `FILE` that only you can read, not standard output")
	reveal := c.Flags().Bool("reveal", false, "print a private key even on a terminal")
	completeFlag(c, "to", keys.Forms)
	c.RunE = func(_ *cobra.Command, paths []string) error {
		all, _, err := a.readKeys(&flags, paths)
		if err != nil {
			return err
		}
		key := all[max(0, slices.IndexFunc(all, func(k keys.Key) bool { return k.Private != nil }))]
		if slices.ContainsFunc(all, func(k keys.Key) bool { return k.Public != nil && !k.Pairs(key) }) {
			return hint.New("this holds several keys", "give just the one to convert")
		}
		if *public {
			key = key.PublicHalf()
		}
		if *out != "" {
			return writeKey(*out, key, *form)
		}
		if key.Private != nil && a.out.terminal && !*reveal {
			return hint.New("this would show a private key on the screen", "add --out FILE, or --reveal")
		}
		data, err := key.Write(*form)
		if err == nil {
			a.out.exact(string(data))
		}
		return err
	}
	return c
}
