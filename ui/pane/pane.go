// Package pane has the panes of the workbench, one to a file. It is not part of the
// supported API.
//
// A [Pane] owns what is typed into it and how far it is scrolled. All else that it
// knows comes in a [Context], and it asks for things by returning messages. It knows
// neither the other panes nor where it will be put: package desk lists and arranges them.
//
// A pane may also be a [Source], whose content is part of the work; a [Loader], which
// takes a file; and a [Form], in which each row takes the focus.
package pane

import (
	"errors"
	"math"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/render"
	"sigscope/ui/draw"
	"sigscope/ui/live"
)

// A Pane is a framed part of the workbench.
type Pane interface {
	// Rows returns how many rows it could use inside its frame. The box is its whole column.
	Rows(c Context) int
	// Arrange fits it to its box. It follows every update, so that View changes nothing.
	Arrange(c Context)
	// Update gets a key or a [Paste] when it has the focus, the mouse when that is over
	// it, and the notices that every pane gets. It returns what it asks for, in order.
	Update(c Context, msg tea.Msg) []tea.Msg
	// View fills its box.
	View(c Context) draw.View
}

// AllRows is the Rows of a pane that takes whatever the others leave.
const AllRows = math.MaxInt32

// A Source is a pane whose content is part of the work.
type Source interface {
	AddTo(work *live.Work)
}

// A Loader is a pane that a file can be opened into.
type Loader interface {
	// Load replaces the content with a file's bytes, unless it refuses them.
	Load(text string) error
}

// A Form is a pane in which each row takes the focus.
type Form interface {
	// Stops returns the rows, in order.
	Stops(c Context) []Row
	// StopAt returns the one nearest to a row of the terminal.
	StopAt(c Context, y int) Row
}

// A Name tells the panes apart.
type Name string

// A Row tells the rows of a [Form] apart.
type Row string

// A Place is what can have the focus.
type Place struct {
	Pane Name
	Row  Row // "" unless the pane is a Form
}

// Facts are what the root model tells every pane.
type Facts struct {
	Outcome  *live.Outcome
	Stale    bool   // the outcome is for an earlier work
	Progress string // of a search under way
	Reveal   bool
	Theme    *render.Theme
	Body     draw.Box // the room that the panes share

	// Revision goes up with each result of background work, and each change of size. A
	// pane that is slow to lay out need not do so after a mere keystroke.
	Revision int
}

// A Context is all that one pane knows of the rest.
type Context struct {
	Facts
	Work    live.Work // as it is now, which may be ahead of the outcome
	Focus   Place
	Focused bool // the focus is in this pane
	Box     draw.Box
}

// secrets returns what to mask.
func (c Context) secrets() engine.Secrets { return c.Outcome.Masked(c.Reveal) }

// syntaxError returns the fault that stopped the job, if it has a place in the message
// as that is now.
func (c Context) syntaxError() *message.SyntaxError {
	fault, isSyntax := errors.AsType[*message.SyntaxError](c.Outcome.Err)
	if !isSyntax || fault.Offset < 0 || c.Stale {
		return nil
	}
	return fault
}
