package diagnose

import (
	"context"
	"crypto/sha256"
	"fmt"
	"iter"
	"slices"
	"sync"

	"sigscope/engine"
	"sigscope/engine/internal/search"
)

// distinct drops the alterations that change no byte, and those that do what an
// earlier one of their slot does. The commonest are looked at first, in case the
// budget ends.
func (d *diagnosis) distinct(ctx context.Context, s *search.Search, all []*search.Alteration) []*search.Alteration {
	var mutex sync.Mutex
	effects := map[*search.Alteration][sha256.Size]byte{}
	none, _ := effect(&d.base)
	byCost := slices.Clone(all)
	slices.SortStableFunc(byCost, func(a, b *search.Alteration) int { return a.Cost - b.Cost })
	tried := s.Tried
	s.Run(ctx, singles(byCost), func(c search.Combination) bool {
		if sum, ok := effect(d.base.With(c)); ok && sum != none {
			mutex.Lock()
			defer mutex.Unlock()
			effects[c[0]] = sum
		}
		return false
	})
	s.Tried, s.Budget = tried, s.Budget-(s.Tried-tried)

	seen := map[string]bool{}
	return slices.DeleteFunc(all, func(a *search.Alteration) bool {
		sum, changes := effects[a]
		id := a.Slot + string(sum[:])
		repeated := seen[id]
		seen[id] = true
		return !changes || repeated
	})
}

// effect sums up everything about a trial that decides its signature.
func effect(t *search.Trial) (sum [sha256.Size]byte, ok bool) {
	text, ok := t.Text()
	key, _ := engine.MACKey(&t.Scheme, t.Input)
	h := sha256.New()
	fmt.Fprintf(h, "%q %s %s %t %s", search.Filter(t.MACKey, string(key)), t.Scheme.Algorithm, t.Scheme.Digest, t.Swapped, text.Value)
	return [sha256.Size]byte(h.Sum(nil)), ok
}

func singles(all []*search.Alteration) iter.Seq[search.Combination] {
	return func(yield func(search.Combination) bool) {
		for _, a := range all {
			if !yield(search.Combination{a}) {
				return
			}
		}
	}
}

func pairs(all []*search.Alteration, cost int) iter.Seq[search.Combination] {
	return func(yield func(search.Combination) bool) {
		for c := range search.Combinations(all, cost, 2) {
			if len(c) == 2 && !yield(c) {
				return
			}
		}
	}
}

// variantsLast puts a named mistake before a dialect that makes the same one. The
// search needs them the other way round, since a dialect replaces the scheme.
func variantsLast(found []search.Combination) []search.Combination {
	rank := func(c search.Combination) int {
		if len(c) > 0 && c[0].Slot == variantSlot {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(found, func(a, b search.Combination) int { return rank(a) - rank(b) })
	return found
}
