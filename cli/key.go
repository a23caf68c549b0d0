package cli

import (
	"cmp"
	"errors"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/internal/prose"
	"sigscope/internal/tomlfile"
)

// defaultKeyForm is the one that openssl writes.
const defaultKeyForm = "pkcs8-pem"

func newKeyCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "key",
		Short:   "Generate, inspect and convert key pairs",
		Example: examples("sigscope key generate -p palmpay"),
		Args:    noSubcommand,
		RunE:    printHelp,
	}
	cmd.AddCommand(
		newKeyGenerateCommand(a),
		newKeyInspectCommand(a),
		newKeyConvertCommand(a),
	)
	return cmd
}

func printHelp(cmd *cobra.Command, _ []string) error { return cmd.Help() }

func keyFormList() string { return strings.Join(keys.Forms(), ", ") }

// A foundKey is a key with where it came from.
type foundKey struct {
	keys.Key
	source string
}

// readKeys returns the keys that the flags and the files hold, or else standard input.
// Without an error there is at least one.
func (a *app) readKeys(flags *keyFlags, paths []string) ([]foundKey, error) {
	text, options, err := flags.read()
	if err != nil {
		return nil, err
	}
	if text == "" && len(paths) == 0 {
		paths = []string{stdinPath}
	}

	var all []foundKey
	if text != "" {
		all, err = keysIn(text, options, cmp.Or(flags.file, "the key given"))
		if err != nil {
			return nil, err
		}
	}
	for _, path := range paths {
		found, err := a.readKeyFile(path, options)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

func (a *app) readKeyFile(path string, options keys.Options) ([]foundKey, error) {
	text, err := a.readInput("key", path, keys.MaxSize)
	if err != nil {
		return nil, err
	}
	options.File = true
	if path == stdinPath {
		return keysIn(text, options, "standard input")
	}
	return keysIn(text, options, path)
}

func keysIn(text string, options keys.Options, source string) ([]foundKey, error) {
	all, err := keys.Read(text, options).All()
	if err != nil {
		return nil, err
	}
	found := make([]foundKey, len(all))
	for i, key := range all {
		found[i] = foundKey{Key: key, source: prose.Join(", ", source, key.Variable)}
	}
	return found, nil
}

// writeKey makes a new file that only the user can read.
func writeKey(path string, key keys.Key, form string) error {
	data, err := key.Write(form)
	if err != nil {
		return err
	}
	const replace = false
	err = tomlfile.Create(path, data, replace)
	if errors.Is(err, fs.ErrExist) {
		return hint.New(path+" exists, and was left as it is", "choose another name")
	}
	return err
}
