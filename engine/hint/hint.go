// Package hint attaches advice to errors. The error says what is wrong, and
// its hint says what to do next; programs print the hint on a line of its own.
//
// [New] and [Add] attach a hint, and [Of] finds it however the error has been
// wrapped. [Unknown] writes both for a mistyped name.
package hint

import "errors"

type hinted struct {
	error
	hint string
}

func (h hinted) Unwrap() error { return h.error }

// New returns an error with a hint.
func New(problem, hint string) error { return Add(errors.New(problem), hint) }

// Add returns err with a hint, which hides any that err already has.
func Add(err error, hint string) error { return hinted{error: err, hint: hint} }

// Of returns the hint of err, or "" if it has none.
func Of(err error) string {
	h, _ := errors.AsType[hinted](err)
	return h.hint
}
