package desk

import (
	"maps"

	"sigscope/internal/wire"
	"sigscope/job"
	"sigscope/ui/pane"
)

// OpenListed asks for a desk with one message of the list.
type OpenListed struct {
	Number   int
	Job      job.Job
	Capture  string        // the text that it is in, if any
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
	s.listed.settings.Profile = request.Job.Profile
	s.listed.settings.Dialect = request.Job.Dialect
	return s.listed
}

func (o OpenListed) isSame(other OpenListed) bool {
	a := o.Job
	b := other.Job
	sameMessage := o.Number == other.Number && o.Received == other.Received && o.Capture == other.Capture
	sameReading := a.Message == b.Message && a.Reading == b.Reading && a.KeyOptions.Password == b.KeyOptions.Password
	return sameMessage && sameReading && a.Signature == b.Signature && maps.Equal(a.Vars, b.Vars)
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
