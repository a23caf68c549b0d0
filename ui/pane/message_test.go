package pane

import (
	"errors"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine/message"
	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/ui/status"
	"sigscope/ui/uitest"
)

func TestTheMessageSaysItsFormAndMasksTheKey(t *testing.T) {
	j := cpay
	j.Message = `{"note": "abc123"}`
	b := newBench(t, NewMessage(j.Message), j)
	b.shows("Message · JSON · 18 bytes", `{"note": "••••••"}`)
	b.Reveal = true
	b.shows(j.Message)
}

func TestOnlyAChangeToTheMessageIsAnEdit(t *testing.T) {
	m := NewMessage("a=1")
	b := newBench(t, m, cpay)
	uitest.Asks(t, b.press("left"))
	uitest.Asks(t, b.send(tea.MouseClickMsg{X: 3, Y: 1, Button: tea.MouseLeft}))
	uitest.Asks(t, b.press("b"), Edited{})
	if got := workOf(m).Job.Message; got != "ab=1" {
		t.Errorf("the message is %q", got)
	}
}

func TestPastingIntoTheMessage(t *testing.T) {
	const pem = "\n-----BEGIN PUBLIC KEY-----"
	long := strings.Repeat("x", 41)
	added := status.Note("Added at the cursor. To replace the message, clear it first with ctrl+l.")
	toKeyPane := []tea.Msg{
		Focus{Place: Place{Pane: KeyPane}},
		status.Note("That is a key, so it went into the Key pane."),
		Paste{Text: pem},
	}
	for _, c := range []struct {
		before, pasted, after string
		asked                 []tea.Msg
	}{
		{"", long, long, []tea.Msg{Edited{}}},
		{"a", long, "a" + long, []tea.Msg{Edited{}, added}},
		{"", pem, "", toKeyPane},
		{"a", pem, "a" + pem, []tea.Msg{Edited{}}},
		{"a", strings.Repeat("x", message.MaxSize), "a", []tea.Msg{status.Complain(message.ErrTooLarge)}},
	} {
		m := NewMessage(c.before)
		uitest.Asks(t, newBench(t, m, cpay).send(Paste{Text: c.pasted}), c.asked...)
		if m.text() != c.after {
			t.Errorf("got %.50q, want %q", m.text(), c.after)
		}
	}
}

func TestTheNoteOnLineEndsGoesWithThePaste(t *testing.T) {
	m := NewMessage("")
	b := newBench(t, m, cpay)
	pasted := Paste{Text: "a\n", LineEnds: "taken as LF"}

	b.send(pasted)
	uitest.Shows(t, workOf(m).LineEnds, pasted.LineEnds)
	b.press("ctrl+l")
	b.send(Edited{})
	uitest.Lacks(t, workOf(m).LineEnds, pasted.LineEnds)

	b.send(pasted)
	if err := m.Load("a\r\n"); err != nil {
		t.Fatal(err)
	}
	uitest.Lacks(t, workOf(m).LineEnds, pasted.LineEnds)
}

func TestAFileThatIsTooLargeLeavesTheMessage(t *testing.T) {
	m := NewMessage("a")
	err := m.Load(strings.Repeat("x", message.MaxSize+1))
	if !errors.Is(err, message.ErrTooLarge) || m.text() != "a" {
		t.Errorf("got %v, and %d bytes", err, len(m.text()))
	}
}

func TestASyntaxErrorIsMarkedUnlessItIsStale(t *testing.T) {
	j := job.Job{Profile: "cpay", Message: `{"a" 7}`}
	b := newBench(t, NewMessage(j.Message), j)
	b.Theme = new(render.NewTheme(true))
	marked := b.Theme.Paint(render.Say(render.Marked, "7"))
	b.shows(marked)
	b.Stale = true
	b.lacks(marked)
}
