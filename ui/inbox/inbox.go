// Package inbox is the workbench's list of messages. It is not part of the supported API.
//
// The messages are those of a capture in a desk's Message pane or, without one, the
// requests of a [Feed]. They are judged with the key and the profile of that
// desk, whose outcomes the [Inbox] follows. It stands in for the panes while it is shown,
// and a screen may cover it as it does them.
package inbox

import (
	"maps"
	"slices"

	"sigscope/internal/exchange"
	"sigscope/internal/wire"
	"sigscope/job"
	"sigscope/profiles"
	"sigscope/ui/live"
)

// An Inbox holds the messages, and which of them is chosen.
type Inbox struct {
	library *profiles.Library
	feed    *Feed // nil unless the workbench listens

	heard    list
	captured list
	shown    bool

	followed   *live.Outcome // the desk's latest
	round      int           // goes up with each outcome, after which every verdict is due again
	judging    bool
	diagnosing *diagnosis // nil if there is none
}

// Show asks for the list in place of the panes.
type Show struct{}

// Hide asks for the panes back.
type Hide struct{}

// New returns an inbox, which is shown from the start if it has a feed.
func New(library *profiles.Library, feed *Feed) *Inbox {
	return &Inbox{library: library, feed: feed, shown: feed != nil, followed: &live.Outcome{}}
}

// Exists reports whether there is a list to show.
func (in *Inbox) Exists() bool { return in.feed != nil || in.hasCapture() }

// Shown reports whether the list stands in for the panes.
func (in *Inbox) Shown() bool { return in.shown && in.Exists() }

// SetShown takes a [Show] or a [Hide].
func (in *Inbox) SetShown(shown bool) { in.shown = shown }

func (in *Inbox) hasCapture() bool { return len(in.captured.items) > 0 }

func (in *Inbox) list() *list {
	if in.hasCapture() {
		return &in.captured
	}
	return &in.heard
}

// Follow takes an outcome of the desk. A capture shows itself when it first
// appears, if that cannot take keystrokes away from another pane.
func (in *Inbox) Follow(o *live.Outcome, mayShow bool) {
	before := in.followed
	in.followed = o
	in.round++
	if !sameSettings(before.Job, o.Job) {
		for _, it := range in.heard.items {
			it.forget()
		}
	}

	hadCapture := in.hasCapture()
	in.captured.items = itemsOf(o.Messages, in.round)
	if before.Job.Message != o.Job.Message || !hadCapture {
		in.captured.selected = max(0, slices.IndexFunc(in.captured.items, (*item).fails))
	}
	if !hadCapture && in.hasCapture() {
		in.shown = in.shown || mayShow
	}
	if !in.Exists() {
		in.shown = false
	}
}

// sameSettings reports whether two jobs would give any one message the same verdict.
func sameSettings(a, b job.Job) bool {
	sameKey := a.Key == b.Key && a.KeyOptions == b.KeyOptions
	sameScheme := a.Profile == b.Profile && a.Dialect == b.Dialect
	sameInputs := a.Signature == b.Signature && maps.Equal(a.Vars, b.Vars) && a.Reading == b.Reading
	return sameKey && sameScheme && sameInputs
}

// isBehind reports whether the verdicts are for another key or profile than the work has.
func (in *Inbox) isBehind(work live.Work) bool { return !sameSettings(in.followed.Job, work.Job) }

// jobOf returns the job of an item that has a message.
func (in *Inbox) jobOf(it *item) job.Job {
	if it.entry != nil {
		return it.entry.Job
	}
	return jobOfHeard(in.followed.Job, it.exchange)
}

// jobOfHeard takes a timestamp's age from when the request came.
func jobOfHeard(settings job.Job, heard *wire.Exchange) job.Job {
	j := exchange.JobOf(settings, heard.Request)
	j.Now = heard.Started
	return j
}
