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

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/message"
	"sigscope/engine/prose"
	"sigscope/ui/render"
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

func (m *model) copySignature() tea.Cmd {
	t := m.outcome.Trace
	switch {
	case t != nil && t.Signature != "":
		return m.copy("the signature", t.Signature, false)
	case t != nil && t.Verdict == engine.Match:
		return m.copy("the received signature", t.Received[0], false)
	case t != nil && t.Verdict == engine.Mismatch:
		m.say(render.Warning, "A public key cannot make the right signature. ctrl+x copies other values.")
	default:
		m.say(render.Warning, "There is no signature to copy yet.")
	}
	return nil
}

func (m *model) copyReport() tea.Cmd {
	o := m.outcome
	if o.Trace == nil || !o.Trace.Complete() {
		return m.copy("", "", false)
	}
	var found diagnose.Report
	if o.diagnosis != nil && !o.differs() {
		found = *o.diagnosis
	}
	return m.copy("the report, without secrets", render.Markdown(o.Trace, found, o.secrets), false)
}

func (m *model) pickCopy() tea.Cmd {
	o := m.outcome
	t := o.Trace
	if t == nil {
		return m.copy("", "", false)
	}
	var all []choice
	add := func(label string, text engine.Text) {
		secret := text.Has(engine.Secret) || o.secrets.Hide(text.Value) != text.Value
		if text.Value != "" && !text.Has(engine.Missing) {
			all = append(all, choice{label: label, aside: prose.If(secret, "holds the real secret · ") + prose.Count(len(text.Value), "byte"),
				detail: func(page *render.Page) { page.Spans(text) },
				choose: func(m *model) tea.Cmd { return m.copy("the "+label, text.Value, secret) }})
		}
	}
	add("signature", engine.Text{Value: t.Signature})
	add("string to sign", t.String)
	add("digest", engine.Text{Value: t.Digest})
	if t.Signature != "" {
		all = append(all, finishedChoice(o, "finished message", (*message.Message).String), finishedChoice(o, "curl command", (*message.Message).Curl))
	}
	if s := t.Scheme; s.Uses("body") && !s.SignsRawBody() && t.Signature != "" {
		all = append(all, finishedChoice(o, "compact body", func(m *message.Message) string { return m.Body }))
	}
	if t.Signed <= engine.MaxParams {
		add("filtered params", signedParams(t))
	}
	if t.Received != nil {
		add("received signature", engine.Text{Value: t.Received[0]})
	}
	if d := o.diagnosis; d != nil && len(d.Causes) > 0 {
		add("string that was really signed", d.Causes[0].String)
	}
	all = append(all, choice{label: "support report", aside: "no secrets", choose: (*model).copyReport,
		detail: about("Markdown for the provider's support desk: the scheme, the string with its secrets masked, both signatures and the cause.")})
	m.pick("Copy", "type to narrow", "", matching(all))
	return nil
}

// finishedChoice builds the message only when it is chosen, and in the background,
// since it is verified once more.
func finishedChoice(o outcome, label string, write func(*message.Message) string) choice {
	return choice{label: label, aside: "to send", detail: about("The message with the computed signature in its place, read back and verified."),
		choose: func(*model) tea.Cmd {
			return func() tea.Msg {
				finished, err := o.Trace.Finished()
				return done(func(m *model) tea.Cmd {
					if err != nil {
						m.complain(err)
						return nil
					}
					text := write(finished)
					return m.copy("the "+label, text, o.secrets.Hide(text) != text)
				})
			}
		}}
}

// signedParams writes a name=value line for each.
func signedParams(t *engine.Trace) engine.Text {
	var b strings.Builder
	for _, p := range t.Params {
		if p.LeftOut == "" {
			b.WriteString(p.Name + "=" + p.Value + "\n")
		}
	}
	return engine.Text{Value: b.String()}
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
