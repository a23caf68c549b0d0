package editor

import (
	"slices"
	"testing"
)

func TestScrolling(t *testing.T) {
	for _, c := range []struct {
		rows         int
		want         []string
		above, below bool
	}{
		{rows: -3, want: []string{"a", "b"}, below: true},
		{rows: 1, want: []string{"b", "c"}, above: true, below: true},
		{rows: 9, want: []string{"c", "d"}, above: true},
	} {
		e := New("a\nb\nc\nd")
		e.Resize(10, 2)
		e.Scroll(c.rows)
		v := e.View(nil, nil)
		if !slices.Equal(rowsOf(v), c.want) || v.Above != c.above || v.Below != c.below {
			t.Errorf("by %d rows: got %+v", c.rows, v)
		}
	}
}
