package engine

import (
	"cmp"
	"slices"
)

// A Text is a string that remembers where each of its bytes came from.
type Text struct {
	Value string
	Spans []Span // in order, without gaps; nil for a text of one piece
}

// A Span is a run of bytes with one origin.
type Span struct {
	Start, End int
	Label      string // the field or reference, or "" for a literal
	Role       Role
}

// Role is the sort of origin that a span has.
type Role uint8

// The roles of a span.
const (
	Literal Role = iota // spelled out by the scheme
	Pair                // one of {fields}
	Part                // any other piece of the message
	Secret
	Missing // a placeholder for something not yet given
)

// Of returns the bytes of a span.
func (t Text) Of(s Span) string { return t.Value[s.Start:s.End] }

// Has reports whether any span has the role.
func (t Text) Has(role Role) bool {
	return slices.ContainsFunc(t.Spans, func(s Span) bool { return s.Role == role })
}

// At returns the span that holds the byte at offset, or the last one.
func (t Text) At(offset int) Span {
	if len(t.Spans) == 0 {
		return Span{End: len(t.Value)}
	}
	byEnd := func(s Span, end int) int { return cmp.Compare(s.End, end) }
	i, _ := slices.BinarySearchFunc(t.Spans, offset+1, byEnd)
	return t.Spans[min(i, len(t.Spans)-1)]
}

// Map returns the text with each span rewritten.
func (t Text) Map(change func(Span) string) Text {
	b := newBuilder(len(t.Value), len(t.Spans))
	for _, s := range t.Spans {
		b.add(change(s), s.Label, s.Role)
	}
	return b.text()
}

// Splice returns the text with the spans from i up to j replaced by one new span.
func (t Text) Splice(i, j int, text string, role Role) Text {
	b := newBuilder(len(t.Value)+len(text), len(t.Spans)+1)
	for _, s := range t.Spans[:i] {
		b.add(t.Of(s), s.Label, s.Role)
	}
	b.add(text, "", role)
	for _, s := range t.Spans[j:] {
		b.add(t.Of(s), s.Label, s.Role)
	}
	return b.text()
}

// A builder makes a [Text].
type builder struct {
	bytes []byte
	spans []Span
}

func newBuilder(bytes, spans int) builder {
	return builder{bytes: make([]byte, 0, bytes), spans: make([]Span, 0, spans)}
}

// add appends text, and extends the last span if that has the same origin.
func (b *builder) add(text, label string, role Role) {
	if text == "" {
		return
	}
	start := len(b.bytes)
	b.bytes = append(b.bytes, text...)
	b.mark(Span{Start: start, End: len(b.bytes), Label: label, Role: role})
}

// addAll appends what another builder holds.
func (b *builder) addAll(other *builder) {
	offset := len(b.bytes)
	b.bytes = append(b.bytes, other.bytes...)
	for _, s := range other.spans {
		s.Start += offset
		s.End += offset
		b.mark(s)
	}
}

func (b *builder) mark(s Span) {
	if n := len(b.spans); n > 0 {
		previous := &b.spans[n-1]
		if previous.Role == s.Role && previous.Label == s.Label {
			previous.End = s.End
			return
		}
	}
	b.spans = append(b.spans, s)
}

// truncate takes back everything after the first size bytes.
func (b *builder) truncate(size int) {
	b.bytes = b.bytes[:size]
	for len(b.spans) > 0 && b.spans[len(b.spans)-1].Start >= size {
		b.spans = b.spans[:len(b.spans)-1]
	}
	if n := len(b.spans); n > 0 {
		b.spans[n-1].End = size
	}
}

func (b *builder) text() Text { return Text{Value: string(b.bytes), Spans: b.spans} }
