package keys

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
	"sigscope/internal/lazy"
)

// Errors that callers act on.
var (
	ErrNoKey    = hint.New("no key was given", "give one with --key, --key-file or --key-env")
	ErrTooLarge = hint.New("the key is over the limit of 1 MiB", "check that this is the key file")
	ErrPassword = errors.New("the key is encrypted")
)

// Options tell [Read] about its input.
type Options struct {
	Password string // of a PKCS#12 file or an encrypted PEM block
	File     bool   // the data is a file, whose one final newline is not part of a secret
}

// A Ring holds the keys found in one paste or file. The zero value holds none.
type Ring struct {
	entries []entry
}

// An entry is a key, or the reason why something that looks like one is not.
type entry struct {
	Key
	err error
}

// Read finds the keys in data. Faults are kept for [Ring.Pick] to report, because
// a broken variable in an env file matters only to the scheme that needs it.
func Read(data string, options Options) Ring {
	if len(data) > MaxSize {
		return Ring{[]entry{{err: ErrTooLarge}}}
	}
	if found := fromDER([]byte(data), "DER", options.Password); found != nil {
		return Ring{found}
	}
	text, notes := decodeText(data)
	if line, ok := strings.CutSuffix(text, "\n"); ok && options.File {
		text = strings.TrimSuffix(line, "\r")
	}
	var ring Ring
	for _, v := range variables(text) {
		found := fromText(v.value, options.Password)
		if found == nil && v.value != "" {
			found = []entry{{Key: secret(v.value)}}
		}
		for _, e := range found {
			e.Variable, e.Notes = v.name, slices.Concat(notes, e.Notes)
			ring.entries = append(ring.entries, e)
		}
	}
	return ring
}

// Hold returns a ring with just this key.
func Hold(key Key) Ring { return Ring{[]entry{{Key: key}}} }

func decodeText(data string) (string, []string) {
	if text, converted, _ := charset.FromUTF16(data); converted {
		return text, []string{"The key is UTF-16, as PowerShell saves files, and was converted to UTF-8."}
	}
	if text, marked := strings.CutPrefix(data, charset.BOM); marked {
		return text, []string{"A byte-order mark before the key was skipped."}
	}
	return data, nil
}

func secret(text string) Key {
	key := Key{Kind: Secret, Secret: text, Container: "text"}
	bare := strings.TrimSpace(strings.Trim(text, "\u200b\ufeff"))
	if bare != text {
		key.Notes = append(key.Notes, "The secret starts or ends with white space. It was used as given.")
	}
	if strings.Trim(bare, "\"'`“”‘’") != bare {
		key.Notes = append(key.Notes, "The secret starts or ends with a quote. It was used as given.")
	}
	if strings.ContainsAny(bare, "\r\n") || strings.Contains(bare, ": ") || strings.Contains(bare, "${") || strings.HasPrefix(bare, `{"`) || strings.Contains(strings.ToLower(bare), "secret=") {
		key.Notes = append(key.Notes, "The secret looks like a setting or a whole configuration file. All of it was used, as given.")
	}
	if strings.Contains(text, "***") || strings.Contains(text, "•••") || strings.Contains(strings.ToLower(text), "xxxx") {
		key.Notes = append(key.Notes, "The secret looks masked. It was used as given.")
	}
	return key
}

// All returns every key, or the first fault.
func (r Ring) All() ([]Key, error) {
	if len(r.entries) == 0 {
		return nil, ErrNoKey
	}
	var all []Key
	var fault error
	for _, e := range r.entries {
		if e.err == nil {
			all = append(all, e.Key)
		}
		fault = cmp.Or(fault, e.err)
	}
	return all, fault
}

// Variable returns the secret that an env file holds under one of the names.
func (r Ring) Variable(names []string) (Key, bool) {
	found := named(r.entries, names)
	if len(found) == 0 || found[0].Kind != Secret {
		return Key{}, false
	}
	return found[0].Key, true
}

// Want describes the key that a scheme needs.
type Want struct {
	Kind    Kind
	Private bool // it has to sign

	// In an env file the first of Variables wins, then a name that holds Provider.
	Variables []string
	Provider  string
}

