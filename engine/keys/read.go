package keys

import (
	"errors"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
)

// Errors that callers act on.
var (
	ErrNoKey    = hint.New("no key was given", "give one with --key, --key-file or --key-env")
	ErrEmpty    = hint.New("the key is empty", "check the file or the variable; where no key is meant, give none")
	ErrTooLarge = hint.New("the key is over the limit of 1 MiB", "check that this is the key file")
	ErrPassword = errors.New("the key is encrypted")
)

// Options tell [Read] about its input.
type Options struct {
	Password string // of a PKCS#12 file or an encrypted PEM block
	File     bool   // the data is a file, whose one final newline is not part of a secret
}

// Read finds the keys in data. Faults are kept for [Ring.Pick] to report, because
// a broken variable in an env file matters only to the scheme that needs it.
func Read(data string, options Options) Ring {
	if len(data) > MaxSize {
		return Ring{entries: faulty(ErrTooLarge)}
	}
	if found, ok := fromDER([]byte(data), "DER", options.Password); ok {
		return Ring{entries: []entry{found}}
	}

	text, notes := decodeText(data)
	if options.File {
		text = trimFinalNewline(text)
	}
	if options.File && text == "" {
		return Ring{entries: faulty(ErrEmpty)} // which must not pass for a scheme's "no key"
	}
	entries := fromSettings(text, options.Password)
	for i := range entries {
		entries[i].Notes = slices.Concat(notes, entries[i].Notes)
	}
	return Ring{entries: entries}
}

// fromSettings returns the keys of each variable or, if text is no env file, its own.
func fromSettings(text, password string) []entry {
	file := readEnv(text)
	if !file.isConvincing() {
		return fromValue(text, password)
	}
	var entries []entry
	for _, v := range file.variables {
		entries = append(entries, fromVariable(v, password)...)
	}

	// Source code that builds a key over several lines may start like an assignment.
	isDoubtful := file.otherLines || slices.ContainsFunc(file.variables, func(v variable) bool { return v.err != nil })
	if isDoubtful && !slices.ContainsFunc(entries, isKeyPair) {
		if whole := fromText(text, password); slices.ContainsFunc(whole, isKeyPair) {
			return whole
		}
	}
	return entries
}

func fromVariable(v variable, password string) []entry {
	var entries []entry
	switch {
	case v.err != nil:
		entries = []entry{{err: v.err, valueless: true}}
	case v.value == "":
		entries = []entry{{err: hint.New("the variable "+v.name+" is empty", "put the key there"), valueless: true}}
	default:
		entries = fromValue(v.value, password)
	}
	for i := range entries {
		entries[i].Variable = v.name
		entries[i].Notes = slices.Concat(v.notes, entries[i].Notes)
	}
	return entries
}

// decodeText undoes what Windows does to a saved file, and returns a note if it had to.
func decodeText(data string) (string, []string) {
	if text, converted, _ := charset.FromUTF16(data); converted {
		return text, []string{"The key is UTF-16, as PowerShell saves files, and was converted to UTF-8."}
	}
	if text, marked := strings.CutPrefix(data, charset.BOM); marked {
		return text, []string{"A byte-order mark before the key was skipped."}
	}
	return data, nil
}

func trimFinalNewline(text string) string {
	if line, ok := strings.CutSuffix(text, "\r\n"); ok {
		return line
	}
	return strings.TrimSuffix(text, "\n")
}

// fromValue returns the keys that are written in text, or else all of it as a secret.
func fromValue(text, password string) []entry {
	if text == "" {
		return nil
	}
	if found := fromText(text, password); found != nil {
		return found
	}
	if strings.HasPrefix(text, "pk_live_") || strings.HasPrefix(text, "pk_test_") {
		return faulty(hint.New("this is a publishable key, which anyone can see, and no secret",
			"give the secret from the provider's dashboard"))
	}
	return []entry{{Key: secret(text)}}
}
