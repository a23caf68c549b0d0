package infer

import (
	"context"
	"iter"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/internal/search"
)

// A hunt is the search for one guess at where the signature is.
type hunt struct {
	carrier
	hasSecret bool // and not an RSA key
	examples  []engine.Input
	base      search.Trial
	changes   []*search.Alteration // of the base, each of which changes a byte
}

func newHunt(c carrier, key keys.Key, examples []engine.Input) *hunt {
	commonest := engine.NewScheme()
	commonest.Signature = c.rule
	commonest.Inputs = c.inputs
	commonest.Algorithm = c.algorithms[0].Name()
	commonest.Fields.Drop = []string{"null", "empty"}
	commonest.Fields.Root = c.root

	first := examples[0]
	h := &hunt{
		carrier:   c,
		hasSecret: key.Kind == keys.Secret,
		examples:  examples,
		base:      search.Trial{Scheme: *commonest, Input: first},
	}
	if len(first.Message.Params()) == 0 {
		return h
	}
	h.changes = slices.Concat(search.Layouts(), h.selections(), h.sealings())
	if !isLarge(first) {
		h.changes = h.effective(h.changes)
	}
	return h
}

// effective keeps one alteration of a slot for each different effect.
func (h *hunt) effective(all []*search.Alteration) []*search.Alteration {
	type slotEffect struct{ slot, effect string }
	var bench search.Bench
	none, _ := h.effectOf(&bench, nil)
	seen := map[slotEffect]bool{}

	var kept []*search.Alteration
	for _, a := range all {
		effect, works := h.effectOf(&bench, search.Combination{a})
		if !works || effect == none || seen[slotEffect{a.Slot, effect}] {
			continue
		}
		seen[slotEffect{a.Slot, effect}] = true
		kept = append(kept, a)
	}
	return kept
}

// effectOf returns all that decides the examples' signatures, if each has a string.
func (h *hunt) effectOf(b *search.Bench, c search.Combination) (effect string, works bool) {
	t := h.base.With(c)
	parts := []string{t.Scheme.Digest, b.Run(t).Key}
	for _, example := range h.examples {
		t.Input = example
		o := b.Run(t)
		if !o.HasText {
			return "", false
		}
		parts = append(parts, string(o.Text))
	}
	return strings.Join(parts, "\x00"), true
}

// A round is some strings, each to be tried with the secret in some places.
type round struct {
	trials iter.Seq[search.Combination]
	places []place
}

// rounds returns everything of one cost. The secret's rarer places count as dearer.
func (h *hunt) rounds(cost int) []round {
	places := commonPlaces
	if !h.hasSecret {
		places = []place{nowhere}
	}
	rounds := []round{
		{h.fieldTrials(cost), places},
		{h.bodyTrials(cost), places},
		{h.listTrials(cost), places},
	}
	if !h.hasSecret {
		return rounds
	}
	rare := rarePlaces()
	return append(rounds,
		round{h.fieldTrials(cost - rareCost), rare},
		round{h.listTrials(cost - rareCost), rare},
	)
}

// run returns the first scheme of this cost that fits, or nil.
func (h *hunt) run(ctx context.Context, s *search.Search, cost int) *engine.Scheme {
	for _, r := range h.rounds(cost) {
		fits := func(b *search.Bench, t *search.Trial, _ search.Combination) bool {
			return h.complete(b, t, r.places) != nil
		}
		if found := s.Run(ctx, &h.base, r.trials, fits); found != nil {
			return h.complete(new(search.Bench), h.base.With(found[0]), r.places)
		}
	}
	return nil
}
