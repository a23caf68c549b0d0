package diff

import (
	"testing"

	"sigscope/engine"
	"sigscope/internal/sampletest"
)

func TestSecretIn(t *testing.T) {
	tests := []struct{ template, theirs, want string }{
		{"{fields}", "a=1&key=other", ""},
		{"{fields}&key={key}", "a=2&key=other", "other"},
		{"{fields}&key={key}", "a=1&key=ours&b=2", "ours"},
		{"{fields}&key={key}", "a=1", ""},
		{"{key}|{fields}", "other|a=1", "other"},
		{"id|{key}|{fields}", "id|other|a=id|", "other"},
		{"id|{key}|{fields}", "ID:id|other|a=1", "other"},
		{"{key}|{fields}", "b=2&c=3|a=1", ""},
	}
	for _, test := range tests {
		s := engine.NewScheme()
		s.Algorithm = "md5"
		s.String = test.template
		ours := engine.Sign(s, sampletest.Input(t, "a=1", "ours")).String

		if got := secretIn(ours, test.theirs); got != test.want {
			t.Errorf("%q by %s: got %q, want %q", test.theirs, test.template, got, test.want)
		}
	}
}

func TestIsMasked(t *testing.T) {
	tests := map[string]bool{
		"sk_***":     true,
		"••••":       true,
		"xxx":        true,
		"12XXXX34":   true,
		"<your key>": true,
		"":           false,
		"a*b":        false,
		"axxxb":      false,
		"<a>1</a>":   false,
	}
	for text, want := range tests {
		if got := isMasked(text); got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
