package ui

import (
	"strings"

	"charm.land/bubbles/v2/key"
	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
)

// A pager shows a text that scrolls, with keys of its own.
type pager struct {
	frame
	write   func(*render.Page)
	actions []action
	rows    viewport.Model
	filled  box // the area that the rows were laid out for
}

func newPager(title string, write func(*render.Page), actions ...action) *pager {
	return &pager{frame: frame{title: title, focused: true}, write: write, actions: actions, rows: viewport.New()}
}

func (p *pager) hints() []key.Binding {
	var all []key.Binding
	for _, a := range p.actions {
		if a.Help().Desc != "" {
			all = append(all, a.Binding)
		}
	}
	return append(all, binding("scroll", "↑↓"), closeKey)
}

func (p *pager) update(m *model, msg tea.Msg) tea.Cmd {
	if paste, ok := msg.(tea.PasteMsg); ok { // reading never gets in the way of work
		m.screen = nil
		return m.pasteFromTerminal(paste.Content)
	}
	press, _ := msg.(tea.KeyPressMsg)
	for _, a := range p.actions {
		if key.Matches(press, a.Binding) {
			return a.do(m)
		}
	}
	if key.Matches(press, closeKey, helpKey) || press.String() == "q" {
		m.screen = nil
	}
	scroll(&p.rows, msg)
	return nil
}

func (p *pager) view(m *model, area box) ([]string, *tea.Cursor) {
	if p.filled != area {
		page := &render.Page{Width: area.inner().width, Secrets: m.secrets(), Detail: fullDetail}
		p.write(page)
		p.filled = area
		m.fill(&p.rows, area.inner(), page)
	}
	p.corner = more(!p.rows.AtTop(), !p.rows.AtBottom())
	return p.draw(m, area, strings.Split(p.rows.View(), "\n")), nil
}

// source writes code or TOML, with its comments faint.
func source(text string) func(*render.Page) {
	return func(page *render.Page) {
		for line := range strings.SplitSeq(strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\t", "    "), "\n") {
			tone := render.Plain
			if start := strings.TrimSpace(line); strings.HasPrefix(start, "//") || strings.HasPrefix(start, "#") {
				tone = render.Faint
			}
			page.Value(nil, render.Say(tone, line))
		}
	}
}
