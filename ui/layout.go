package ui

import (
	"slices"

	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
)

// The smallest screen that holds every pane.
const minWidth, minHeight = 60, 16

// A box is the place of a pane, with its border.
type box struct{ x, y, width, height int }

// inner leaves out the border and a space on each side.
func (b box) inner() box { return box{b.x + 2, b.y + 1, b.width - 4, b.height - 2} }

func (b box) holds(x, y int) bool { return b.x <= x && x < b.x+b.width && b.y <= y && y < b.y+b.height }

func (b box) cursor(x, y int) *tea.Cursor {
	if y < 0 {
		return nil
	}
	return tea.NewCursor(b.x+x, b.y+y)
}

// split returns the left and the right column.
func (b box) split() (left, right box) {
	width := b.width * 43 / 100
	return box{b.x, b.y, width, b.height}, box{b.x + width, b.y, b.width - width, b.height}
}

type layout struct{ message, key, inputs, compare, steps box }

// body is the screen between the first row and the last.
func (m *model) body() box { return box{0, 1, m.width, m.height - 2} }

// layout gives the small panes what they need, and the message the rest.
func (m *model) layout() layout {
	var l layout
	left, right := m.body().split()
	spare := left.height - 13 // rows beyond one for each pane, and two for the message
	grow := func(wanted int) int {
		extra := max(0, min(wanted-1, spare))
		spare -= extra
		return 3 + extra
	}
	width, roomy := left.inner().width, left.height/8
	inputs := grow(len(m.inputs()))
	key := grow(1)
	if !m.keyMasked() && m.focus == keyPane {
		key = grow(m.editor(keyPane).Rows(width, 2*roomy))
	}
	compare := grow(m.editor(comparePane).Rows(width, roomy+1))
	below := func(above box, height int) box { return box{left.x, above.y + above.height, left.width, height} }
	l.message = box{left.x, left.y, left.width, left.height - key - inputs - compare}
	l.key = below(l.message, key)
	l.inputs = below(l.key, inputs)
	l.compare, l.steps = below(l.inputs, compare), right
	return l
}

func (m *model) tooSmall() bool { return m.width < minWidth || m.height < minHeight }

// arrange sizes the panes after an update, so that View changes nothing.
func (m *model) arrange() {
	if m.tooSmall() {
		return
	}
	if m.inInput() && !slices.ContainsFunc(m.inputs(), func(in input) bool { return in.editor == m.focus }) {
		m.focus = messagePane
	}
	l := m.layout()
	for name, b := range map[string]box{messagePane: l.message, keyPane: l.key, comparePane: l.compare} {
		m.editor(name).Resize(b.inner().width, b.inner().height)
	}
	if m.focus != keyPane {
		m.editor(keyPane).Show(0) // its first line says what it is
	}
	for _, in := range m.inputs() {
		m.editor(in.editor).Resize(m.valueBox(l.inputs).width, 1)
	}
	if m.stepsStale {
		m.stepsStale = false
		m.fill(&m.steps, l.steps.inner(), m.stepsPage(l.steps.inner()))
	}
}

func (m *model) fill(v *viewport.Model, area box, page *render.Page) {
	rows := make([]string, len(page.Lines))
	for i, line := range page.Lines {
		rows[i] = m.theme.Paint(line)
	}
	v.SetWidth(area.width)
	v.SetHeight(area.height)
	v.SetContentLines(rows)
	v.SetYOffset(v.YOffset())
}
