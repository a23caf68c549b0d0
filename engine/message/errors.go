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

	ErrTooManyFields = hint.New("the message is over the limit of 100,000 fields that average under 8 bytes",
		"give one message, without padding")
)

// Each field takes some 40 bytes beside its text, so many tiny ones would dwarf the input.
const (
	maxTinyFields = 100_000
	tinyFieldSize = 8
)

func tooManyFields(count, size int) bool {
	return count > maxTinyFields && size < count*tinyFieldSize
}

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
	if e.Offset < 0 {
		return fmt.Sprintf("line %d, column %d of the payload: %s", e.Line, e.Column, e.Problem)
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Problem)
}

func syntaxError(text string, at int, problem string) error {
	e := &SyntaxError{Problem: problem, text: text, at: min(at, len(text))}
	e.place(text)
	if strings.TrimSpace(text[e.at:]) == "" {
		return hint.Add(e, "the paste looks cut off: copy it again, up to its last character")
	}
	return hint.Add(e, "fix the text there, or paste it again from its source")
}

// expected describes a missing token. It quotes nothing, since the text may hold a secret.
func expected(text string, at int, what string) error {
	if at >= len(text) {
		return syntaxError(text, at, "the text ends where "+what+" should follow")
	}
	return syntaxError(text, at, "expected "+what)
}

// placeIn makes a syntax error count from the start of the whole paste.
func placeIn(source string, err error) {
	if e, ok := errors.AsType[*SyntaxError](err); ok {
		e.place(source)
	}
}

// place counts the line and column within source, if the text is a part of it.
func (e *SyntaxError) place(source string) {
	start := strings.LastIndex(source, e.text)
	if start < 0 {
		e.Offset = -1
		e.Line, e.Column = positionAfter(e.text[:e.at])
		return
	}
	e.Offset = start + e.at
	e.Line, e.Column = positionAfter(source[:e.Offset])
}

// positionAfter returns the line and column of the character that follows text.
func positionAfter(text string) (line, column int) {
	lineEnds := strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
	lastLine := text[strings.LastIndexAny(text, "\r\n")+1:]
	return 1 + lineEnds, 1 + utf8.RuneCountInString(lastLine)
}
