package draw

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
)

// A View is the painted rows that fill a box.
type View struct {
	Rows   []string
	Cursor *tea.Cursor // nil unless it is in this view
}

// String returns the rows as one text.
func (v View) String() string { return strings.Join(v.Rows, "\n") }

// Stack puts one view above another.
func Stack(top, bottom View) View {
	return View{Rows: slices.Concat(top.Rows, bottom.Rows), Cursor: cmp.Or(top.Cursor, bottom.Cursor)}
}

// Beside puts two views of one height side by side.
func Beside(left, right View) View {
	rows := make([]string, len(left.Rows))
	for y := range rows {
		rows[y] = left.Rows[y] + right.Rows[y]
	}
	return View{Rows: rows, Cursor: cmp.Or(left.Cursor, right.Cursor)}
}

// Paint returns each line as text for the terminal.
func Paint(theme *render.Theme, lines ...render.Line) []string {
	rows := make([]string, len(lines))
	for y, line := range lines {
		rows[y] = theme.Paint(line)
	}
	return rows
}
