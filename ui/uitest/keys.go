// Package uitest is what the tests of the workbench's parts have in common: keys by
// name, an example, and checks of what is drawn and asked for. It is not part of the
// supported API.
package uitest

import (
	"strings"

	tea "charm.land/bubbletea/v2"
)

var modifiers = []struct {
	prefix string
	mod    tea.KeyMod
}{
	{"ctrl+", tea.ModCtrl},
	{"alt+", tea.ModAlt},
	{"shift+", tea.ModShift},
}

var codes = map[string]rune{
	"backspace": tea.KeyBackspace,
	"delete":    tea.KeyDelete,
	"down":      tea.KeyDown,
	"end":       tea.KeyEnd,
	"enter":     tea.KeyEnter,
	"esc":       tea.KeyEscape,
	"f1":        tea.KeyF1,
	"f2":        tea.KeyF2,
	"f3":        tea.KeyF3,
	"f4":        tea.KeyF4,
	"f5":        tea.KeyF5,
	"home":      tea.KeyHome,
	"left":      tea.KeyLeft,
	"pgdown":    tea.KeyPgDown,
	"pgup":      tea.KeyPgUp,
	"right":     tea.KeyRight,
	"tab":       tea.KeyTab,
	"up":        tea.KeyUp,
}

// Press returns the press of a key such as "ctrl+left". What names no key is typed as
// text, all at once.
func Press(name string) tea.KeyPressMsg {
	var press tea.KeyPressMsg
	for _, modifier := range modifiers {
		if rest, held := strings.CutPrefix(name, modifier.prefix); held {
			press.Mod |= modifier.mod
			name = rest
		}
	}
	if code, named := codes[name]; named {
		press.Code = code
		return press
	}

	press.Code = []rune(name)[0]
	if press.Mod == 0 {
		press.Text = name
	}
	return press
}

// Input is [Press], except that a name that starts with < is a paste of the rest.
func Input(name string) tea.Msg {
	if text, isPaste := strings.CutPrefix(name, "<"); isPaste {
		return tea.PasteMsg{Content: text}
	}
	return Press(name)
}
