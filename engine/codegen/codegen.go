// Package codegen writes a scheme as a program in another language.
//
// A scheme is first translated into expressions of that language: those of the
// string, then of signing, then of verifying, and last the literals of an example.
// Each language has a table of how it spells an expression, and a template with the
// file's skeleton and a library of small helpers. A helper is printed only if
// something calls it.
//
// A scheme with a building block that the tables lack is refused, since code that
// signs differently would be worse than none.
package codegen

import (
	"errors"
	"fmt"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
)

// ErrUnsupported is wrapped by the error for a scheme that cannot be generated.
var ErrUnsupported = errors.New("the code generator lacks a building block")

// Languages lists the names that [Generate] takes.
func Languages() []string {
	var names []string
	for _, l := range languages() {
		names = append(names, l.name)
	}
	return names
}

// Generate returns one source file that builds the string, signs and verifies.
//
// The example is a matching verification, made with a key that can sign. The file
// embeds its message and its key: run as it is, it signs them, and fails unless it
// gets the same signature.
func Generate(example *engine.Trace, languageName string) (string, error) {
	l, err := findLanguage(languageName)
	if err != nil {
		return "", err
	}
	if example.Verdict != engine.Match || example.Signature == "" {
		return "", errors.New("the example must match, with a key that can sign")
	}

	p, err := translate(l, example)
	if err != nil {
		return "", err
	}
	return render(p)
}

func unsupported(s *engine.Scheme, lacking []string) error {
	err := fmt.Errorf("%w of %s: %s", ErrUnsupported, s.Name, strings.Join(lacking, "; "))
	advice := `"sigscope profiles show %s" gives the rules, and "sigscope diff" checks your own code's string`
	return hint.Add(err, fmt.Sprintf(advice, s.Name))
}
