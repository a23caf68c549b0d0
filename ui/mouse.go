package ui

import (
	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"
)

// scroll moves a viewport with the usual keys and the wheel.
func scroll(v *viewport.Model, msg tea.Msg) {
	switch press, _ := msg.(tea.KeyPressMsg); press.String() {
	case "home", "g":
		v.GotoTop()
	case "end", "G":
		v.GotoBottom()
	case "left", "right", "h", "l": // everything is wrapped
	default:
		*v, _ = v.Update(msg)
	}
}

func wheelRows(msg tea.MouseMsg) int {
	return map[tea.MouseButton]int{tea.MouseWheelUp: -3, tea.MouseWheelDown: 3}[msg.Mouse().Button]
}

func (m *model) mouse(msg tea.MouseMsg) {
	l, at := m.layout(), msg.Mouse()
	clicked := at.Button == tea.MouseLeft
	switch {
	case l.steps.holds(at.X, at.Y) && clicked:
		m.setFocus(stepsPane)
	case l.steps.holds(at.X, at.Y):
		scroll(&m.steps, msg)
	case l.inputs.holds(at.X, at.Y) && clicked:
		shown := m.shownInputs(l.inputs)
		m.setFocus(shown[min(max(at.Y-l.inputs.y-1, 0), len(shown)-1)].editor)
	}
	for name, b := range map[string]box{messagePane: l.message, keyPane: l.key, comparePane: l.compare} {
		if !b.holds(at.X, at.Y) {
			continue
		}
		if m.editor(name).Scroll(wheelRows(msg)); clicked {
			m.setFocus(name)
			if inner := b.inner(); inner.holds(at.X, at.Y) && (name != keyPane || !m.keyMasked()) {
				m.editor(name).Click(at.X-inner.x, at.Y-inner.y)
			}
		}
	}
}
