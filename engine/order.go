package engine

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine/internal/glob"
	"sigscope/engine/message"
)

// An order is a rule for the order of the fields.
type order struct {
	explanation string
	compare     func(a, b string) int // nil to leave them as they are
	by          sortKey
}

// A sortKey is the part of a pair that is compared.
type sortKey uint8

const (
	byName sortKey = iota
	byNameThenValue
	byWholePair
)

// orders are the values of [Fields.Order].
var orders = map[string]order{
	"bytes":       {explanation: "Sort by name in byte order (Z before a)", compare: strings.Compare},
	"ignore-case": {explanation: "Sort by name, ignoring case", compare: compareIgnoringCase},
	"descending":  {explanation: "Sort by name from Z to A", compare: compareDescending},
	"name-value":  {explanation: "Sort by name and then by value", compare: strings.Compare, by: byNameThenValue},
	"pairs":       {explanation: "Sort the finished pairs", compare: strings.Compare, by: byWholePair},
	"pairs-ignore-case": {
		explanation: "Sort the finished pairs, ignoring case",
		compare:     compareIgnoringCase,
		by:          byWholePair,
	},
	onlyOrder:  {explanation: "Put the fields in the order of the provider's guide", compare: strings.Compare},
	"received": {explanation: "Keep the order of the message"},
	"listed":   {explanation: "Keep the order of the list"},
}

// onlyOrder is that of the patterns in [Fields.Only]. Names under one pattern go by bytes.
const onlyOrder = "only"

func compileOrder(f *Fields) order {
	o := orders[f.Ordering()]
	if f.Order != onlyOrder {
		return o
	}
	patterns := f.Only
	place := func(name string) int {
		return slices.IndexFunc(patterns, func(pattern string) bool { return glob.Match(pattern, name) })
	}
	o.compare = func(a, b string) int { return cmp.Or(cmp.Compare(place(a), place(b)), strings.Compare(a, b)) }
	return o
}

func compareIgnoringCase(a, b string) int {
	return strings.Compare(strings.ToLower(a), strings.ToLower(b))
}

func compareDescending(a, b string) int { return strings.Compare(b, a) }

// Ordering returns the order in force: a list keeps its own, and anything else is
// sorted by byte value.
func (f *Fields) Ordering() string {
	switch {
	case f.Order != "":
		return f.Order
	case f.List != nil || f.ListFrom != "":
		return "listed"
	}
	return "bytes"
}

func (o order) sorts() bool { return o.compare != nil }

// sortFields goes by names alone, since fields have no pairs yet.
func (o order) sortFields(fields []message.Field) {
	if o.sorts() {
		byName := func(a, b *message.Field) int { return o.compare(a.Name, b.Name) }
		sortStable(fields, byName, nil)
	}
}

// sortEntries takes the shape of a pair, which decides how whole pairs compare.
func (o order) sortEntries(entries []entry, pair pairShape, room *room) {
	var compare func(a, b *entry) int
	switch {
	case !o.sorts():
		return
	case o.by == byName:
		compare = func(a, b *entry) int { return o.compare(a.name, b.name) }
	case o.by == byNameThenValue:
		compare = func(a, b *entry) int { return cmp.Or(o.compare(a.name, b.name), o.compare(a.value, b.value)) }
	case !pair.hasName:
		compare = func(a, b *entry) int { return o.compare(a.value, b.value) }
	default:
		compare = func(a, b *entry) int {
			return o.compare(a.name+pair.between+a.value, b.name+pair.between+b.value)
		}
	}
	sortStable(entries, compare, room)
}

// sortStable takes n log n, which slices.SortStableFunc does not, and sorts in place.
// Ties go by index, so the result is the same whichever order the indexes start in.
func sortStable[T entry | message.Field](items []T, compare func(a, b *T) int, room *room) {
	from := room.lastOrder(len(items))
	slices.SortFunc(from, func(a, b int32) int {
		if order := compare(&items[a], &items[b]); order != 0 {
			return order
		}
		return int(a - b)
	})
	permute(items, room.spareCopy(from))
}

func indexes(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// permute moves the item at from[i] to i, for every i, by following each cycle.
// A place that is done points to itself.
func permute[T entry | message.Field](items []T, from []int32) {
	for start := range int32(len(items)) {
		if from[start] == start {
			continue
		}
		first := items[start]
		at := start
		for from[at] != start {
			next := from[at]
			items[at] = items[next]
			from[at] = at
			at = next
		}
		items[at] = first
		from[at] = at
	}
}
