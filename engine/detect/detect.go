// Package detect ranks schemes by how well they fit a message.
//
// It knows no provider. The evidence is what each scheme already says: where its
// signature travels, what shape that has, which headers and fields it signs, and
// the clues in its profile.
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
	return "the message has " + strings.Join(c.Reasons[:min(len(c.Reasons), 4)], ", ")
}

// Rank returns the schemes that have some evidence, the best first. One that
// verifies comes before any that does not, and ties keep their order.
func Rank(schemes []*engine.Scheme, in engine.Input) []Candidate {
	if in.Message == nil {
		in.Message = &message.Message{}
	}
	var ranked []Candidate
	for _, s := range schemes {
		w := weighing{Candidate: Candidate{Scheme: s}, in: in}
		if w.weigh(); w.wellFormed {
			w.Verified = verifies(s, in)
		}
		if w.Verified || w.Score > 0 && w.Reasons != nil {
			ranked = append(ranked, w.Candidate)
		}
	}
	slices.SortStableFunc(ranked, func(a, b Candidate) int { return cmp.Compare(b.standing(), a.standing()) })
	return ranked
}

// Weak reports whether the evidence is no more than a common name or two.
func (c Candidate) Weak() bool { return c.standing() < 3 }

func (c Candidate) standing() int {
	if c.Verified {
		return c.Score + 1000
	}
	return c.Score
}

// Sure reports whether the first candidate can be used without asking: it
// verifies, or it has good evidence and no other provider comes close.
func Sure(ranked []Candidate) bool {
	const enough, lead = 6, 3
	if len(ranked) == 0 {
		return false
	}
	best := ranked[0]
	rival := func(c Candidate) bool { return c.Scheme.Provider != best.Scheme.Provider && c.Score > best.Score-lead }
	return best.Verified || best.Score >= enough && !slices.ContainsFunc(ranked, rival)
}

// verifies never counts a check that anyone could have passed. The engine already
// refuses half of a key pair as a secret, so only a keyless scheme is left.
func verifies(s *engine.Scheme, in engine.Input) bool {
	if _, err := in.Keys.All(); errors.Is(err, keys.ErrNoKey) {
		return false
	}
	t := engine.Verify(s.Alone(), in)
	return t.Verdict == engine.Match && t.Key.Kind != ""
}
