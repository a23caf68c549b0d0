// Package infer works out an unknown scheme from signed examples and their key.
//
// It starts from the commonest scheme there is, sorted name=value pairs, and tries
// changes to it in the order of their rarity. What it returns has verified every
// example through the engine.
package infer

import (
	"context"
	"iter"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
)

// A Result is a scheme that fits the examples.
type Result struct {
	Scheme    *engine.Scheme // nil if none was found
	Unsettled []string       // the choices on which the examples are silent
	Tried     int            // how many ways of making the string were run
}

// The budget, in the bytes that the trials go through, and the rarest scheme sought.
const (
	workBudget    = 400 << 20
	trialOverhead = 1 << 10
	fieldOverhead = 64
	maxCost       = 12
)

// Scheme searches for a scheme under which every example verifies. The error is
// for examples that cannot be searched; finding nothing is not one.
func Scheme(ctx context.Context, examples []engine.Input, progress func(tried int)) (Result, error) {
	if len(examples) == 0 || examples[0].Message == nil {
		return Result{}, hint.New("there is no example", "give a signed message")
	}
	first := examples[0]
	key, err := pickKey(first.Keys)
	if err != nil {
		return Result{}, err
	}
	examples = slices.Clone(examples)
	for i := range examples {
		examples[i].Keys = keys.Hold(key)
	}
	carriers, err := findCarriers(examples[0], key)
	if err != nil {
		return Result{}, err
	}
	for _, c := range carriers {
		for _, root := range roots(first.Message) {
			c.root, c.cost = root, c.cost+1
			carriers = append(carriers, c)
		}
	}
	s := search.Search{Budget: max(1, workBudget/(trialOverhead+len(first.Message.Body)+fieldOverhead*len(first.Message.Params()))), Progress: progress, Greedy: true}
	hunts := make([]*hunt, len(carriers))
	for cost := 0; cost <= maxCost && !s.Stopped; cost++ {
		for i, c := range carriers {
			if cost < c.cost {
				continue
			}
			if hunts[i] == nil {
				hunts[i] = newHunt(c, key, examples)
			}
			if found := hunts[i].run(ctx, &s, cost-c.cost); found != nil {
				return Result{found, unsettled(found, examples), s.Tried}, nil
			}
		}
	}
	return Result{Tried: s.Tried}, nil
}

// isLarge reports whether looking at each alteration by itself would use up the budget.
func isLarge(example engine.Input) bool { return len(example.Message.Body) > 16<<10 }

func pickKey(ring keys.Ring) (keys.Key, error) {
	all, err := ring.All()
	if len(all) == 0 {
		return keys.Key{}, err
	}
	if all[0].Kind == keys.ECDSA || all[0].Kind == keys.Ed25519 {
		return keys.Key{}, hint.New("an "+string(all[0].Kind)+" scheme cannot be inferred", "inference takes a shared secret or an RSA key")
	}
	return ring.Pick(keys.Want{Kind: all[0].Kind})
}

// A hunt is the search for one guess at where the signature is.
type hunt struct {
	carrier
	key      keys.Key
	examples []engine.Input
	base     search.Trial
	changes  []*search.Alteration // of the base, each of which changes a byte
}

func newHunt(c carrier, key keys.Key, examples []engine.Input) *hunt {
	h := &hunt{carrier: c, key: key, examples: examples, base: search.Trial{Scheme: *engine.NewScheme(), Input: examples[0]}}
	s := &h.base.Scheme
	s.Signature, s.Inputs, s.Algorithm = c.rule, c.inputs, c.algorithms[0].Name()
	s.Fields.Drop, s.Fields.Root = []string{"null", "empty"}, c.root
	if len(examples[0].Message.Params()) == 0 {
		return h
	}
	if h.changes = slices.Concat(search.Layouts(), h.selections(), h.sealings()); !isLarge(examples[0]) {
		h.changes = h.effective(h.changes)
	}
	return h
}

// effective keeps one alteration of a slot for each different effect.
func (h *hunt) effective(all []*search.Alteration) []*search.Alteration {
	effect := func(c ...*search.Alteration) string {
		t := h.base.With(c)
		key, _ := engine.MACKey(&t.Scheme, t.Input)
		parts := []string{t.Scheme.Digest, string(key)}
		for _, t.Input = range h.examples {
			text, ok := t.Text()
			if parts = append(parts, text.Value); !ok {
				return ""
			}
		}
		return strings.Join(parts, "\x00")
	}
	none, seen := effect(), map[string]bool{}
	return slices.DeleteFunc(all, func(a *search.Alteration) bool {
		got := effect(a)
		repeated := seen[a.Slot+got]
		seen[a.Slot+got] = true
		return got == "" || got == none || repeated
	})
}

// run tries everything of one cost. The secret's rarer places count as dearer.
func (h *hunt) run(ctx context.Context, s *search.Search, cost int) *engine.Scheme {
	rare := rarePlaces()
	rounds := []struct {
		trials iter.Seq[search.Combination]
		places []place
	}{
		{h.fieldTrials(cost), commonPlaces},
		{h.bodyTrials(cost), commonPlaces},
		{h.listTrials(cost), commonPlaces},
		{h.fieldTrials(cost - rareCost), rare},
		{h.listTrials(cost - rareCost), rare},
	}
	if h.key.Kind != keys.Secret {
		rounds = rounds[:3]
	}
	for _, round := range rounds {
		fits := func(c search.Combination) bool { return h.complete(h.base.With(c), round.places) != nil }
		if found := s.Run(ctx, round.trials, fits); found != nil {
			return h.complete(h.base.With(found[0]), round.places)
		}
	}
	return nil
}

func (h *hunt) fieldTrials(cost int) iter.Seq[search.Combination] {
	if cost < 0 || h.changes == nil {
		return func(func(search.Combination) bool) {}
	}
	return search.Combinations(h.changes, cost, cost)
}
