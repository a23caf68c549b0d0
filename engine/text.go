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
func (t Text) Has(role Role) bool { return hasRole(t.Spans, role) }

func hasRole(spans []Span, role Role) bool {
	return slices.ContainsFunc(spans, func(s Span) bool { return s.Role == role })
}

// quotable returns the text for an error or a note, which may cut or escape it so that a
// secret in it could no longer be found and masked.
func (t Text) quotable() string { return Secrets{}.HideText(t).Value }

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
	rough bool // only secrets and placeholders get spans, and those need not be exact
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
	b.mark(start, len(b.bytes), label, role)
}

// addAll appends what another builder holds.
func (b *builder) addAll(other *builder) {
	offset := len(b.bytes)
	b.bytes = append(b.bytes, other.bytes...)
	if len(other.spans) == 0 {
		return
	}
	first := other.spans[0]
	b.mark(offset+first.Start, offset+first.End, first.Label, first.Role) // only this one can extend a span

	rest := len(b.spans)
	b.spans = append(b.spans, other.spans[1:]...)
	for i := rest; i < len(b.spans); i++ {
		b.spans[i].Start += offset
		b.spans[i].End += offset
	}
}

func (b *builder) mark(start, end int, label string, role Role) {
	if b.rough && role < Secret {
		return
	}
	if n := len(b.spans); n > 0 {
		previous := &b.spans[n-1]
		if previous.Role == role && previous.Label == label {
			previous.End = end
			return
		}
	}
	b.spans = append(b.spans, Span{Start: start, End: end, Label: label, Role: role})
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
