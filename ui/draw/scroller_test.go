package draw

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/ui/uitest"
)

func TestScrolling(t *testing.T) {
	for _, c := range []struct {
		msg        tea.Msg
		rows, more string
	}{
		{uitest.Press("up"), "ab", "↓ more"},
		{uitest.Press("right"), "ab", "↓ more"},
		{uitest.Press("down"), "bc", "↑↓ more"},
		{uitest.Press("end"), "ef", "↑ more"},
		{tea.MouseWheelMsg{Button: tea.MouseWheelDown}, "de", "↑↓ more"},
	} {
		s := NewScroller()
		s.Fill(Box{Width: 1, Height: 2}, strings.Split("abcdef", ""))
		s.Update(c.msg)
		if rows := strings.Join(s.Rows(), ""); rows != c.rows || s.More().String() != c.more {
			t.Errorf("after %v: got %q and %q", c.msg, rows, s.More())
		}
	}
}
