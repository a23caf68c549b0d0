package paste

import "testing"

func TestLineEndsOfAPaste(t *testing.T) {
	for _, c := range []struct{ sent, want string }{
		{"a\rb\r", "a\nb\n"},
		{"A: b\r\rc", "A: b\n\nc"},
		{"a\r\nb\r", "a\r\nb\r"},
		{"P\r\rA: b\r\r\r\r{\r}", "P\r\nA: b\r\n\r\n{\n}"},
		{"a\r\rb\r\rc\r\r", "a\r\nb\r\nc\r\n"},
	} {
		got, note := RestoreLineEnds(c.sent)
		changed := c.sent != c.want
		if got != c.want || (note != "") != changed {
			t.Errorf("%q: got %q, with the note %q", c.sent, got, note)
		}
	}
}
