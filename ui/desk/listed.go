package desk

import (
	"cmp"
	"maps"

	"sigscope/internal/wire"
	"sigscope/job"
	"sigscope/ui/live"
	"sigscope/ui/pane"
)

// OpenListed asks for a desk with one message of the list.
type OpenListed struct {
	Number   int
	Job      job.Job
	Capture  string        // the text that it is in, if any
	Received *wire.Message // if it came from the wire
}

// AtListed reports whether a message of the list is in view.
func (s *Shelf) AtListed() bool { return s.current == s.listed }

// deskOfListed keeps the last message's desk, so that a look at the list loses no edit.
// The desk has the very Key pane of the one that it was opened from, since the list is judged
// with that.
func (s *Shelf) deskOfListed(request OpenListed) *Desk {
	if s.listed == nil || !s.listed.listed.isSame(request) || s.base != s.current {
		s.listed = New(request.Job, nil)
		s.listed.listed = request
	}
	s.base = s.current
	s.listed.slot(pane.KeyPane).pane = s.base.slot(pane.KeyPane).pane
	s.listed.settings.Profile = cmp.Or(s.base.settings.Profile, request.Job.Profile)
	s.listed.settings.Dialect = s.base.settings.Dialect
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
	if s.AtListed() {
		s.base.settings.Profile = chosen.Name
		s.base.settings.Dialect = chosen.Dialect
	}
}

// withOrigin lets what was read or received stand for the text, for as long as that is untouched.
func (d *Desk) withOrigin(work live.Work) live.Work {
	work.Number = d.listed.Number
	isEdited := work.Job.Message != d.settings.Message
	isReadAsBefore := work.Job.Reading == d.listed.Job.Reading
	if isEdited || !isReadAsBefore {
		work.Job.Parsed = nil
	}
	if !isEdited {
		work.Received = d.listed.Received
	}
	if isEdited && isReadAsBefore && d.listed.Received != nil {
		work.Job.Reading.Form = "" // it need not be HTTP any more
	}
	return work
}

func (d *Desk) slot(name pane.Name) *slot {
	for i := range d.slots {
		if d.slots[i].name == name {
			return &d.slots[i]
		}
	}
	return nil
}
