package message

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
)

// Errors for input beyond the limits.
var (
	ErrTooLarge = hint.New("the message is over the limit of 32 MiB", "give one message, not a whole log")
	ErrTooDeep  = hint.New("the message is nested beyond the limit of 200 levels", "check that its brackets are closed")
)

// A SyntaxError is a fault at a place in the text.
type SyntaxError struct {
	Problem      string
	Line, Column int // from 1; the column counts characters

	// Offset is the place in the bytes given to [Read]. It is -1 if the fault is
	// in a payload that had to be decoded first; Line and Column then count
	// within that payload.
	Offset int

	text string // in which the fault was found
	at   int    // its place in text
}

func (e *SyntaxError) Error() string {
	within := ""
	if e.Offset < 0 {
		within = " of the payload"
	}
	return fmt.Sprintf("line %d, column %d%s: %s", e.Line, e.Column, within, e.Problem)
}

func syntaxError(text string, at int, problem string) error {
	e := &SyntaxError{Problem: problem, text: text, at: min(at, len(text))}
	e.place(text)
	advice := "fix the text there, or paste it again from its source"
	if strings.TrimSpace(text[e.at:]) == "" {
		advice = "the paste looks cut off: copy it again, up to its last character"
	}
	return hint.Add(e, advice)
}

// place counts the line and column within source, of which the text is a part.
func (e *SyntaxError) place(source string) {
	before := e.text[:e.at]
	if e.Offset = strings.LastIndex(source, e.text); e.Offset >= 0 {
		e.Offset += e.at
		before = source[:e.Offset]
	}
	e.Line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	e.Column = 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
}

// placeIn makes a syntax error count from the start of the whole paste.
func placeIn(source string, err error) {
	if e, ok := errors.AsType[*SyntaxError](err); ok {
		e.place(source)
	}
}

// expected describes a missing token. It quotes nothing, since the text may hold a secret.
func expected(text string, at int, what string) error {
	if at >= len(text) {
		return syntaxError(text, at, "the text ends where "+what+" should follow")
	}
	return syntaxError(text, at, "expected "+what)
}
