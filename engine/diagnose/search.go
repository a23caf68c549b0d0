package diagnose

import (
	"context"
	"crypto"
	"iter"
	"slices"
	"sync"

	"sigscope/internal/search"
)

// The budget. A trial costs about as much as the bytes that it goes through, so
// the number of trials falls as messages grow.
const (
	workBudget    = 96 << 20 // bytes
	trialOverhead = 1 << 10
	rarestPair    = 6 // the highest cost of two mistakes together

	// curveCost is that of checking an ECDSA or Ed25519 signature, in trials of a short string.
	curveCost = 40
)

// budget returns how many trials may be made.
func (sc *scene) budget(g goal) int {
	size := max(len(sc.trace.String.Value), len(sc.message.Body))
	trials := workBudget / (trialOverhead + size)
	if _, isCurve := g.(curveGoal); isCurve {
		return min(trials, workBudget/trialOverhead/curveCost)
	}
	return trials
}

// search looks for the fewest and commonest mistakes that reach the goal.
func (sc *scene) search(ctx context.Context, g goal) Report {
	budget := sc.budget(g)
	s := search.Search{Budget: max(budget, 1), Progress: sc.options.Progress}
	try := func(combinations iter.Seq[search.Combination]) []search.Combination {
		return s.Run(ctx, &sc.base, combinations, func(b *search.Bench, t *search.Trial, _ search.Combination) bool {
			_, reached := g.reached(b, t)
			return reached
		})
	}

	// The string may be right, and only the signature's writing wrong.
	if found := try(slices.Values([]search.Combination{{}})); found != nil {
		report := sc.explain(found, g)
		report.Tried = s.Tried
		return report
	}

	all, someUnseen := sc.distinct(ctx, slices.Concat(sc.mistakes(), g.mistakes(sc)), budget)
	kinds := kindsOf(all)
	found := try(search.Singles(all))
	// A dialect or a sibling may be two mistakes in one, and those are worth naming.
	for cost := 2; cost <= rarestPair && !s.Stopped && !slices.ContainsFunc(found, isNamed); cost++ {
		if found != nil {
			all = slices.DeleteFunc(all, isVariant)
		}
		found = append(found, try(pairs(all, cost))...)
	}

	report := sc.explain(found, g)
	report.Tried = s.Tried
	report.Kinds = kinds
	report.Stopped = found == nil && (s.Stopped || someUnseen)
	return report
}

func pairs(all []*mistake, cost int) iter.Seq[search.Combination] {
	return func(yield func(search.Combination) bool) {
		for c := range search.Combinations(all, cost, 2) {
			if len(c) == 2 && !yield(c) {
				return
			}
		}
	}
}

func kindsOf(mistakes []*mistake) []string {
	var kinds []string
	for _, m := range mistakes {
		if !slices.Contains(kinds, m.Kind) {
			kinds = append(kinds, m.Kind)
		}
	}
	return kinds
}

// An effect is everything about a trial that decides its signature.
type effect struct {
	textSum   string
	key       string
	algorithm string
	digest    string
	swapped   bool
}

func effectOf(b *search.Bench, t *search.Trial) (e effect, hasText bool) {
	o := b.Run(t)
	e = effect{
		textSum:   string(b.Sum(crypto.SHA256, o.Text)),
		key:       o.Key,
		algorithm: t.Scheme.Algorithm,
		digest:    t.Scheme.Digest,
		swapped:   t.Swapped,
	}
	return e, o.HasText
}

// distinct drops the mistakes that change no byte, and those that do what a commoner
// one of their slot does. The commonest are looked at first, in case the budget ends.
func (sc *scene) distinct(ctx context.Context, all []*mistake, budget int) (_ []*mistake, someUnseen bool) {
	byCost := slices.Clone(all)
	slices.SortStableFunc(byCost, func(a, b *mistake) int { return a.Cost - b.Cost })
	effects, someUnseen := sc.effects(ctx, byCost, budget)

	type slotEffect struct {
		slot string
		effect
	}
	seen := map[slotEffect]bool{}
	kept := map[*mistake]bool{}
	for _, m := range byCost {
		e, changesSomething := effects[m]
		if changesSomething && !seen[slotEffect{m.Slot, e}] {
			seen[slotEffect{m.Slot, e}] = true
			kept[m] = true
		}
	}
	return slices.DeleteFunc(all, func(m *mistake) bool { return !kept[m] }), someUnseen
}

// effects returns that of each mistake which has one.
func (sc *scene) effects(ctx context.Context, all []*mistake, budget int) (_ map[*mistake]effect, someUnseen bool) {
	none, _ := effectOf(new(search.Bench), &sc.base)
	effects := map[*mistake]effect{}
	var mutex sync.Mutex

	s := search.Search{Budget: budget}
	s.Run(ctx, &sc.base, search.Singles(all), func(b *search.Bench, t *search.Trial, c search.Combination) bool {
		if e, hasText := effectOf(b, t); hasText && e != none {
			mutex.Lock()
			defer mutex.Unlock()
			effects[c[0]] = e
		}
		return false
	})
	return effects, s.Stopped
}
