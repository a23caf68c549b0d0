package engine

import (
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
	return r.pairs.emptied(bytes, spans)
}

func (r *room) forString(bytes, spans int) builder {
	if r == nil {
		return newBuilder(bytes, spans)
	}
	return r.text.emptied(bytes, spans)
}

func (b *builder) emptied(bytes, spans int) builder {
	b.bytes = slices.Grow(b.bytes[:0], bytes)
	b.spans = slices.Grow(b.spans[:0], spans)
	return *b
}
