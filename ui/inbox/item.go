package inbox

import (
	"cmp"
	"errors"

	"sigscope/engine"
	"sigscope/internal/exchange"
	"sigscope/internal/wire"
	"sigscope/job"
)

// An item is a row of the list: an entry of a capture, or else an exchange.
type item struct {
	entry    *job.Entry
	exchange *wire.Exchange

	judgement
	cause string // of a mismatch, once it has been looked for
}

// A judgement is what is kept of a result.
type judgement struct {
	round   int
	verdict exchange.Verdict
	secrets engine.Secrets
}

func judgementOf(result job.Result, round int) judgement {
	return judgement{round: round, verdict: exchange.Judge(result), secrets: result.Secrets()}
}

// itemsOf leaves the verdicts to [item.settle], since a capture may have thousands.
func itemsOf(entries []job.Entry, round int) []*item {
	items := make([]*item, len(entries))
	for i := range entries {
		items[i] = &item{entry: &entries[i], judgement: judgement{round: round}}
	}
	return items
}

// settle puts an entry's result into words, as it comes into view.
func (it *item) settle() {
	if it.entry != nil && it.verdict.Standing == exchange.Pending {
		it.judgement = judgementOf(it.entry.Result, it.round)
	}
}

func (it *item) forget() {
	it.verdict = exchange.Verdict{}
	it.cause = ""
}

// wasRefused reports whether the listener could not read the request, so there is no message.
func (it *item) wasRefused() bool { return it.exchange != nil && it.exchange.Request == nil }

// isUnread reports whether the item is a part of a capture that gave no message.
func (it *item) isUnread() bool { return it.entry != nil && it.entry.Job.Parsed == nil }

// fails reports whether the item is worth a look.
func (it *item) fails() bool {
	if it.entry != nil {
		return !it.entry.Result.Matches() || it.entry.Result.Cautions() != nil
	}
	return it.verdict.Standing != exchange.Match && it.verdict.Standing != exchange.Unsigned
}

func (it *item) number() int {
	if it.entry != nil {
		return it.entry.Number
	}
	return it.exchange.Number
}

func (it *item) label() string {
	switch {
	case it.entry != nil:
		return it.entry.Label
	case it.wasRefused():
		return cmp.Or(errors.Unwrap(it.exchange.Err), it.exchange.Err).Error()
	}
	return it.exchange.Request.Method + " " + it.exchange.Request.Target
}

// size returns about the bytes that an exchange holds on to.
func (it *item) size() int { return sizeOf(it.exchange.Request) + sizeOf(it.exchange.Reply) }

func sizeOf(m *wire.Message) int {
	const perHeader = 32
	if m == nil {
		return 0
	}
	size := len(m.Raw) + perHeader*len(m.Headers)
	if m.Header("Transfer-Encoding") != "" {
		size += len(m.Body) // a joined body is a copy
	}
	return size
}

// masked returns what to hide in the item, given what the workbench hides.
func (it *item) masked(secrets engine.Secrets) engine.Secrets {
	if secrets == nil {
		return nil
	}
	return secrets.With(it.secrets...)
}

// A list is some items, one of which is selected.
type list struct {
	items    []*item
	selected int
	top      int // the first in view
	dropped  int
}

// current returns nil for an empty list.
func (l *list) current() *item {
	if l.selected >= len(l.items) {
		return nil
	}
	return l.items[l.selected]
}

func (l *list) move(by int) { l.selected = max(0, min(l.selected+by, len(l.items)-1)) }

// nextFailure selects the next item that is worth a look, going round, and reports whether there is one.
func (l *list) nextFailure() bool {
	for step := range len(l.items) {
		i := (l.selected + 1 + step) % len(l.items)
		if l.items[i].fails() {
			l.selected = i
			return true
		}
	}
	return false
}

// scroll brings the selected item into so many rows.
func (l *list) scroll(rows int) {
	l.move(0)
	l.top = max(l.top, l.selected-rows+1)
	l.top = max(0, min(l.top, l.selected, len(l.items)-rows))
}

func (l *list) inView(rows int) []*item { return l.items[l.top:min(l.top+rows, len(l.items))] }
