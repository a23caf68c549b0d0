package desk

import (
	"sigscope/internal/wire"
	"sigscope/job"
	"sigscope/ui/pane"
)

// OpenListed asks for a desk with one message of the list.
type OpenListed struct {
	Number   int
	Job      job.Job
	Received *wire.Message // if it came from the wire
}

// AtOwn reports whether the user's own desk is in view.
func (s *Shelf) AtOwn() bool { return s.current == s.own }

// deskOfListed keeps the last message's desk, so that a look at the list loses no edit.
// The desk has the very Key pane of the user's own, since the list is judged with that.
func (s *Shelf) deskOfListed(request OpenListed) *Desk {
	if s.listed == nil || !s.listed.listed.isSame(request) {
		s.listed = New(request.Job, nil)
		s.listed.listed = request
		s.listed.slot(pane.KeyPane).pane = s.own.slot(pane.KeyPane).pane
	}
	s.listed.settings.Profile = s.own.settings.Profile
	s.listed.settings.Dialect = s.own.settings.Dialect
	return s.listed
}

func (o OpenListed) isSame(other OpenListed) bool {
	return o.Number == other.Number && o.Received == other.Received && o.Job.Message == other.Job.Message
}

// shareProfile makes a profile that was chosen for one message of the list that of them all.
func (s *Shelf) shareProfile(chosen UseProfile) {
	if s.current == s.listed {
		s.own.settings.Profile = chosen.Name
		s.own.settings.Dialect = chosen.Dialect
	}
}

func (d *Desk) slot(name pane.Name) *slot {
	for i := range d.slots {
		if d.slots[i].name == name {
			return &d.slots[i]
		}
	}
	return nil
}
