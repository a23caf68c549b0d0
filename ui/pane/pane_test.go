package pane

import (
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/ui/draw"
	"sigscope/ui/live"
	"sigscope/ui/uitest"
)

var cpay = job.Job{Profile: "cpay", Key: uitest.Key, Message: uitest.Message}

// A bench holds one pane, and the context in which a desk would put it.
type bench struct {
	Context
	t    *testing.T
	pane Pane
}

// newBench gives a pane the focus, and the outcome of a job.
func newBench(t *testing.T, p Pane, j job.Job) *bench {
	work := live.Work{Job: j}
	c := Context{
		Facts:   Facts{Outcome: live.Evaluate(nil, work, &live.Outcome{}), Theme: &render.Theme{}},
		Work:    work,
		Focused: true,
		Box:     draw.Box{Width: 84, Height: 12},
	}
	return &bench{Context: c, t: t, pane: p}
}

func (b *bench) send(msg tea.Msg) []tea.Msg {
	b.pane.Arrange(b.Context)
	return b.pane.Update(b.Context, msg)
}

func (b *bench) press(name string) []tea.Msg { return b.send(uitest.Press(name)) }

func (b *bench) view() draw.View {
	b.pane.Arrange(b.Context)
	return b.pane.View(b.Context)
}

func (b *bench) shows(texts ...string) {
	b.t.Helper()
	uitest.Shows(b.t, b.view().String(), texts...)
}

func (b *bench) lacks(texts ...string) {
	b.t.Helper()
	uitest.Lacks(b.t, b.view().String(), texts...)
}

func workOf(source Source) live.Work {
	var work live.Work
	source.AddTo(&work)
	return work
}
