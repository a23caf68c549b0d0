package live

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/exchange"
	"sigscope/internal/wire"
)

// A Sender sends one request at a time, and remembers the address that the user gave last.
type Sender struct {
	address string
	current *sending // nil if there is none
}

type sending struct{ cancel context.CancelFunc }

// Send asks for a request to be sent. Only the user's confirmation may ask that.
type Send struct {
	Outgoing exchange.Outgoing
	Typed    string // the address, as the user gave it
}

// StopSending asks to wait no longer for the reply.
type StopSending struct{}

// Replied says how a sending ended. It is for [Sender.End].
type Replied struct {
	Outgoing exchange.Outgoing
	Answer   exchange.Answer
	Err      error

	run *sending
}

// NewSender returns a sender that offers an address from the command line, which may be empty.
func NewSender(address string) *Sender { return &Sender{address: address} }

// Address returns the one that the user gave last.
func (s *Sender) Address() string { return s.address }

// Start sends a request in the background.
func (s *Sender) Start(request Send) tea.Cmd {
	s.Stop()
	ctx, cancel := context.WithCancel(context.Background())
	run := &sending{cancel: cancel}
	s.current = run
	s.address = request.Typed

	out := request.Outgoing
	return func() tea.Msg {
		reply, err := wire.Send(ctx, out.To, out.Request, wire.DefaultLimits())
		if err != nil {
			return Replied{Outgoing: out, Err: err, run: run}
		}
		return Replied{Outgoing: out, Answer: out.Examine(ctx, reply), run: run}
	}
}

// Stop hangs up, if a request is under way.
func (s *Sender) Stop() {
	if s.current != nil {
		s.current.cancel()
		s.current = nil
	}
}

// End reports whether the user is still waiting for that reply.
func (s *Sender) End(msg Replied) bool {
	if msg.run != s.current {
		return false
	}
	s.Stop()
	return true
}
