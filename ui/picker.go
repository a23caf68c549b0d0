package ui

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	"charm.land/bubbles/v2/list"
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/ui/editor"
)

// A choice is a row of a picker.
type choice struct {
	label, aside string
	words        string // that also find it
	detail       func(*render.Page)
	choose       func(*model) tea.Cmd // nil if it is only there to be read
}

func (c choice) FilterValue() string { return strings.ToLower(c.label + " " + c.words) }

// A picker is a line to type in, above the choices that follow from it.
type picker struct {
	title, prompt string
	choices       func(query string) []choice
	query         *editor.Editor
	list          list.Model
}

func (m *model) pick(title, prompt, query string, choices func(string) []choice) {
	p := &picker{title: title, prompt: prompt, choices: choices, query: editor.New(query), list: list.New(nil, rowPainter{m}, 0, 0)}
	p.list.SetShowTitle(false)
	p.list.SetShowStatusBar(false)
	p.list.SetShowHelp(false)
	p.list.SetShowPagination(false)
	p.list.SetFilteringEnabled(false) // its text input would change a pasted path
	p.refresh()
	m.screen = p
}

// matching filters by words, in any order. Choices whose label has the first word come first.
func matching(all []choice) func(string) []choice {
	return func(query string) []choice {
		words := strings.Fields(strings.ToLower(query))
		var best, rest []choice
		for _, c := range all {
			switch {
			case slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(c.FilterValue(), word) }):
			case len(words) == 0 || strings.HasPrefix(strings.ToLower(c.label), words[0]):
				best = append(best, c)
			default:
				rest = append(rest, c)
			}
		}
		return append(best, rest...)
	}
}

func (p *picker) refresh() {
	var items []list.Item
	for _, c := range p.choices(p.query.Text()) {
		items = append(items, c)
	}
	p.list.SetItems(items)
	p.list.Select(0)
}

func (p *picker) hints() []key.Binding {
	return []key.Binding{binding("move", "↑↓"), binding("choose", "enter"), closeKey}
}

func (p *picker) update(m *model, msg tea.Msg) tea.Cmd {
	move := func(by int) { p.list.Select(max(0, min(p.list.Index()+by, len(p.list.Items())-1))) }
	switch msg := msg.(type) {
	case tea.PasteMsg:
		p.query.Insert(strings.TrimSpace(msg.Content[:min(len(msg.Content), 4<<10)]))
		p.refresh()
	case tea.MouseWheelMsg:
		move(wheelRows(msg) / 3)
	case tea.MouseClickMsg:
		rows, _ := p.areas(m.body())
		if index := p.list.Paginator.Page*p.list.Paginator.PerPage + msg.Y - rows.y; rows.holds(msg.X, msg.Y) && index < len(p.list.Items()) {
			p.list.Select(index)
			return p.choose(m)
		}
	case tea.KeyPressMsg:
		by, moves := map[string]int{"up": -1, "down": 1, "shift+tab": -1, "tab": 1, "pgup": -p.list.Height(), "pgdown": p.list.Height()}[msg.String()]
		switch {
		case moves:
			move(by)
		case key.Matches(msg, closeKey):
			m.screen = nil
		case msg.String() == "enter":
			return p.choose(m)
		case p.query.Press(msg):
			p.refresh()
		}
	}
	return nil
}

func (p *picker) choose(m *model) tea.Cmd {
	c, _ := p.list.SelectedItem().(choice)
	if c.choose == nil {
		return nil
	}
	m.screen = nil
	return c.choose(m)
}

// areas returns the place of the rows, and the pane that describes the selected one.
func (p *picker) areas(area box) (rows, detail box) {
	detail = box{area.x, area.y + area.height - area.height/3 - 1, area.width, area.height/3 + 1}
	inner := area.inner()
	return box{inner.x, inner.y + 2, inner.width, detail.y - inner.y - 3}, detail
}

func (p *picker) view(m *model, area box) ([]string, *tea.Cursor) {
	rows, detail := p.areas(area)
	p.query.Resize(rows.width-2, 1)
	if p.list.Width() != rows.width || p.list.Height() != rows.height {
		p.list.SetSize(rows.width, rows.height)
	}
	typed := p.query.View(m.secrets(), nil)
	if p.query.Text() == "" {
		typed.Lines[0] = render.Say(render.Faint, p.prompt)
	}
	top := m.paint([]render.Line{render.Join(render.Say(render.Accent, "› "), typed.Lines[0]), nil})
	page := &render.Page{Width: rows.width, Secrets: m.secrets(), Detail: render.Detail{MaxRows: detail.inner().height}}
	f := frame{title: p.title, focused: true}
	if c, ok := p.list.SelectedItem().(choice); ok {
		top = append(top, strings.Split(p.list.View(), "\n")...)
		f.corner = render.Say(render.Faint, fmt.Sprint(p.list.Index()+1, " of ", len(p.list.Items())))
		if c.detail != nil {
			c.detail(page)
		}
	} else {
		page.Text(0, render.Faint, "Nothing matches.")
	}
	area.height -= detail.height
	return append(f.draw(m, area, top), frame{title: "About"}.draw(m, detail, m.paint(page.Lines))...), area.inner().cursor(2+typed.X, 0)
}

// A rowPainter draws the rows of a picker's list.
type rowPainter struct{ m *model }

func (rowPainter) Height() int                         { return 1 }
func (rowPainter) Spacing() int                        { return 0 }
func (rowPainter) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

func (r rowPainter) Render(w io.Writer, l list.Model, index int, item list.Item) {
	c, _ := item.(choice)
	label := render.Say(render.Plain, "  "+c.label)
	if index == l.Index() {
		label = render.Say(render.Accent, "▸ "+c.label)
	}
	_, _ = io.WriteString(w, r.m.theme.Paint(render.Spread(label, render.Say(render.Faint, c.aside), l.Width()))) // w is a buffer
}

// about returns the detail of a choice that needs only a sentence.
func about(text string) func(*render.Page) {
	return func(page *render.Page) { page.Text(0, render.Plain, text) }
}
