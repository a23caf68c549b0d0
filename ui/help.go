package ui

import (
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/ui/editor"
)

func (m *model) showHelp() tea.Cmd {
	var global []key.Binding
	for _, a := range actions() {
		global = append(global, a.Binding)
	}
	m.screen = newPager("Help", func(page *render.Page) {
		columns := [2][]key.Binding{global, editor.Bindings()}
		for row := range len(global) {
			var line render.Line
			for _, column := range columns {
				if row < len(column) {
					h := column[row].Help()
					line = render.Join(line, render.Join(render.Say(render.Accent, h.Key).Fit(11), render.Say(render.Plain, h.Desc)).Fit(min(page.Width/2, 42)))
				}
			}
			page.Add(line)
		}
		page.Break()
		page.Text(0, render.Faint, "Without function keys: alt+h, alt+s, alt+m, alt+i and alt+c stand for f1 to f5.")
		page.Text(0, render.Faint, "The Steps pane explains each step when it has the focus. Click a pane to focus it; hold shift to select text with the mouse.")
		page.Text(0, render.Faint, "Symbols: · a space at an edge, → a tab, ␍ a CR, ↵ a line feed, ‹00A0› an invisible character, \\xFF a byte that is not UTF-8.")
	})
	return nil
}
