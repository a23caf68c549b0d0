// Package source finds the strings that a program's text gives names to.
//
// It knows each language's literals exactly and its grammar hardly at all: text becomes
// tokens, grouped by their brackets, and an assignment has a value only if that is made of
// literals. Anything else is marked as unknown, since nothing is ever run.
package source

import "sigscope/engine/keys/internal/tree"

// A Language is named as its users name it.
type Language string

// The languages that are read.
const (
	PHP        Language = "PHP"
	JavaScript Language = "JavaScript"
	Java       Language = "Java"
	Python     Language = "Python"
	CSharp     Language = "C#"
	Go         Language = "Go"
)

// Why a value is unknown.
const (
	computed     = "is computed when the program runs"
	interpolated = "has a variable within it"
	unclosed     = "has no closing quote"
	badEscape    = "has an escape that gives no certain bytes"
	badIndent    = "is not laid out as its language requires"
)

// Read returns what a line or a file assigns.
func Read(text string, language Language) (*tree.Node, error) {
	tokens, err := lex(text, language)
	if err != nil {
		return nil, err
	}
	p := parser{language: language, assigned: map[string][]*tree.Node{}}
	return tree.Group(p.namedIn(token{inner: tokens})...), nil
}
