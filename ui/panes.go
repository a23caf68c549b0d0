package ui

import (
	"errors"
	"slices"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/glyph"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/ui/editor"
)

// panes draws the editors on the left, and the steps on the right.
func (m *model) panes() (rows []string, cursor *tea.Cursor) {
	l := m.layout()
	add := func(drawn []string, at *tea.Cursor) {
		if rows = append(rows, drawn...); at != nil {
			cursor = at
		}
	}
	add(m.editorPane(l.message, messagePane, m.messageFrame(), "Paste a payload, a URL, an HTTP message, a curl command or a log line."))
	add(m.editorPane(l.key, keyPane, frame{title: m.keyTitle(), note: m.keyNote()}, "a secret, or any key file"))
	add(m.inputsPane(l.inputs))
	add(m.editorPane(l.compare, comparePane, frame{title: "Compare with"}, "a string, digest or signature"))
	return beside(rows, m.stepsPane(l.steps)), cursor
}

func (m *model) editorPane(b box, name string, f frame, placeholder string) ([]string, *tea.Cursor) {
	var marks []editor.Range
	if fault := m.syntaxError(); fault != nil && name == messagePane {
		marks = []editor.Range{{Start: fault.Offset, End: fault.Offset + 1}}
	}
	v := m.editor(name).View(m.secrets(), marks)
	switch {
	case m.text(name) == "":
		page := render.Page{Width: b.inner().width}
		page.Text(0, render.Faint, placeholder)
		v.Lines = page.Lines
	case name == keyPane && m.keyMasked():
		v = maskedView()
	}
	if f.focused, f.corner = m.focus == name, more(v.Above, v.Below); !f.focused {
		v.Y = -1
	}
	return f.draw(m, b, m.paint(v.Lines)), b.inner().cursor(v.X, v.Y)
}

func maskedView() editor.View {
	return editor.View{Lines: []render.Line{render.Say(render.Symbol, engine.Mask)}, X: glyph.Width(engine.Mask)}
}

// syntaxError returns the fault that stopped the job, if it has a place in the message.
func (m *model) syntaxError() *message.SyntaxError {
	if fault, ok := errors.AsType[*message.SyntaxError](m.outcome.Err); ok && fault.Offset >= 0 && !m.stale() {
		return fault
	}
	return nil
}

func (m *model) messageFrame() frame {
	f := frame{title: "Message"}
	if size := len(m.text(messagePane)); size > 0 {
		form := ""
		if read := m.outcome.Input.Message; read != nil {
			form = read.Form
		}
		f.note = prose.Join(" · ", form, prose.Count(size, "byte"))
	}
	return f
}

// keyMasked reports whether the key's text is hidden. Only a text that is known to
// hold nothing but public keys is not.
func (m *model) keyMasked() bool {
	all, err := m.outcome.Input.Keys.All()
	secret := func(k keys.Key) bool { return k.Public == nil || k.Private != nil }
	return !m.reveal && (err != nil || slices.ContainsFunc(all, secret) || m.outcome.job.Key != m.text(keyPane))
}

func (m *model) keyTitle() string {
	if m.sample != nil && m.sample.Path == "" && m.sample.Key == m.text(keyPane) {
		return "Demo key"
	}
	return "Key"
}

func (m *model) keyNote() string {
	all, _ := m.outcome.Input.Keys.All()
	switch t := m.outcome.Trace; {
	case m.text(keyPane) == "":
		return ""
	case len(all) == 1:
		return all[0].String()
	case t != nil && t.Key.Variable != "":
		return t.Key.Variable
	case len(all) > 1:
		return prose.Count(len(all), "key")
	}
	return prose.Count(len(m.text(keyPane)), "byte")
}

// shownInputs returns those that fit, which include the focused one.
func (m *model) shownInputs(b box) []input {
	all, room := m.inputs(), b.inner().height
	first := max(0, slices.IndexFunc(all, func(in input) bool { return in.editor == m.focus })-room+1)
	return all[first:min(first+room, len(all))]
}

// valueBox returns the part of the Inputs pane beside the names.
func (m *model) valueBox(b box) box {
	inner, names := b.inner(), 0
	for _, in := range m.inputs() {
		names = max(names, glyph.Width(in.Name)+1)
	}
	names = min(names, inner.width/2)
	return box{inner.x + names, inner.y, inner.width - names, inner.height}
}

func (m *model) inputsPane(b box) (rows []string, cursor *tea.Cursor) {
	values, shown := m.valueBox(b), m.shownInputs(b)
	var lines []render.Line
	for y, in := range shown {
		v, tone := m.editor(in.editor).View(m.secrets(), nil), render.Name
		if m.text(in.editor) == "" {
			v.Lines[0] = m.inputPlaceholder(in)
		} else if in.Secret && !m.reveal {
			v = maskedView()
		} else if text := m.text(in.editor); m.focus != in.editor {
			v.Lines[0] = render.Data(render.Plain, m.secrets().Hide(text[:min(len(text), 1<<10)]))
		}
		if m.focus == in.editor {
			cursor, tone = values.cursor(v.X, y), render.Accent
		}
		lines = append(lines, render.Join(render.Say(tone, in.Name).Fit(values.x-b.inner().x-1), render.Gap(1), v.Lines[0].Clip(values.width)))
	}
	all := m.inputs()
	f := frame{title: "Inputs", focused: m.inInput(), corner: more(shown[0] != all[0], shown[len(shown)-1] != all[len(all)-1])}
	return f.draw(m, b, m.paint(lines)), cursor
}

// inputPlaceholder shows the value that the message gave, or else what to type.
func (m *model) inputPlaceholder(in input) render.Line {
	t := m.outcome.Trace
	if t == nil {
		return render.Say(render.Faint, in.About)
	}
	found, ok := t.Inputs[in.Name]
	switch {
	case in.editor == signatureInput && t.Received != nil:
		return render.Say(render.Faint, "from the message")
	case ok && in.Secret && !m.reveal:
		return render.Say(render.Faint, engine.Mask)
	case ok:
		return render.Say(render.Faint, m.secrets().Hide(found[:min(len(found), 1<<10)]))
	case slices.ContainsFunc(t.String.Spans[:min(len(t.String.Spans), 100)], func(s engine.Span) bool { return s.Role == engine.Missing && s.Label == in.Name }):
		return render.Say(render.Warning, "needed")
	}
	return render.Say(render.Faint, in.About)
}
