package draw

import (
	"strings"

	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
)

// FullDetail is how much of a trace to lay out for a reader who can scroll.
var FullDetail = render.Detail{Why: true, MaxParams: 300, MaxRows: 100, Spaced: true}

// A Scroller shows some of its rows, and moves with the usual keys and the wheel.
type Scroller struct{ rows viewport.Model }

// NewScroller returns an empty scroller.
func NewScroller() Scroller { return Scroller{rows: viewport.New()} }

// Fill replaces the rows, and stays as far down as the new ones allow.
func (s *Scroller) Fill(box Box, rows []string) {
	s.rows.SetWidth(box.Width)
	s.rows.SetHeight(box.Height)
	s.rows.SetContentLines(rows)
	s.rows.SetYOffset(s.rows.YOffset())
}

// Update scrolls if msg is a key or a turn of the wheel that does so.
func (s *Scroller) Update(msg tea.Msg) {
	press, _ := msg.(tea.KeyPressMsg)
	switch press.String() {
	case "home", "g":
		s.rows.GotoTop()
	case "end", "G":
		s.rows.GotoBottom()
	case "left", "right", "h", "l": // everything is wrapped
	default:
		s.rows, _ = s.rows.Update(msg)
	}
}

// GotoTop scrolls to the first row.
func (s *Scroller) GotoTop() { s.rows.GotoTop() }

// Rows returns the rows in view.
func (s *Scroller) Rows() []string { return strings.Split(s.rows.View(), "\n") }

// More is [More] for the rows out of view.
func (s *Scroller) More() render.Line { return More(!s.rows.AtTop(), !s.rows.AtBottom()) }

// WheelTurn returns 1 for a turn of the wheel downwards, -1 for one upwards, and 0 for
// any other button.
func WheelTurn(mouse tea.Mouse) int {
	switch mouse.Button {
	case tea.MouseWheelDown:
		return 1
	case tea.MouseWheelUp:
		return -1
	}
	return 0
}

// WheelRows returns how far the wheel scrolls a text, which is as far as it does a [Scroller].
func WheelRows(mouse tea.Mouse) int {
	const rowsPerTurn = 3
	return rowsPerTurn * WheelTurn(mouse)
}
