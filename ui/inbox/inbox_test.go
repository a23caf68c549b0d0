package inbox

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/internal/wire"
	"sigscope/job"
	"sigscope/ui/desk"
	"sigscope/ui/draw"
	"sigscope/ui/keymap"
	"sigscope/ui/live"
	"sigscope/ui/screen"
	"sigscope/ui/uitest"
)

// A bench holds an inbox, and the context in which the root would put it.
type bench struct {
	*Inbox
	context screen.Context
}

func newBench() *bench {
	b := &bench{Inbox: New(nil, &Feed{At: wire.Address{Host: "127.0.0.1:8787"}})}
	b.context = screen.Context{Theme: &render.Theme{}, Box: draw.Box{Y: 1, Width: 100, Height: 22}}
	b.use(uitest.Key)
	return b
}

func (b *bench) use(key string) {
	b.context.Work = live.Work{Job: job.Job{Profile: "cpay/request", Key: key}}
	outcome := live.Evaluate(nil, b.context.Work, &live.Outcome{})
	b.context.Secrets = outcome.Masked(false)
	b.Follow(outcome, true)
}

// finish does the background work.
func (b *bench) finish() *bench {
	for cmd := b.judge(); cmd != nil; cmd = b.judge() {
		judged, _ := cmd().(Judged)
		b.Take(judged)
	}
	if cmd := b.diagnose(); cmd != nil {
		found, _ := cmd().(Diagnosed)
		b.TakeCause(found)
	}
	return b
}

func (b *bench) hear(all ...wire.Exchange) { b.Add(Arrived{Exchanges: all}) }

func (b *bench) view() string {
	b.Arrange(b.context)
	return b.Summary(b.context).String() + "\n" + b.View(b.context).String()
}

func (b *bench) press(name string) []tea.Msg { return b.Update(b.context, uitest.Input(name)) }

func TestNoVerdictOutlivesItsKey(t *testing.T) {
	b := newBench()
	b.hear(uitest.Heard(t, 1, uitest.SignedMessage, 200))
	uitest.Shows(t, b.finish().view(), "✓ 1 of 1 matches", "✓ match")

	b.context.Work.Job.Key = "typed, and not yet evaluated"
	uitest.Lacks(t, b.view(), "✓")

	b.use(uitest.Key)
	late, _ := b.judge()().(Judged)
	b.use("another key")
	b.Take(late)
	uitest.Lacks(t, b.view(), "✓")
	uitest.Shows(t, b.finish().view(), "✗ 0 of 1 match", "yet your app answered 200")
}

func TestTheListIsBoundedAndSaysWhatItDropped(t *testing.T) {
	b := newBench()
	for number := range maxItems + 5 {
		b.hear(uitest.Heard(t, number+1, "", 200))
	}
	uitest.Shows(t, b.view(), "the oldest 5 dropped", "▸ 1005", "↑ more")

	large := uitest.Heard(t, 1006, strings.Repeat("a", maxBytes/3), 200)
	b.hear(large, large, large)
	uitest.Shows(t, b.view(), "the oldest 1006 dropped")
}

func TestTheSelectionFollowsTheNewestUntilItIsMoved(t *testing.T) {
	b := newBench()
	b.hear(uitest.Heard(t, 1, "", 200), uitest.Heard(t, 2, "", 200))
	uitest.Shows(t, b.view(), "▸ 2")
	b.press("up")
	b.hear(uitest.Heard(t, 3, "", 200))
	uitest.Shows(t, b.view(), "▸ 1")
}

func TestReplayingOpensTheMessageAndSendsNothing(t *testing.T) {
	b := newBench()
	heard := uitest.Heard(t, 1, uitest.SignedMessage, 200)
	b.hear(heard)
	asked := b.press("r")
	opened := uitest.Only[desk.OpenListed](t, asked[1])
	uitest.Asks(t, asked, Hide{}, opened, keymap.Send)
	if opened.Job.Message != heard.Request.Raw || opened.Received != heard.Request {
		t.Errorf("opened %+v", opened)
	}
}

func TestWhatCameStaysTextAndSecretsAreMasked(t *testing.T) {
	b := newBench()
	e := uitest.Heard(t, 1, uitest.SignedMessage, 500)
	e.Request.Target = "/\u202e?token=" + uitest.Key
	e.Reply.Reason = "\x1b[2J"
	e.Reply.Body = "\x1b]0;x\a " + uitest.Key
	b.hear(e)
	uitest.Lacks(t, b.view()+b.finish().view(), "\x1b", "\a", "\u202e", uitest.Key)
}
