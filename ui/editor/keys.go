package editor

import (
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
)

type command struct {
	key.Binding
	do func(*Editor)
}

// bind lists a command in the help if it has a label.
func bind(label, about string, do func(*Editor), keys ...string) command {
	return command{key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, about)), do}
}

func commands() []command {
	return []command{
		bind("", "", func(e *Editor) { e.moveTo(e.previous(e.cursor)) }, "left"),
		bind("", "", func(e *Editor) { e.moveTo(e.next(e.cursor)) }, "right"),
		bind("", "", func(e *Editor) { e.moveRows(-1) }, "up"),
		bind("", "", func(e *Editor) { e.moveRows(1) }, "down"),
		bind("", "", func(e *Editor) { e.moveRows(-e.height) }, "pgup"),
		bind("", "", func(e *Editor) { e.moveRows(e.height) }, "pgdown"),
		bind("", "", func(e *Editor) { e.typeText("\n") }, "enter", "ctrl+j"),
		bind("", "", func(e *Editor) { e.replace(e.previous(e.cursor), e.cursor, "") }, "backspace", "shift+backspace", "ctrl+h"),
		bind("", "", func(e *Editor) { e.replace(e.cursor, e.next(e.cursor), "") }, "delete", "ctrl+d"),
		bind("ctrl+z", "undo", func(e *Editor) { e.rewind(&e.undo, &e.redo) }, "ctrl+z", "ctrl+_"),
		bind("alt+z", "redo", func(e *Editor) { e.rewind(&e.redo, &e.undo) }, "alt+z", "ctrl+shift+z"),
		bind("ctrl+l", "clear the pane", func(e *Editor) { e.Replace("") }, "ctrl+l"),
		bind("ctrl+←", "word back", func(e *Editor) { e.moveTo(e.previousWord()) }, "ctrl+left", "alt+left", "alt+b"),
		bind("ctrl+→", "word on", func(e *Editor) { e.moveTo(e.nextWord()) }, "ctrl+right", "alt+right", "alt+f"),
		bind("home", "start of the line", func(e *Editor) { e.moveTo(e.lineStart()) }, "home", "ctrl+a"),
		bind("end", "end of the line", func(e *Editor) { e.moveTo(e.lineEnd()) }, "end", "ctrl+e"),
		bind("ctrl+home", "start of the text", func(e *Editor) { e.moveTo(0) }, "ctrl+home", "alt+<"),
		bind("ctrl+end", "end of the text", func(e *Editor) { e.moveTo(len(e.text)) }, "ctrl+end", "alt+>"),
		bind("ctrl+w", "delete a word", func(e *Editor) { e.replace(e.previousWord(), e.cursor, "") }, "ctrl+w", "alt+backspace", "ctrl+backspace"),
		bind("ctrl+u", "delete to line start", func(e *Editor) { e.replace(e.lineStart(), e.cursor, "") }, "ctrl+u"),
		bind("ctrl+k", "delete to line end", func(e *Editor) { e.replace(e.cursor, max(e.lineEnd(), e.next(e.cursor)), "") }, "ctrl+k"),
		bind("alt+t", "insert a tab", func(e *Editor) { e.Insert("\t") }, "alt+t"),
		bind("alt+r", "insert a CR", func(e *Editor) { e.Insert("\r") }, "alt+r"),
	}
}

// Bindings returns the keys that are worth listing in a help screen.
func Bindings() []key.Binding {
	var listed []key.Binding
	for _, c := range commands() {
		if c.Help().Key != "" {
			listed = append(listed, c.Binding)
		}
	}
	return listed
}

// Press handles a key, and reports whether the text changed.
func (e *Editor) Press(press tea.KeyPressMsg) (changed bool) {
	before := e.text
	for _, c := range commands() {
		if key.Matches(press, c.Binding) {
			c.do(e)
			return e.text != before
		}
	}
	if press.Text == "" || press.Mod.Contains(tea.ModAlt) != press.Mod.Contains(tea.ModCtrl) { // both together are AltGr
		return false
	}
	e.typeText(press.Text)
	return true
}
