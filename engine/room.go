package engine

import (
	"hash/maphash"
	"slices"

	"sigscope/engine/message"
)

// A room is memory for the results of stages, which a [Drafter] uses again and again.
// Each request ends the life of the last result of its kind. A nil room gives new memory.
type room struct {
	fields  []message.Field
	entries []entry
	pairs   builder
	text    builder

	orders map[int][]int32 // by length
	spare  []int32

	rough bool // for its builders
	memo  entryMemo

	allowance allowance
}

func (r *room) forFields(n int) []message.Field {
	if r == nil {
		return make([]message.Field, 0, n)
	}
	r.fields = slices.Grow(r.fields[:0], n)
	return r.fields
}

func (r *room) forEntries(n int) []entry {
	if r == nil {
		return make([]entry, 0, n)
	}
	r.entries = slices.Grow(r.entries[:0], n)
	return r.entries
}

func (r *room) forPairs(bytes, spans int) builder {
	if r == nil {
		return newBuilder(bytes, spans)
	}
	return r.pairs.emptied(bytes, spans, r.rough)
}

func (r *room) forString(bytes, spans int) builder {
	if r == nil {
		return newBuilder(bytes, spans)
	}
	return r.text.emptied(bytes, spans, r.rough)
}

// lastOrder returns the indexes of n entries as the last sort of so many left them.
// The next entries are mostly the same ones, and then sorting takes a single pass.
func (r *room) lastOrder(n int) []int32 {
	const longestKept = 2048
	if r == nil || n > longestKept {
		return indexes(n)
	}
	if r.orders == nil {
		r.orders = map[int][]int32{}
	}
	if r.orders[n] == nil {
		r.orders[n] = indexes(n)
	}
	return r.orders[n]
}

// spareCopy returns an order from lastOrder that may be written into.
func (r *room) spareCopy(order []int32) []int32 {
	if r == nil {
		return order
	}
	r.spare = append(r.spare[:0], order...)
	return r.spare
}

func (b *builder) emptied(bytes, spans int, rough bool) builder {
	b.rough = rough
	b.bytes = slices.Grow(b.bytes[:0], bytes)
	b.spans = slices.Grow(b.spans[:0], spans)
	return *b
}

func (r *room) forAllowance(in Input) *allowance {
	if r == nil {
		return new(allowanceFor(in))
	}
	r.allowance = allowanceFor(in)
	return &r.allowance
}

func (r *room) entryMemo() *entryMemo {
	if r == nil {
		return nil
	}
	return &r.memo
}

// An entryMemo keeps what fields have become under the present rules for names and
// values. From one trial to the next, most fields stay as they were.
type entryMemo struct {
	rules  int // counts the changes of those rules, from 1
	places [256]remembered
}

type remembered struct {
	rules int
	field message.Field
	entry entry
}

var memoSeed = maphash.MakeSeed()

// placeOf may give two names one place, which only makes them cost more.
func (m *entryMemo) placeOf(name string) *remembered {
	return &m.places[maphash.String(memoSeed, name)%uint64(len(m.places))]
}

func (m *entryMemo) forget() { m.rules++ }
