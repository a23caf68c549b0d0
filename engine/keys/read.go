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
	ErrNoValue  = errors.New("the entry has no value") // it is empty, or the program gets it from elsewhere
)

// Options tell [Read] about its input.
type Options struct {
	Password string // of a PKCS#12 file or an encrypted PEM block
	File     bool   // the data is a file, whose one final newline is not part of a secret
	Name     string // the entry of a settings file to use: its path, or an end that only it has
}

// Read finds the keys in data. Faults are kept for [Ring.Pick] to report, because
// a broken entry in a settings file matters only to the scheme that needs it.
func Read(data string, options Options) Ring {
	ring := read(data, options)
	ring.chosen = options.Name
	ring.byUser = options.Name != ""
	return ring
}

func read(data string, options Options) Ring {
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
	ring := fromSettings(text, options.Password)
	for _, entries := range [][]entry{ring.entries, ring.spares} {
		for i := range entries {
			entries[i].Notes = slices.Concat(notes, entries[i].Notes)
		}
	}
	return ring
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
