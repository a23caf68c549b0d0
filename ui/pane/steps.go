package pane

import (
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/ui/draw"
)

// StepsPane is the name of the [Steps] pane.
const StepsPane Name = "Steps"

// fittings are for the pane without the focus, which takes the first that it can hold.
var fittings = []render.Detail{
	{Why: true, MaxParams: 24, MaxRows: 8, Spaced: true},
	{MaxParams: 24, MaxRows: 12, Spaced: true},
	{MaxParams: 16, MaxRows: 6, Spaced: true},
	{MaxParams: 16, MaxRows: 3, Spaced: true},
	{MaxParams: 12, MaxRows: 4},
	{MaxParams: 7, MaxRows: 3},
	{MaxParams: 7, MaxRows: 2},
	{MaxParams: 4, MaxRows: 2},
	{MaxParams: 0, MaxRows: 2},
}

// Steps is the pane for the outcome: the findings, the steps and the notes. With the
// focus it shows all of them and scrolls, and without it as much as fits.
type Steps struct {
	rows    draw.Scroller
	laidOut edition
}

// An edition is what the rows were laid out for. That is too slow to do for each keystroke.
type edition struct {
	revision int
	theme    *render.Theme
	box      draw.Box
	focused  bool
	reveal   bool
}

// NewSteps returns the pane.
func NewSteps() *Steps { return &Steps{rows: draw.NewScroller()} }

// Rows asks for the whole column.
func (s *Steps) Rows(Context) int { return AllRows }

// Arrange lays the outcome out, if the rows are out of date.
func (s *Steps) Arrange(c Context) {
	wanted := edition{
		revision: c.Revision,
		theme:    c.Theme,
		box:      c.Box,
		focused:  c.Focused,
		reveal:   c.Reveal,
	}
	if wanted == s.laidOut {
		return
	}
	s.laidOut = wanted
	s.rows.Fill(c.Box.Inner(), draw.Paint(c.Theme, bestPage(c).Lines...))
}

// Update scrolls, and passes a paste on to the message.
func (s *Steps) Update(_ Context, msg tea.Msg) []tea.Msg {
	switch msg := msg.(type) {
	case tea.KeyPressMsg, tea.MouseMsg:
		s.rows.Update(msg)
	case Paste:
		return []tea.Msg{Focus{Place: Place{Pane: MessagePane}}, msg}
	case FocusMoved:
		hadFocus := msg.From.Pane == StepsPane
		hasFocus := msg.To.Pane == StepsPane
		if hadFocus != hasFocus {
			s.rows.GotoTop()
		}
	case Opened:
		s.rows.GotoTop()
	}
	return nil
}

// View shows the rows, and how far a search has got.
func (s *Steps) View(c Context) draw.View {
	frame := draw.Frame{Title: "Steps", Note: stepsNote(c), Corner: s.rows.More(), Focused: c.Focused}
	if c.Progress != "" {
		frame.Corner = render.Say(render.Accent, c.Progress)
	}
	return frame.Draw(c.Theme, c.Box, s.rows.Rows())
}

// stepsNote counts the notes, which may be below the fold, and names the sample.
func stepsNote(c Context) string {
	var parts []string
	if count := len(notes(c)); count > 0 && !c.Outcome.AwaitsMessage(c.Work) {
		parts = append(parts, prose.Count(count, "note"))
	}
	if c.Work.Sample != nil {
		parts = append(parts, "sample "+c.Work.Sample.Name)
	}
	return prose.Join(" · ", parts...)
}

func bestPage(c Context) *render.Page {
	if c.Outcome.AwaitsMessage(c.Work) {
		return welcomePage(c)
	}
	if c.Focused {
		page, _ := outcomePage(c, draw.FullDetail)
		return page
	}

	room := c.Box.Inner().Height
	var page *render.Page
	for _, detail := range fittings {
		var essentialRows int
		page, essentialRows = outcomePage(c, detail)
		// Notes may go below the fold before the steps are cut to the bone.
		fitsButForNotes := !detail.Spaced && essentialRows <= room
		if len(page.Lines) <= room || fitsButForNotes {
			break
		}
	}
	return page
}

// outcomePage also returns how many of the rows come before the notes.
func outcomePage(c Context, detail render.Detail) (page *render.Page, essentialRows int) {
	page = newPage(c, detail)
	writeFindings(page, c)
	if o := c.Outcome; o.Trace != nil {
		page.Steps(o.Trace, o.SampleSteps)
	}
	essentialRows = len(page.Lines)
	writeNotes(page, c)
	return page, essentialRows
}

func newPage(c Context, detail render.Detail) *render.Page {
	return &render.Page{Width: c.Box.Inner().Width, Secrets: c.secrets(), Detail: detail}
}
