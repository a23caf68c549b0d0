package editor

import (
	"strings"
	"testing"

	"sigscope/ui/uitest"
)

// withCursor returns the text with a bar where the cursor is.
func withCursor(e *Editor) string { return e.text[:e.cursor] + "|" + e.text[e.cursor:] }

func TestKeys(t *testing.T) {
	for _, c := range []struct{ text, keys, want string }{
		{"ab", "left x", "ax|b"},
		{"e\u0301茶", "backspace backspace", "|"},
		{"a\r\n", "backspace", "a\r|"},
		{"\xff\xfe", "left delete", "\xff|"},
		{"one two_2 three", "ctrl+left ctrl+left", "one |two_2 three"},
		{"one two", "home ctrl+right ctrl+k", "one|"},
		{"one\ntwo", "up ctrl+k", "one|two"},
		{"one two", "ctrl+w", "one |"},
		{"long line\nx\nlong line", "up up", "long line|\nx\nlong line"},
		{"茶茶茶\nabcd", "up", "茶茶|茶\nabcd"},
		{"0123456789abcdef", "up", "012345|6789abcdef"},
		{"", "a b enter c ctrl+z", "ab|"},
		{"a", "b c ctrl+z alt+z", "abc|"},
		{"keep", "ctrl+l ctrl+z", "keep|"},
		{"", "alt+t alt+r alt+q", "\t\r|"},
	} {
		e := New(c.text)
		e.Resize(10, 3)
		for name := range strings.FieldsSeq(c.keys) {
			e.Press(uitest.Press(name))
		}
		if got := withCursor(e); got != c.want {
			t.Errorf("%q after %s: got %q, want %q", c.text, c.keys, got, c.want)
		}
	}
}
