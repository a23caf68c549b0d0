package cli

import (
	"cmp"
	"errors"
	"io/fs"

	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/internal/prose"
	"sigscope/internal/tomlfile"
)

func (a *app) key() *cobra.Command {
	return group("key", "Generate, inspect and convert key pairs", "  sigscope key generate -p palmpay", a.keyGenerate(), a.keyInspect(), a.keyConvert())
}

func writeKey(path string, key keys.Key, form string) error {
	data, err := key.Write(form)
	if err == nil {
		err = tomlfile.Create(path, data, false)
	}
	if errors.Is(err, fs.ErrExist) {
		return hint.New(path+" exists, and was left as it is", "choose another name")
	}
	return err
}

// readKeys returns the keys that the flags and the files hold, or else standard input.
func (a *app) readKeys(flags *keyFlags, paths []string) (all []keys.Key, sources []string, err error) {
	text, options, err := flags.read()
	add := func(source string) {
		var found []keys.Key
		if err == nil {
			found, err = keys.Read(text, options).All()
		}
		for _, key := range found {
			all, sources = append(all, key), append(sources, prose.Join(", ", source, key.Variable))
		}
	}
	if text != "" {
		add(cmp.Or(flags.file, "the key given"))
	} else if len(paths) == 0 {
		paths = []string{"-"}
	}
	for _, path := range paths {
		if err == nil {
			options.File = true
			text, err = a.readInput("key", path, keys.MaxSize)
			add(cmp.Or(prose.If(path == "-", "standard input"), path))
		}
	}
	return all, sources, err
}
