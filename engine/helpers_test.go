package engine

import (
	"strings"
	"testing"

	"sigscope/engine/keys"
	"sigscope/engine/message"
)

// The tests of the stages write their schemes as changes to this one: sorted name=value
// pairs under HMAC-SHA256, with the signature in the field sign.
func schemeWith(change func(*Scheme)) *Scheme {
	s := NewScheme()
	s.Name = "demo/request"
	s.Algorithm = "hmac-sha256"
	s.Signature.Field = "sign"
	if change != nil {
		change(s)
	}
	return s
}

func withFields(change func(*Fields)) *Scheme {
	return schemeWith(func(s *Scheme) { change(&s.Fields) })
}

func inputOf(t testing.TB, text, key string) Input {
	t.Helper()
	m, err := message.Read(text, message.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Input{Message: m, Keys: keys.Read(key, keys.Options{})}
}

// scopeFor runs the read and key stages, and returns the scope of the first item.
func scopeFor(s *Scheme, in Input) (*compiled, scope) {
	c := compile(s)
	begun := c.begin(in, verifying, explained)
	return c, c.scopeOf(&begun.items[0], &begun.key)
}

// spelled writes fields as "a=1 b=2".
func spelled(fields []message.Field) string {
	var pairs []string
	for _, f := range fields {
		pairs = append(pairs, f.Name+"="+f.Text)
	}
	return strings.Join(pairs, " ")
}

// reasons writes what was left out as "a: empty; b: never signed".
func reasons(said remarks) string {
	var all []string
	for _, p := range said.leftOut.params {
		all = append(all, p.Name+": "+p.LeftOut)
	}
	return strings.Join(all, "; ")
}

// checkError wants no error for "", and otherwise one that holds the words.
func checkError(t *testing.T, err error, words string) {
	t.Helper()
	switch {
	case err == nil && words != "":
		t.Errorf("no error, want %q", words)
	case err != nil && (words == "" || !strings.Contains(err.Error(), words)):
		t.Errorf("the error is %q, want %q", err, words)
	}
}

// checkNotes wants no note for "", and otherwise one that holds the words.
func checkNotes(t *testing.T, notes []string, words string) {
	t.Helper()
	all := strings.Join(notes, "\n")
	if (all == "") != (words == "") || !strings.Contains(all, words) {
		t.Errorf("the notes are %q, want %q", notes, words)
	}
}

func checkText(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\ngot  %q\nwant %q", what, got, want)
	}
}
