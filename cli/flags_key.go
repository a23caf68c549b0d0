package cli

import (
	"cmp"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/internal/files"
)

// keyFlags say where a key is.
type keyFlags struct {
	text string
	file string
	env  string
	name string

	password    string
	passwordEnv string

	flags *pflag.FlagSet // nil until they are registered
}

func (k *keyFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	k.flags = flags
	flags.StringVar(&k.text, "key", "", "a secret, private key or public key")
	flags.StringVar(&k.file, "key-file", "", "read the key from `FILE`, which may be a settings file")
	flags.StringVar(&k.env, "key-env", "", "read the key from the environment variable `NAME`")
	flags.StringVar(&k.name, "key-name", "", "use the entry `NAME` of a settings file")
	flags.StringVar(&k.password, "key-password", "", "the password of a PKCS#12 or encrypted PEM key")
	flags.StringVar(&k.passwordEnv, "key-password-env", "", "read that password from the environment variable `NAME`")
}

// read returns the key's text, or "" if no flag gives one, and how to open it.
func (k *keyFlags) read() (string, keys.Options, error) {
	password, err := readVariable("--key-password-env", k.passwordEnv)
	if err != nil {
		return "", keys.Options{}, err
	}
	text, err := k.readText()
	if err != nil {
		return "", keys.Options{}, err
	}
	if k.flags != nil && k.flags.Changed("key-name") && k.name == "" {
		return "", keys.Options{}, hint.New("--key-name is empty", "give the name of an entry, or leave the flag out")
	}
	options := keys.Options{
		Password: cmp.Or(k.password, password),
		File:     k.file != "",
		Name:     k.name,
	}
	return text, options, nil
}

func (k *keyFlags) readText() (string, error) {
	switch {
	case k.wasLeftEmpty():
		return "", keys.ErrEmpty
	case countGiven(k.text, k.file, k.env) > 1:
		return "", hint.New("more than one key was given", "use one of --key, --key-file and --key-env")
	case k.file != "":
		return files.Read("key", k.file, keys.MaxSize)
	case k.env != "":
		return readVariable("--key-env", k.env)
	}
	return k.text, nil
}

// wasLeftEmpty reports whether a flag has no value, as with --key "$UNSET".
func (k *keyFlags) wasLeftEmpty() bool {
	return k.flags != nil && countGiven(k.text, k.file, k.env) == 0 &&
		slices.ContainsFunc([]string{"key", "key-file", "key-env"}, k.flags.Changed)
}

func countGiven(values ...string) int {
	count := 0
	for _, value := range values {
		if value != "" {
			count++
		}
	}
	return count
}

// readVariable returns the environment variable that a flag names, if it names one.
// Its error does not quote the name, in case a secret was given for it.
func readVariable(flag, name string) (string, error) {
	if name == "" {
		return "", nil
	}
	value := os.Getenv(name)
	if value == "" {
		return "", hint.New("the environment variable that "+flag+" names is not set, so there is no key",
			"give its name without $, and export it")
	}
	return value, nil
}
