package ui

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/render"
)

func (m *model) pasteFromTerminal(text string) tea.Cmd {
	restored, note := restoreLineEnds(text)
	cmd := m.paste(restored)
	if m.focus == messagePane && note != "" {
		m.lineEnds = note
	}
	return cmd
}

// paste inserts exact bytes into the focused editor.
func (m *model) paste(text string) tea.Cmd {
	if m.focus == stepsPane {
		m.setFocus(messagePane)
	}
	if m.focus == messagePane && m.text(messagePane) == "" && strings.HasPrefix(strings.TrimSpace(text), "-----BEGIN ") {
		m.setFocus(keyPane)
		m.say(render.Faint, "That is a key, so it went into the Key pane.")
	}
	if line := strings.TrimRight(text, "\r\n"); m.inInput() && line != text {
		text = line
		m.say(render.Faint, "The line end after the pasted value was left out.")
	}
	if err := tooLarge(m.focus, len(m.text(m.focus))+len(text)); err != nil {
		m.complain(err)
		return nil
	}
	const wholeMessage = 40 // bytes; less is taken for a value
	switch old := m.text(m.focus); {
	case m.focus == keyPane && old != "" && m.keyMasked(): // nobody could see it being added to
		m.editor(keyPane).Replace(text)
		m.say(render.Faint, "The paste replaced the key. ctrl+z brings the old one back.")
		m.settings.KeyOptions.File = false
		return m.edited()
	case m.focus == messagePane && old != "" && len(text) > wholeMessage:
		m.say(render.Faint, "Added at the cursor. To replace the message, clear it first with ctrl+l.")
	}
	m.editor(m.focus).Insert(text)
	return m.edited()
}

func tooLarge(place string, size int) error {
	switch {
	case place == keyPane && size > keys.MaxSize:
		return keys.ErrTooLarge
	case size > message.MaxSize:
		return message.ErrTooLarge
	}
	return nil
}

var loneCR = lazy.Regexp(`(?:^|[^\r])(?:\r\r)*\r(?:[^\r]|$)`)

// restoreLineEnds undoes what tmux and xterm do to a paste: they send CR for LF,
// and so CR CR for CRLF. A paste that still has an LF was left alone.
func restoreLineEnds(text string) (restored, note string) {
	if strings.Contains(text, "\n") || !strings.Contains(text, "\r") {
		return text, ""
	}
	// Doubled line ends may just be blank lines, unless there are many, or a blank line is doubled too.
	doubled := func(s string) bool {
		return (strings.Count(s, "\r\r") > 2 || strings.Contains(s, "\r\r\r\r")) && !loneCR().MatchString(s)
	}
	end := len(text)
	if !doubled(text) {
		if end = strings.Index(text, "\r\r\r\r") + 4; end < 4 || !doubled(text[:end]) { // headers in CRLF, above a body in LF
			end = 0
		}
	}
	note = "The terminal sent CR for each line end of the paste, and that was taken as LF."
	if end > 0 {
		note = "The terminal sent CR for each line end of the paste. Two in a row were taken as CRLF, and a single one as LF."
	}
	return strings.ReplaceAll(text[:end], "\r\r", "\r\n") + strings.ReplaceAll(text[end:], "\r", "\n"), note
}