// Pick returns the key that fits. Half of a key pair never serves as a secret:
// anyone could forge a signature with a public one.
func (r Ring) Pick(want Want) (Key, error) {
	if len(r.entries) == 0 {
		return Key{}, ErrNoKey
	}
	fitting := filter(r.entries, func(e entry) bool { return e.err != nil || want.misfit(e.Key) == nil })
	if len(fitting) == 0 {
		nearest := prefer(r.entries, func(e entry) bool { return e.Kind == want.Kind })
		return Key{}, want.misfit(nearest[0].Key)
	}
	if r.entries[0].Variable != "" {
		var err error
		if fitting, err = want.choose(fitting); err != nil {
			return Key{}, err
		}
	}
	fitting = prefer(fitting, func(e entry) bool { return e.err == nil })
	fitting = prefer(fitting, func(e entry) bool { return e.Private == nil })
	key := fitting[0].Key
	key.Notes = slices.Clip(key.Notes)
	if key.Variable != "" {
		key.Notes = append(key.Notes, "The key is the value of "+key.Variable+".")
	}
	if slices.ContainsFunc(fitting[1:], func(e entry) bool { return !key.Pairs(e.Key) }) {
		key.Notes = append(key.Notes, "Several keys were given, and the first that fits was used.")
	}
	return key, fitting[0].err
}

func (w Want) misfit(key Key) error {
	switch {
	case w.Kind == Secret && key.Kind != Secret:
		return hint.New(fmt.Sprintf("this is an %s %s, and the scheme needs a shared secret", key.Kind, key.half()),
			"give the secret from the provider's dashboard, or pick a scheme that uses a key pair")
	case key.Kind == Secret && w.Kind != Secret:
		return hint.New(fmt.Sprintf("the scheme needs an %s key, and this is not one: it looks like a shared secret", w.Kind),
			"give a key as PEM, bare Base64 or DER; to read one from a file, use --key-file")
	case key.Kind != w.Kind:
		return hint.New(fmt.Sprintf("this is an %s %s, and the scheme needs an %s key", key.Kind, key.half(), w.Kind),
			"check which key the provider issued for this API")
	case w.Private && w.Kind != Secret && key.Private == nil:
		what := "a public key"
		if key.Certificate != nil {
			what = "a certificate, which holds only a public key"
		}
		return hint.New("this is "+what+", and signing needs a private one", `to check a signature with it, run "sigscope verify"`)
	}
	return nil
}

var (
	keyName    = lazy.Regexp(`(?i)secret|key|salt|pass|phrase|token|hmac|cert`)
	publicName = lazy.Regexp(`(?i)public|publishable|_id$`)
)

// choose narrows the variables of an env file to one.
func (w Want) choose(entries []entry) ([]entry, error) {
	if found := named(entries, w.Variables); found != nil {
		return found, nil
	}
	if w.Kind == Secret {
		entries = filter(entries, func(e entry) bool { return keyName().MatchString(e.Variable) && !publicName().MatchString(e.Variable) })
	}
	holds := func(part string) func(entry) bool {
		return func(e entry) bool { return strings.Contains(strings.ToUpper(e.Variable), strings.ToUpper(part)) }
	}
	provider, _, _ := strings.Cut(w.Provider, "-")
	entries = prefer(entries, holds(provider))
	if w.Kind == Secret && !slices.ContainsFunc(entries, func(e entry) bool { return !holds(provider)(e) }) {
		entries = prefer(entries, holds("SECRET"))
	}
	if w.Kind != Secret {
		entries = prefer(entries, func(e entry) bool { return e.Private == nil })
	}
	var names []string
	for _, e := range entries {
		names = append(names, e.Variable)
	}
	advice := "give just the line that holds the key"
	if len(w.Variables) > 0 {
		advice += ", or name it " + w.Variables[0]
	}
	switch names = slices.Compact(names); len(names) {
	case 0:
		return nil, hint.New("no variable in the env file looks like this scheme's key", advice)
	case 1:
		return entries, nil
	}
	return nil, hint.New("several variables in the env file could be the key: "+strings.Join(names, ", "), advice)
}

// named returns the entries under the first of the names that is present.
func named(entries []entry, names []string) []entry {
	for _, name := range names {
		if found := filter(entries, func(e entry) bool { return strings.EqualFold(e.Variable, name) }); found != nil {
			return found
		}
	}
	return nil
}

func filter(entries []entry, keep func(entry) bool) []entry {
	var kept []entry
	for _, e := range entries {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

// prefer filters, unless that would leave nothing.
func prefer(entries []entry, keep func(entry) bool) []entry {
	if kept := filter(entries, keep); kept != nil {
		return kept
	}
	return entries
}
