package ui

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/internal/render"
)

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
	if o.diagnosis != nil {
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
	return choice{label: label, aside: "to send", detail: about("The message with the computed signature in its place, read back and verified." +
		prose.If(o.Trace.Subject().Message.Origin() == "", " It names no host, so a curl command has example.com.")),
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
