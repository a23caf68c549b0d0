package engine

import (
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/message"
)

// An allowance is how much a run may still read. It is the one thing that the stages share.
// A template within each pair or item may name the whole body, and a message may list one
// large field a thousand times, so that without it the work could grow with the square of the input.
type allowance struct{ bytes int }

var errTooMuchWork = hint.New("the scheme would read this message over 32 times, which is the limit",
	"look for a long list of names, or a template that names the body for each field")

func allowanceFor(in Input) allowance {
	const (
		times = 32
		least = 8 << 20 // which has room for the largest key, several times
	)
	size := 0
	if m := in.Message; m != nil {
		size = len(m.Body) + len(m.URL)
		for _, h := range m.Headers {
			size += len(h.Value)
		}
	}
	return allowance{bytes: least + times*size}
}

// spend reports whether the run may go on, and is the fault if not.
func (a *allowance) spend(bytes int, said *remarks) bool {
	a.bytes -= bytes
	if a.bytes < 0 {
		said.fail(errTooMuchWork)
	}
	return a.bytes >= 0
}

// costOfFinding counts each field, and the bytes of those that a path leads into.
func costOfFinding(fields []message.Field, path string) int {
	cost := len(fields)
	if !strings.Contains(path, ".") {
		return cost
	}
	for i := range fields {
		if _, leadsThere := pathBelow(path, fields[i].Name); leadsThere {
			cost += len(fields[i].Text)
		}
	}
	return cost
}
