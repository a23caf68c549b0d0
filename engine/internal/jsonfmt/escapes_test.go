package jsonfmt

import "testing"

func TestEscapes(t *testing.T) {
	const text = `["\u0041\/&\n", "é😀", 1.0]`
	tests := []struct {
		serialiser string
		escapes    Escapes
		want       string
	}{
		{"Node", Escapes{}, `["A/&\n", "é😀", 1.0]`},
		{"Python", Escapes{NonASCII: true}, `["A/&\n", "\u00e9\ud83d\ude00", 1.0]`},
		{"PHP", Escapes{NonASCII: true, Slash: true}, `["A\/&\n", "\u00e9\ud83d\ude00", 1.0]`},
		{"Go", Escapes{Also: "&<>"}, `["A/\u0026\n", "é😀", 1.0]`},
		{".NET", Escapes{NonASCII: true, Also: "&", Upper: true}, `["A/\u0026\n", "\u00E9\uD83D\uDE00", 1.0]`},
	}
	for _, test := range tests {
		if got := test.escapes.Apply(text); got != test.want {
			t.Errorf("as %s: got %s, want %s", test.serialiser, got, test.want)
		}
	}
}

func TestEscapesKeepAnInvalidByte(t *testing.T) {
	got := Escapes{Slash: true}.Apply("\"\xff/\"")
	if want := "\"\xff\\/\""; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
