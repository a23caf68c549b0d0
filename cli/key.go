package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/engine/prose"
	"sigscope/profiles/tomlfile"
)

func (a *app) key() *cobra.Command {
	return group("key", "Generate, inspect and convert key pairs", "  sigscope key generate -p palmpay", a.keyGenerate(), a.keyInspect(), a.keyConvert())
}

func (a *app) keyGenerate() *cobra.Command {
	c := &cobra.Command{
		Use:   "generate [NAME]",
		Short: "Make a key pair in the form that a provider asks for",
		Long: "Generate writes NAME-private and NAME-public, readable by you alone, and never overwrites a file.\n" +
			"NAME may start with a folder. By default it is the provider's name.",
		Example: "  sigscope key generate -p palmpay\n  sigscope key generate --to pkcs1-pem --bits 4096 staging",
		Args:    arguments(0, 1),
	}
	profile := c.Flags().StringP("profile", "p", "", "the provider or scheme that the pair is for")
	form := c.Flags().String("to", "", "the `FORM`, if not the provider's: "+strings.Join(keys.Forms(), ", "))
	bits := c.Flags().Int("bits", 2048, "the size of an RSA key")
	out := c.Flags().StringP("out", "o", "", "the same as `NAME`")
	completeFlag(c, "profile", a.schemeNames)
	completeFlag(c, "to", keys.Forms)
	c.RunE = func(_ *cobra.Command, args []string) error {
		kind, name, wanted := keys.RSA, "key", ""
		if *profile != "" {
			schemes, err := a.profiles.Schemes(*profile)
			if err != nil {
				return err
			}
			s := schemes[max(0, slices.IndexFunc(schemes, func(s *engine.Scheme) bool { return s.KeyKind() != keys.Secret }))]
			kind, name, wanted = s.KeyKind(), s.Wants(true).Provider, s.Key.Form
		}
		key, err := keys.Generate(kind, *bits)
		if err != nil {
			return err
		}
		return a.writePair(key, cmp.Or(append(args, *out, name)...), cmp.Or(*form, wanted, "pkcs8-pem"))
	}
	return c
}

func (a *app) writePair(key keys.Key, name, form string) error {
	_, wrapping, _ := strings.Cut(form, "-")
	extension := "." + strings.Replace(wrapping, "base64", "txt", 1)
	private, public := name+"-private"+extension, name+"-public"+extension
	if err := writeKey(public, key.PublicHalf(), form); err != nil {
		return err
	}
	if err := writeKey(private, key, form); err != nil {
		return cmp.Or(os.Remove(public), err) // half a pair is of no use
	}
	a.out.table([][]string{
		{private, key.String() + ", " + form + ": keep it to yourself"},
		{public, "its public half: give it to the provider"},
	})
	return nil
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

type keyEntry struct {
	Source      string    `json:"source"`
	Kind        keys.Kind `json:"kind"`
	Bits        int       `json:"bits,omitempty"`
	Private     bool      `json:"private"`
	Container   string    `json:"container"`
	Fingerprint string    `json:"fingerprint,omitempty"`
	Subject     string    `json:"subject,omitempty"`
	Serial      string    `json:"serial,omitempty"`
	Expires     string    `json:"expires,omitempty"`
	Notes       []string  `json:"notes,omitempty"`
}

func keyEntryOf(key keys.Key, source string) keyEntry {
	e := keyEntry{Source: source, Kind: key.Kind, Bits: key.Bits(), Private: key.Private != nil, Container: key.Container, Fingerprint: key.Fingerprint(), Notes: key.Notes}
	if c := key.Certificate; c != nil {
		e.Subject, e.Serial, e.Expires = c.Subject.String(), fmt.Sprintf("%X", c.SerialNumber.Bytes()), c.NotAfter.UTC().Format(time.RFC3339)
		if time.Now().After(c.NotAfter) {
			e.Notes = append(e.Notes, "The certificate has expired.")
		}
	}
	return e
}

func (a *app) keyInspect() *cobra.Command {
	c := &cobra.Command{
		Use:     "inspect [FILE...]",
		Short:   "Describe keys without showing them, and say whether two are a pair",
		Long:    "With two keys, inspect exits 0 if they are a pair and 1 if they are not.",
		Example: "  sigscope samples show palmpay/webhook --print key | sigscope key inspect",
	}
	var flags keyFlags
	flags.register(c)
	c.Flags().BoolVar(&a.json, "json", false, "print one JSON object")
	c.RunE = func(_ *cobra.Command, paths []string) error {
		all, sources, err := a.readKeys(&flags, paths)
		if err != nil {
			return err
		}
		var out struct {
			Keys []keyEntry `json:"keys"`
			Pair *bool      `json:"pair,omitempty"`
		}
		var rows [][]string
		for i, key := range all {
			e := keyEntryOf(key, sources[i])
			out.Keys = append(out.Keys, e)
			for _, row := range [][]string{{"key", e.Source}, {"  kind", key.String()}, {"  container", e.Container}, {"  fingerprint", prose.If(key.Public != nil, "SHA-256 "+e.Fingerprint)},
				{"  subject", e.Subject}, {"  serial", e.Serial}, {"  expires", e.Expires}, {"  note", prose.Sentences(e.Notes...)}} {
				if row[1] != "" {
					rows = append(rows, row)
				}
			}
		}
		if pairs := slices.DeleteFunc(all, func(k keys.Key) bool { return k.Public == nil }); len(pairs) == 2 {
			out.Pair = new(pairs[0].Pairs(pairs[1]))
			rows = append(rows, []string{"pair", map[bool]string{true: "yes: they have the same public half", false: "no: these keys are not a pair"}[*out.Pair]})
		}
		if a.json {
			a.printJSON(func(e *json.Encoder) error { return e.Encode(out) })
		} else {
			a.out.table(rows)
		}
		if out.Pair != nil && !*out.Pair {
			return errMismatch
		}
		return nil
	}
	return c
}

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
