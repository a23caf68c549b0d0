package ui

import (
	"errors"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/internal/prose"
	"sigscope/internal/render"
)

func (m *model) View() tea.View {
	v := tea.View{AltScreen: true, MouseMode: tea.MouseModeCellMotion}
	if m.tooSmall() {
		page := render.Page{Width: m.width}
		page.Text(0, render.Plain, prose.If(m.width > 0, "The workbench needs 60×16 cells. Enlarge the window, or press ctrl+c."))
		v.Content = m.theme.Paint(page.Lines...)
		return v
	}
	var rows []string
	if m.screen != nil {
		rows, v.Cursor = m.screen.view(m, m.body())
	} else {
		rows, v.Cursor = m.panes()
	}
	v.Content = m.theme.Paint(m.header()) + "\n" + strings.Join(rows, "\n") + "\n" + m.footer()
	return v
}

func (m *model) header() render.Line {
	o := m.outcome
	title := render.Say(render.Faint, "no profile yet")
	if o.Scheme != nil {
		title = render.Join(render.Say(render.Strong, o.Scheme.Title()), render.Say(render.Faint, prose.If(o.Detected, "  detected")))
	} else if o.job.Profile != "" {
		title = render.Say(render.Faint, o.job.Profile)
	}
	verdict := m.verdict()
	if _, touring := m.screen.(*tour); touring {
		title, verdict = render.Say(render.Strong, "Guided tour"), nil
	}
	return render.Spread(render.Join(render.Say(render.Accent, " sigscope  "), title), render.Join(verdict, render.Gap(1)), m.width)
}

// slowMessage is the size from which an evaluation takes long enough to be seen.
const slowMessage = 256 << 10

func (m *model) verdict() render.Line {
	switch o := m.outcome; {
	case m.stale() && len(m.text(messagePane)) > slowMessage:
		return render.Say(render.Faint, "working…")
	case m.empty():
		return render.Say(render.Faint, "waiting for a message")
	case o.Trace != nil && o.Trace.Verdict == engine.Match && len(o.Trace.Overridden) > 0:
		return render.Say(render.Warning, "matches only with your Inputs")
	case o.Trace != nil && o.Trace.Verdict != engine.Unchecked:
		return render.Verdict(o.Trace.Verdict)
	case errors.Is(o.Err, keys.ErrNoKey):
		return render.Say(render.Warning, "needs a key")
	case o.Err != nil:
		return render.Verdict(engine.Unchecked)
	}
	return render.Say(render.Accent, "signed · nothing to verify")
}

func (m *model) footer() string {
	if m.status != nil {
		return m.theme.Paint(render.Join(render.Gap(1), m.status).Clip(m.width))
	}
	hints := m.hints()
	for len(hints) > 1 && lipgloss.Width(m.help.ShortHelpView(hints)) > m.width-1 {
		last := len(hints) - 1
		if hints[last].Help() == helpKey.Help() { // it leads to all the others
			last--
		}
		hints = slices.Delete(hints, last, last+1)
	}
	return " " + m.help.ShortHelpView(hints)
}
