package live

import (
	tea "charm.land/bubbletea/v2"

	"sigscope/profiles"
)

// An Evaluator keeps an outcome up with the edits. It runs one evaluation at a time,
// and passes over the edits that are overtaken meanwhile.
type Evaluator struct {
	library *profiles.Library
	outcome *Outcome
	running bool
	next    *Work // the last edit, if it came while an evaluation ran
}

// Changed asks for an evaluation, since the work or a profile has changed.
type Changed struct{}

// Evaluated says that an evaluation has ended. It is for [Evaluator.Update].
type Evaluated struct{ outcome *Outcome }

// NewEvaluator returns an evaluator whose outcome is empty.
func NewEvaluator(library *profiles.Library) *Evaluator {
	return &Evaluator{library: library, outcome: &Outcome{}}
}

// Outcome returns the latest outcome, which is never nil.
func (e *Evaluator) Outcome() *Outcome { return e.outcome }

// Stale reports whether there has been an edit since the one that the outcome is for.
func (e *Evaluator) Stale() bool { return e.running }

// Start evaluates a work, or has it follow the evaluation that is running.
func (e *Evaluator) Start(work Work) tea.Cmd {
	if e.running {
		e.next = &work
		return nil
	}
	e.running = true
	library := e.library
	last := e.outcome
	return func() tea.Msg { return Evaluated{outcome: Evaluate(library, work, last)} }
}

// Update takes an outcome. If that is stale already, it starts the next evaluation.
func (e *Evaluator) Update(msg Evaluated) tea.Cmd {
	e.outcome = msg.outcome
	e.running = false
	if e.next == nil {
		return nil
	}
	work := *e.next
	e.next = nil
	return e.Start(work)
}

// Amend takes the outcome with its diagnoses. It is the current one, since an edit
// would have stopped the search.
func (e *Evaluator) Amend(msg Diagnosed) { e.outcome = msg.outcome }
