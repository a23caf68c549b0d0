package ui

import (
	"encoding/hex"
	"errors"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"
	system "github.com/atotto/clipboard"

	"sigscope/internal/prose"
	"sigscope/internal/render"
)

// A clipboard may be slow or absent, so it is only used off the update loop.
type clipboard interface {
	read() (string, error)
	write(text string) error
}

type systemClipboard struct{}

func (systemClipboard) read() (string, error) { return locally(system.ReadAll) }

func (systemClipboard) write(text string) error {
	_, err := locally(func() (string, error) { return "", system.WriteAll(text) })
	return err
}

// locally gives up where the clipboard is another machine's, or its helper hangs.
func locally(use func() (string, error)) (string, error) {
	if os.Getenv("SSH_CONNECTION")+os.Getenv("SSH_TTY") != "" {
		return "", errors.New("the session is remote")
	}
	type result struct {
		text string
		err  error
	}
	finished := make(chan result, 1)
	go func() {
		text, err := use()
		finished <- result{text, err}
	}()
	select {
	case r := <-finished:
		return r.text, r.err
	case <-time.After(2 * time.Second):
		return "", errors.New("the clipboard did not answer")
	}
}

// copy says "copied" only if the system took the text. A terminal never answers
// OSC 52, so that is reported as sent.
func (m *model) copy(what, text string, holdsSecret bool) tea.Cmd {
	if text == "" {
		m.say(render.Warning, "There is nothing to copy yet.")
		return nil
	}
	if !utf8.ValidString(text) {
		what, text = what+" as hex", hex.EncodeToString([]byte(text))
	}
	what += prose.If(holdsSecret, ", with the real secret")
	board := m.clipboard
	return func() tea.Msg {
		err := board.write(text)
		return done(func(m *model) tea.Cmd {
			if err == nil {
				m.say(render.Good, "Copied "+what+": "+prose.Count(len(text), "byte")+".")
				return nil
			}
			m.say(render.Warning, "Sent to the terminal, unconfirmed: "+strings.TrimPrefix(what, "the ")+".")
			return tea.SetClipboard(text)
		})
	}
}

func (m *model) readClipboard() tea.Cmd {
	board, d, place := m.clipboard, m.desk, m.focus
	return func() tea.Msg {
		text, err := board.read()
		return done(func(m *model) tea.Cmd {
			switch {
			case m.desk != d:
				return nil
			case err != nil:
				m.askedTerminal = true
				m.say(render.Warning, "No clipboard here, so the terminal was asked. If nothing comes, paste.")
				return tea.ReadClipboard
			}
			m.setFocus(place)
			return m.paste(text)
		})
	}
}

func (m *model) terminalClipboard(text string) tea.Cmd {
	if !m.askedTerminal {
		return nil
	}
	m.askedTerminal, m.status = false, nil
	return m.paste(text)
}
