package ui

import (
	"fmt"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/ui/editor"
	"sigscope/ui/lesson"
)

// A tour shows a lesson, a page at a time, beside the message that it is about.
// It never touches the desk.
type tour struct {
	*pager
	scheme  *engine.Scheme
	pages   []lesson.Page
	index   int
	message *editor.Editor
	shown   box // the area in which the message was last scrolled to its marks
}

func (m *model) startTour() tea.Cmd {
	if s := m.outcome.Scheme; s != nil {
		return m.tourOf("", s)
	}
	m.pick("A tour of which scheme?", "type a provider or a scheme", "", matching(m.schemeChoices((*model).tourOf)))
	return nil
}

func (m *model) tourOf(_ string, s *engine.Scheme) tea.Cmd {
	pages, err := lesson.Of(m.samples, s)
	if err != nil {
		m.complain(err)
		return nil
	}
	t := &tour{scheme: s, pages: pages}
	t.turnTo(0)
	m.screen = t
	return nil
}

func (t *tour) turnTo(index int) {
	turn := func(by int) func(*model) tea.Cmd {
		return func(m *model) tea.Cmd {
			if t.index+by == len(t.pages) {
				m.screen = nil
			}
			t.turnTo(min(max(t.index+by, 0), len(t.pages)-1))
			return nil
		}
	}
	next := "next"
	if index == len(t.pages)-1 {
		next = "finish"
	}
	t.index, t.message, t.shown = index, editor.New(t.pages[index].Message), box{}
	t.pager = newPager(t.scheme.Title(), t.pages[index].Write,
		action{key.NewBinding(key.WithKeys("right", "enter", "tab"), key.WithHelp("→", next)), turn(1)},
		action{key.NewBinding(key.WithKeys("left", "shift+tab"), key.WithHelp("←", "back")), turn(-1)},
		action{binding("code", "ctrl+g"), func(m *model) tea.Cmd { return m.codeIn(t.scheme, 0) }})
	t.note = fmt.Sprint(index+1, " of ", len(t.pages))
}

func (t *tour) update(m *model, msg tea.Msg) tea.Cmd {
	if wheel, ok := msg.(tea.MouseWheelMsg); ok && t.shown.holds(wheel.X, wheel.Y) {
		t.message.Scroll(wheelRows(wheel))
		return nil
	}
	return t.pager.update(m, msg)
}

func (t *tour) view(m *model, area box) ([]string, *tea.Cursor) {
	left, right := area.split()
	page := t.pages[t.index]
	if t.shown != left {
		t.shown = left
		t.message.Resize(left.inner().width, left.inner().height)
		if len(page.Marks) > 0 {
			t.message.Show(page.Marks[len(page.Marks)-1].Start)
			t.message.Show(page.Marks[0].Start)
		}
	}
	v := t.message.View(nil, page.Marks)
	rows, _ := t.pager.view(m, right)
	return beside(frame{title: "Message", note: page.Marked, corner: more(v.Above, v.Below)}.draw(m, left, m.paint(v.Lines)), rows), nil
}
