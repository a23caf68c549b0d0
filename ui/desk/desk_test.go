package desk

import (
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine/message"
	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/ui/draw"
	"sigscope/ui/live"
	"sigscope/ui/pane"
	"sigscope/ui/uitest"
)

var cpay = job.Job{Profile: "cpay", Key: uitest.Key, Message: uitest.Message}

// arranged returns a desk that holds a job, and the facts of an 80×24 terminal.
func arranged(j job.Job) (*Desk, pane.Facts) {
	d := New(j, nil)
	facts := pane.Facts{
		Outcome: live.Evaluate(nil, d.Work(), &live.Outcome{}),
		Theme:   &render.Theme{},
		Body:    draw.Box{Y: 1, Width: 80, Height: 22},
	}
	d.Arrange(facts)
	return d, facts
}

func TestAnEditLeadsToAnEvaluation(t *testing.T) {
	d, facts := arranged(job.Job{})
	uitest.Asks(t, d.Update(facts, tea.PasteMsg{Content: "a\rb"}), pane.Edited{})
	uitest.Asks(t, d.Update(facts, pane.Edited{}), live.Changed{})
	if work := d.Work(); work.Job.Message != "a\nb" || work.LineEnds == "" {
		t.Errorf("the work is %+v", work)
	}
}

func TestChoicesArePartOfTheWork(t *testing.T) {
	d, facts := arranged(cpay)
	reading := message.Options{Charset: "gbk"}
	uitest.Asks(t, d.Update(facts, UseProfile{Name: "vnpay", Dialect: "php"}), live.Changed{})
	uitest.Asks(t, d.Update(facts, ReadAs{Options: reading}), live.Changed{})
	if j := d.Work().Job; j.Profile != "vnpay" || j.Dialect != "php" || j.Reading != reading {
		t.Errorf("the job is %+v", j)
	}
}
