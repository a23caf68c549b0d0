package desk

import (
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/ui/live"
	"sigscope/ui/pane"
	"sigscope/ui/status"
)

// Freshen asks for a new nonce, request id and time, in the message or the inputs.
type Freshen struct{ Now time.Time }

func (d *Desk) freshen(facts pane.Facts, now time.Time) []tea.Msg {
	o := facts.Outcome
	if o.Scheme == nil || o.Input.Message == nil {
		return []tea.Msg{status.Warn("Choose a profile first, with ctrl+p.")}
	}
	in := o.Input
	in.Now = now
	fresh, err := engine.Freshen(o.Scheme, in)
	if err != nil {
		return []tea.Msg{status.Complain(err)}
	}

	var asked []tea.Msg
	if text, changed := freshText(in.Message, *fresh.Message); changed {
		asked = d.notify(facts, pane.FreshMessage{Text: text})
	}
	done := status.Good("Filled in fresh values. ctrl+x copies the finished message.")
	return slices.Concat(asked, d.notify(facts, pane.FreshVars{Vars: fresh.Vars}), []tea.Msg{done, live.Changed{}})
}

// freshText writes the fresh message, if it differs in more than its headers.
func freshText(old *message.Message, fresh message.Message) (text string, changed bool) {
	if old.Body == fresh.Body && old.URL == fresh.URL {
		return "", false
	}
	if len(old.Headers) == 0 {
		fresh.Headers = nil // they go into the inputs
	}
	return fresh.String(), true
}
