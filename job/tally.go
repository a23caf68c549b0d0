package job

import (
	"fmt"

	"sigscope/engine"
)

// A Tally counts the signed messages of a capture by their verdicts.
type Tally struct {
	Matched    int
	Cautioned  int // those of Matched that have a caution
	Mismatched int
	Unchecked  int
}

// Add counts one more message.
func (t *Tally) Add(r Result) {
	switch r.Verdict() {
	case engine.Match:
		t.Matched++
	case engine.Mismatch:
		t.Mismatched++
	case engine.Unchecked:
		t.Unchecked++
	}
	if r.Cautions() != nil {
		t.Cautioned++
	}
}

// Total returns how many messages were counted.
func (t Tally) Total() int { return t.Matched + t.Mismatched + t.Unchecked }

// String says how many match, as in "37 of 40 match".
func (t Tally) String() string {
	verb := "match"
	if t.Matched == 1 {
		verb = "matches"
	}
	text := fmt.Sprintf("%d of %d %s", t.Matched, t.Total(), verb)
	if t.Cautioned > 0 {
		text += fmt.Sprintf(", %d with a caution", t.Cautioned)
	}
	return text
}
