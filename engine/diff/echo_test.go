package diff

import (
	"testing"

	"sigscope/engine"
	"sigscope/internal/sampletest"
)

func TestExtract(t *testing.T) {
	s := engine.NewScheme()
	s.Algorithm = "hmac-sha256"
	trace := engine.Sign(s, sampletest.Input(t, "a=1&b=2", ""))

	tests := []struct {
		about, pasted, want string
		notes               int
	}{
		{"the string alone", "a=1&b=3", "a=1&b=3", 0},
		{"an extra first field", "z=0&a=1&b=2", "z=0&a=1&b=2", 0},
		{"nothing like it", "no such thing", "no such thing", 0},
		{"a line end", "a=1&b=2\r\n", "a=1&b=2", 1},
		{"a log", "signing: b=2&a=1\nsent", "b=2&a=1", 1},
		{"brackets", "expected [z=0&a=1&b=2] here", "z=0&a=1&b=2", 1},
		{"a sentence after it", "We signed a=1&b=2. Please check", "a=1&b=2", 1},
		{"a JSON string", `"a=1&b=\/"`, "a=1&b=/", 1},
		{"the longest value of a reply", `{"code":"a=","error":{"text":"bad: a=1&b=2"}}`, "a=1&b=2", 1},
		{"HTML", "<p>Use: a=1&amp;b=2</p> instead", "a=1&b=2", 2},
	}
	for _, test := range tests {
		got, notes := extract(trace, test.pasted)
		if got != test.want || len(notes) != test.notes {
			t.Errorf("%s: got %q with notes %q, want %q with %d", test.about, got, notes, test.want, test.notes)
		}
	}
}
