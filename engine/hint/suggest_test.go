package hint

import (
	"strings"
	"testing"
)

func TestUnknownAdvises(t *testing.T) {
	tests := []struct{ name, known, want string }{
		{"pyton", "go php python", `did you mean "python"?`},
		{"PHP", "go php python", `did you mean "php"?`},
		{"sha255", "sha224 sha256", `did you mean "sha256"?`},
		{"sha2", "sha1 sha3", `did you mean "sha1"?`},
		{"cobol", "go php", "the choices are go, php"},
		{"x", "a b", "the choices are a, b"},
		{"go", "", "there are none to choose from"},
	}
	for _, test := range tests {
		err := Unknown("name", test.name, strings.Fields(test.known))
		if got := Of(err); got != test.want {
			t.Errorf("%s among %s: got %q, want %q", test.name, test.known, got, test.want)
		}
	}
}

func TestUnknownQuotesAndShortensTheName(t *testing.T) {
	got := Unknown("language", "\n"+strings.Repeat("a", 200), nil).Error()
	if want := `unknown language "\n` + strings.Repeat("a", 79) + `"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDistance(t *testing.T) {
	tests := []struct {
		a, b string
		want int
	}{
		{"", "abc", 3},
		{"abc", "", 3},
		{"same", "same", 0},
		{"kitten", "sitting", 3},
		{"flaw", "lawn", 2},
		{"ab", "ba", 2},
	}
	for _, test := range tests {
		if got := distance(test.a, test.b); got != test.want {
			t.Errorf("%q to %q: got %d, want %d", test.a, test.b, got, test.want)
		}
	}
}
