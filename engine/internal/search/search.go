// Package search runs altered schemes until one yields what was received.
// Diagnosis starts from the right scheme and looks for the fewest mistakes;
// inference starts from the commonest scheme and looks for the cheapest changes.
package search

import (
	"context"
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

// An Alteration is one small change to a scheme, a message or a key.
type Alteration struct {
	Slot  string // two alterations of one slot exclude each other
	Did   string // completes "the signer …"
	Cost  int    // from 1; the rarer, the higher
	Apply func(*Trial)

	Kind string // of mistake, for a diagnosis
	Fix  string // if the slot's usual advice does not fit
}

// A Combination is alterations that are applied in order.
type Combination []*Alteration

// Combinations yields each choice of up to most alterations, from different
// slots, whose costs add up to exactly cost.
func Combinations(all []*Alteration, cost, most int) iter.Seq[Combination] {
	return func(yield func(Combination) bool) { combine(nil, all, cost, most, yield) }
}

func combine(chosen Combination, rest []*Alteration, cost, most int, yield func(Combination) bool) bool {
	if cost == 0 {
		return yield(chosen)
	}
next:
	for i, a := range rest {
		if a.Cost > cost || len(chosen) == most || a.Cost < cost && len(chosen) == most-1 {
			continue
		}
		for _, c := range chosen {
			if c.Slot == a.Slot {
				continue next
			}
		}
		if !combine(append(chosen[:len(chosen):len(chosen)], a), rest[i+1:], cost-a.Cost, most, yield) {
			return false
		}
	}
	return true
}

// A Search counts trials against a budget. The budget is a count and not a time,
// so that the same input gives the same answer on every machine.
type Search struct {
	Budget   int
	Progress func(tried int) // may be nil
	Greedy   bool            // stop soon after the first that fits

	Tried   int
	Stopped bool // by the budget or the context, with combinations left
}

// Run returns the combinations that fit, in their order. It calls fits from
// several goroutines.
func (s *Search) Run(ctx context.Context, all iter.Seq[Combination], fits func(Combination) bool) []Combination {
	const batchSize = 512
	var found, batch []Combination
	flush := func() {
		for i, ok := range parallel(ctx, batch, fits) {
			if ok {
				found = append(found, batch[i])
			}
		}
		if s.Tried, batch = s.Tried+len(batch), batch[:0]; s.Progress != nil {
			s.Progress(s.Tried)
		}
	}
	for c := range all {
		if s.Stopped = s.Tried+len(batch) >= s.Budget || ctx.Err() != nil; s.Stopped {
			break
		}
		if batch = append(batch, c); len(batch) == batchSize {
			if flush(); s.Greedy && found != nil {
				break
			}
		}
	}
	flush()
	return found
}

func parallel(ctx context.Context, batch []Combination, fits func(Combination) bool) []bool {
	results := make([]bool, len(batch))
	var next atomic.Int64
	var workers sync.WaitGroup
	// Each worker holds its own copies of the message, so their number is bounded.
	for range min(runtime.GOMAXPROCS(0), 4, len(batch)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(batch) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				results[i] = fits(batch[i])
			}
		})
	}
	workers.Wait()
	return results
}
