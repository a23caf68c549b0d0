package prose

import "testing"

func TestWording(t *testing.T) {
	tests := []struct{ got, want string }{
		{List(nil, "and"), ""},
		{List([]string{"a"}, "and"), "a"},
		{List([]string{"a", "b"}, "or"), "a or b"},
		{List([]string{"a", "b", "c"}, "and"), "a, b and c"},

		{Join(", "), ""},
		{Join(", ", "", "a", "", "b", ""), "a, b"},
		{Sentences("One.", "", "Two."), "One. Two."},

		{Sentence(""), ""},
		{Sentence("it is empty"), "It is empty."},
		{Sentence("élan."), "Élan."},
		{Sentence("did you mean a?"), "Did you mean a?"},

		{Count(0, "byte"), "0 bytes"},
		{Count(1, "byte"), "1 byte"},
		{Count(999, "byte"), "999 bytes"},
		{Count(1000, "byte"), "1,000 bytes"},
		{Count(123456789, "byte"), "123,456,789 bytes"},
	}
	for _, test := range tests {
		if test.got != test.want {
			t.Errorf("got %q, want %q", test.got, test.want)
		}
	}
}
