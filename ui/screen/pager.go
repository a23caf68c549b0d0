package screen

import (
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/ui/draw"
	"sigscope/ui/keymap"
)

// A pager shows a text that scrolls. A screen with keys of its own embeds one, and hands
// it the rest.
type pager struct {
	title   string
	note    string
	write   writer
	rows    draw.Scroller
	laidOut draw.Box // the box that the rows are for
}

func newPager(title, note string, write writer) *pager {
	return &pager{title: title, note: note, write: write, rows: draw.NewScroller()}
}

func (p *pager) Arrange(c Context) {
	if p.laidOut == c.Box {
		return
	}
	p.laidOut = c.Box
	inner := c.Box.Inner()
	page := &render.Page{Width: inner.Width, Secrets: c.Secrets, Detail: draw.FullDetail}
	p.write(page)
	p.rows.Fill(inner, draw.Paint(c.Theme, page.Lines...))
}

func (p *pager) Hints() []key.Binding {
	return []key.Binding{keymap.Bind("scroll", "↑↓"), closeKey}
}

func (p *pager) Update(_ Context, msg tea.Msg) []tea.Msg {
	switch msg := msg.(type) {
	case tea.PasteMsg: // reading never gets in the way of work
		return []tea.Msg{Close{}, msg}
	case tea.KeyPressMsg:
		if key.Matches(msg, closeKey) || keymap.Help.Matches(msg) || msg.String() == "q" {
			return []tea.Msg{Close{}}
		}
	}
	p.rows.Update(msg)
	return nil
}

func (p *pager) View(c Context) draw.View {
	frame := draw.Frame{Title: p.title, Note: p.note, Corner: p.rows.More(), Focused: true}
	return frame.Draw(c.Theme, c.Box, p.rows.Rows())
}

// pressed reports whether msg is one of a binding's keys.
func pressed(msg tea.Msg, binding key.Binding) bool {
	press, isKey := msg.(tea.KeyPressMsg)
	return isKey && key.Matches(press, binding)
}

// sourceText returns the writer of code or TOML, with its comments faint.
func sourceText(text string) writer {
	text = strings.TrimSuffix(text, "\n")
	text = strings.ReplaceAll(text, "\t", "    ")
	return func(page *render.Page) {
		for line := range strings.SplitSeq(text, "\n") {
			tone := render.Plain
			if isComment(line) {
				tone = render.Faint
			}
			page.Value(nil, render.Say(tone, line))
		}
	}
}

func isComment(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "//") || strings.HasPrefix(line, "#")
}
