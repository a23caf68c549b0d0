// Package detect ranks schemes by how well they fit a message.
//
// It knows no provider. The evidence is what each scheme already says: where its
// signature travels, what shape that has, which headers and fields it signs, and
// the clues in its profile.
//
// [Rank] weighs that evidence, and tries the key on each scheme whose signature
// has the right shape. [Sure] says whether the best can be used without asking.
package detect

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
)

// Scores, in the units of the weights of evidence.
const (
	weakBelow     = 3    // a field called sign, or a common name or two
	sureFrom      = 6    // a signature's own header, and something more
	sureLead      = 3    // over every other provider
	verifiedBonus = 1000 // more than any evidence adds up to
)

// maxReasons is as many as fit in a sentence.
const maxReasons = 4

// A Candidate is a scheme with the evidence for it.
type Candidate struct {
	Scheme   *engine.Scheme
	Verified bool // the signature matches, and the user's key took part
	Score    int  // comparable within one ranking only
	Reasons  []string
}

// Why returns the reasons as a phrase.
func (c Candidate) Why() string {
	if c.Verified {
		return "the signature matches with this key"
	}
	shown := c.Reasons[:min(len(c.Reasons), maxReasons)]
	return "the message has " + strings.Join(shown, ", ")
}

// Weak reports whether the evidence is no more than a common name or two.
func (c Candidate) Weak() bool { return c.standing() < weakBelow }

func (c Candidate) standing() int {
	if c.Verified {
		return c.Score + verifiedBonus
	}
	return c.Score
}

// Rank returns the schemes that have some evidence, the best first. One that
// verifies comes before any that does not, and ties keep their order.
func Rank(schemes []*engine.Scheme, in engine.Input) []Candidate {
	if in.Message == nil {
		in.Message = &message.Message{}
	}

	var ranked []Candidate
	for _, s := range schemes {
		c := consider(s, in)
		hasEvidence := c.Score > 0 && len(c.Reasons) > 0
		if c.Verified || hasEvidence {
			ranked = append(ranked, c)
		}
	}
	slices.SortStableFunc(ranked, func(a, b Candidate) int { return cmp.Compare(b.standing(), a.standing()) })
	return ranked
}

// Sure reports whether the first candidate can be used without asking: it
// verifies, or it has good evidence and no other provider comes close.
func Sure(ranked []Candidate) bool {
	if len(ranked) == 0 {
		return false
	}
	best := ranked[0]
	if best.Verified {
		return true
	}

	isCloseRival := func(c Candidate) bool {
		return c.Scheme.Provider != best.Scheme.Provider && best.Score-c.Score < sureLead
	}
	return best.Score >= sureFrom && !slices.ContainsFunc(ranked, isCloseRival)
}

func consider(s *engine.Scheme, in engine.Input) Candidate {
	ofSignature, wellFormed := weighSignature(s, in)
	all := slices.Concat(
		ofSignature,
		weighClues(s.Detect, in.Message),
		weighSignedParts(s, in),
		weighList(s.Fields.List, in.Message),
		weighDirection(s.Detect, in.Message),
		weighKey(s, in.Keys),
	)

	c := Candidate{Scheme: s, Verified: wellFormed && verifies(s, in)}
	for _, e := range all {
		c.Score += e.weight
		if e.reason != "" && !slices.Contains(c.Reasons, e.reason) {
			c.Reasons = append(c.Reasons, e.reason)
		}
	}
	return c
}

// verifies never counts a check that anyone could have passed. The engine already
// refuses half of a key pair as a secret, so only a keyless scheme is left.
func verifies(s *engine.Scheme, in engine.Input) bool {
	if _, err := in.Keys.All(); errors.Is(err, keys.ErrNoKey) {
		return false
	}
	trace := engine.Verify(s.Alone(), in)
	return trace.Verdict == engine.Match && trace.Key.Kind != ""
}
