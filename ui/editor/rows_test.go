package editor

import (
	"slices"
	"strings"
	"testing"
)

func TestWrapping(t *testing.T) {
	for _, c := range []struct {
		text string
		want []string
	}{
		{"", []string{""}},
		{"abcdef", []string{"abcd", "ef"}},
		{"abcd", []string{"abcd", ""}}, // the cursor needs a cell
		{"abcd\ne", []string{"abcd", "e"}},
		{"a茶茶", []string{"a茶", "茶"}},
	} {
		e := New(c.text)
		e.Resize(4, 5)
		if got := rowsOf(e.View(nil, nil)); !slices.Equal(got, c.want) {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
		if got := e.Rows(4, 5); got != len(c.want) {
			t.Errorf("%q: counted %d rows, want %d", c.text, got, len(c.want))
		}
	}
}

func TestAForcedBreakNeverSplitsACharacter(t *testing.T) {
	e := New(strings.Repeat("茶", segment))
	e.Resize(50, 5)
	// 8,192 is two bytes into a character of three.
	if got := e.rowStart(segment); got != segment-2 {
		t.Errorf("the row starts at %d", got)
	}
}
