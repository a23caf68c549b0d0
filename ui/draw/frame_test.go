package draw

import (
	"slices"
	"testing"

	"sigscope/internal/render"
)

func TestFrames(t *testing.T) {
	for _, c := range []struct {
		frame Frame
		rows  []string
		want  []string
	}{
		{
			frame: Frame{Title: "Key"},
			want: []string{
				"╭ Key ───────╮",
				"│            │",
				"╰────────────╯",
			},
		},
		{
			frame: Frame{Title: "Key", Note: "6 bytes", Corner: More(false, true), Focused: true},
			rows:  []string{"a row that is too long", "one too many"},
			want: []string{
				"┏ Key · 6 b… ┓",
				"┃ a row that ┃",
				"┗━━━━ ↓ more ┛",
			},
		},
	} {
		got := c.frame.Draw(&render.Theme{}, Box{Width: 14, Height: 3}, c.rows)
		if !slices.Equal(got.Rows, c.want) {
			t.Errorf("got\n%s", got)
		}
	}
}
