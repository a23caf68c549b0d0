package screen

import (
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/ui/editor"
	"sigscope/ui/keymap"
)

// Help opens the list of keys: those of every pane, beside those of an editor.
func Help() tea.Msg { return Show{Screen: newPager("Help", "", writeHelp)} }

func writeHelp(page *render.Page) {
	const widestColumn = 42
	width := min(page.Width/2, widestColumn)
	editing := editor.Bindings()
	for row, action := range keymap.All() {
		line := helpEntry(action.Binding(), width)
		if row < len(editing) {
			line = render.Join(line, helpEntry(editing[row], width))
		}
		page.Add(line)
	}
	page.Break()

	page.Text(0, render.Faint,
		"Without function keys: alt+h, alt+s, alt+m, alt+i, alt+c, alt+k and alt+p stand for f1 to f7.")
	page.Text(0, render.Faint, "In a list of messages: enter opens one, r replays it, n finds the next failure.")
	page.Text(0, render.Faint, "The Steps pane explains each step when it has the focus. "+
		"Click a pane to focus it; hold shift to select text with the mouse.")
	page.Text(0, render.Faint, "Symbols: · a space at an edge, → a tab, ␍ a CR, ↵ a line feed, "+
		`‹00A0› an invisible character, \xFF a byte that is not UTF-8.`)
}

func helpEntry(binding key.Binding, width int) render.Line {
	const keyWidth = 11
	help := binding.Help()
	name := render.Say(render.Accent, help.Key).Fit(keyWidth)
	return render.Join(name, render.Say(render.Plain, help.Desc)).Fit(width)
}
