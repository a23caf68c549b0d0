// Package infer works out an unknown scheme from signed examples and their key.
//
// It first finds each place in the message that holds something shaped like a signature
// (carrier.go). For each it starts a hunt from the commonest scheme there is, sorted
// name=value pairs, and tries changes to it in the order of their rarity: other layouts,
// fixed lists of fields, and the raw body with parts of the request (trials.go). Each
// string is tried with the secret in several places (secret.go).
//
// What [Scheme] returns has verified every example through the engine, and comes with
// the choices that the examples leave open.
package infer

import (
	"context"
	"slices"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/search"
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
	key, err := pickKey(examples[0].Keys)
	if err != nil {
		return Result{}, err
	}
	examples = withKey(examples, key)
	first := examples[0]
	carriers, err := findCarriers(first, key)
	if err != nil {
		return Result{}, err
	}
	carriers = withRoots(carriers, first.Message)

	s := search.Search{Budget: budgetFor(first.Message), Progress: progress, Greedy: true}
	hunts := make([]*hunt, len(carriers)) // each is set up when its turn first comes
	for cost := 0; cost <= maxCost && !s.Stopped; cost++ {
		for i, c := range carriers {
			if cost < c.cost {
				continue
			}
			if hunts[i] == nil {
				hunts[i] = newHunt(c, key, examples)
			}
			if found := hunts[i].run(ctx, &s, cost-c.cost); found != nil {
				return Result{Scheme: found, Unsettled: unsettled(found, examples), Tried: s.Tried}, nil
			}
		}
	}
	return Result{Tried: s.Tried}, nil
}

func budgetFor(m *message.Message) int {
	trialSize := trialOverhead + len(m.Body) + fieldOverhead*len(m.Params())
	return max(1, workBudget/trialSize)
}

// isLarge reports whether looking at each alteration by itself would use up the budget.
func isLarge(example engine.Input) bool { return len(example.Message.Body) > 16<<10 }

// pickKey goes by the kind of the first key given.
func pickKey(ring keys.Ring) (keys.Key, error) {
	all, err := ring.All()
	if len(all) == 0 {
		return keys.Key{}, err
	}
	kind := all[0].Kind
	if kind == keys.ECDSA || kind == keys.Ed25519 {
		return keys.Key{}, hint.New("an "+string(kind)+" scheme cannot be inferred",
			"inference takes a shared secret or an RSA key")
	}
	return ring.Pick(keys.Want{Kind: kind})
}

func withKey(examples []engine.Input, key keys.Key) []engine.Input {
	examples = slices.Clone(examples)
	for i := range examples {
		examples[i].Keys = keys.Hold(key)
	}
	return examples
}

func verifiesAll(s *engine.Scheme, examples []engine.Input) bool {
	for _, in := range examples {
		if engine.Verify(s, in).Verdict != engine.Match {
			return false
		}
	}
	return true
}
