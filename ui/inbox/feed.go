package inbox

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/wire"
	"sigscope/ui/status"
)

// The most that is kept of what was heard. Beyond either, the oldest go.
const (
	maxItems = 1000
	maxBytes = 64 << 20
)

// A Feed is a listener, as the workbench sees it.
type Feed struct {
	At        wire.Address
	Forward   *wire.Address // nil if there is no app behind it
	Warnings  []string
	Exchanges <-chan wire.Exchange
}

// Arrived has the exchanges that came since the last. It is for [Inbox.Add].
type Arrived struct{ Exchanges []wire.Exchange }

// Await waits for the feed, if there is one.
func (in *Inbox) Await() tea.Cmd {
	if in.feed == nil || in.feed.Exchanges == nil {
		return nil
	}
	from := in.feed.Exchanges
	return func() tea.Msg {
		first, isOpen := <-from
		if !isOpen {
			return nil
		}
		arrived := Arrived{Exchanges: []wire.Exchange{first}}
		for range len(from) { // a burst takes one frame
			if next, isOpen := <-from; isOpen {
				arrived.Exchanges = append(arrived.Exchanges, next)
			}
		}
		return arrived
	}
}

// Add lists what arrived. The selection stays with the newest, unless the user has moved it.
func (in *Inbox) Add(arrived Arrived) []tea.Msg {
	l := &in.heard
	isAtNewest := l.selected >= len(l.items)-1
	var asked []tea.Msg
	for _, e := range arrived.Exchanges {
		l.items = append(l.items, &item{exchange: &e})
		if e.SaveErr != nil {
			asked = []tea.Msg{status.Complain(e.SaveErr)}
		}
	}
	l.dropOldest()
	if isAtNewest {
		l.move(len(l.items))
	}
	return asked
}

// dropOldest always keeps the newest, whatever its size.
func (l *list) dropOldest() {
	size := 0
	for _, it := range l.items {
		size += it.size()
	}
	count := 0
	for count < len(l.items)-1 && (size > maxBytes || len(l.items)-count > maxItems) {
		size -= l.items[count].size()
		count++
	}
	l.items = slices.Delete(l.items, 0, count)
	l.dropped += count
	l.selected = max(0, l.selected-count)
	l.top = max(0, l.top-count)
}
