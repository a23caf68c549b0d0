package ui

import (
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/codegen"
	"sigscope/engine/hint"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/job"
)

func (m *model) showCode() tea.Cmd {
	if m.outcome.Scheme == nil {
		m.pick("Code for which scheme?", "type a provider or a scheme", "", matching(m.schemeChoices(func(m *model, _ string, s *engine.Scheme) tea.Cmd {
			return m.codeIn(s, 0)
		})))
		return nil
	}
	return m.codeIn(m.outcome.Scheme, 0)
}

func (m *model) codeIn(s *engine.Scheme, index int) tea.Cmd {
	languages := codegen.Languages()
	language := languages[(index+len(languages))%len(languages)]
	code, err := job.Code(m.samples, s, language)
	write := source(code)
	if err != nil {
		write = about(prose.Sentences(prose.Sentence(err.Error()), hint.Of(err)))
	}
	turn := func(by int) func(*model) tea.Cmd {
		return func(m *model) tea.Cmd { return m.codeIn(s, (index+by)%len(languages)) }
	}
	p := newPager("Code for "+s.Title(), func(page *render.Page) {
		page.Secrets = nil // it holds only the demo key
		write(page)
	},
		action{key.NewBinding(key.WithKeys("right", "tab"), key.WithHelp("←→", "language")), turn(1)},
		action{binding("", "left", "shift+tab"), turn(-1)},
		action{binding("copy", "ctrl+y"), func(m *model) tea.Cmd { return m.copy("the "+language+" code", code, false) }})
	p.note = strings.Replace(" "+strings.Join(languages, " ")+" ", " "+language+" ", " ["+language+"] ", 1)[1:]
	m.screen = p
	return nil
}
