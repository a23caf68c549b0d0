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

// distinct drops the alterations that change no byte, and those that do what a
// commoner one of their slot does. The commonest are looked at first, in case the
// budget ends.
func (d *diagnosis) distinct(ctx context.Context, all []*search.Alteration) (_ []*search.Alteration, unseen bool) {
	var mutex sync.Mutex
	effects := map[*search.Alteration][sha256.Size]byte{}
	none, _ := effect(&d.base)
	byCost := slices.Clone(all)
	slices.SortStableFunc(byCost, func(a, b *search.Alteration) int { return a.Cost - b.Cost })
	s := search.Search{Budget: d.budget}
	s.Run(ctx, singles(byCost), func(c search.Combination) bool {
		if sum, ok := effect(d.base.With(c)); ok && sum != none {
			mutex.Lock()
			defer mutex.Unlock()
			effects[c[0]] = sum
		}
		return false
	})

	kept, seen := map[*search.Alteration]bool{}, map[string]bool{}
	for _, a := range byCost {
		if sum, changes := effects[a]; changes && !seen[a.Slot+string(sum[:])] {
			kept[a], seen[a.Slot+string(sum[:])] = true, true
		}
	}
	return slices.DeleteFunc(all, func(a *search.Alteration) bool { return !kept[a] }), s.Stopped
}

// effect sums up everything about a trial that decides its signature.
func effect(t *search.Trial) (sum [sha256.Size]byte, ok bool) {
	text, ok := t.Text()
	key, _ := engine.MACKey(&t.Scheme, t.Input)
	return sha256.Sum256(fmt.Appendf(nil, "%q %s %s %t %s", search.Filter(t.MACKey, string(key)), t.Scheme.Algorithm, t.Scheme.Digest, t.Swapped, text.Value)), ok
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

// isNamed reports whether the mistakes are spelled out, rather than left to a
// dialect or a sibling scheme. One of those is always first, as it replaces the scheme.
func isNamed(c search.Combination) bool { return len(c) == 0 || c[0].Slot != variantSlot }

// likelier orders explanations that all reproduce the value.
func likelier(a, b search.Combination) int {
	rarity := func(c search.Combination) int {
		sum := 0
		for _, mistake := range c {
			sum += mistake.Cost
		}
		if !isNamed(c) {
			sum += 100
		}
		return sum
	}
	return rarity(a) - rarity(b)
}
