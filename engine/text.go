package engine

import (
	"cmp"
	"slices"
	"sort"
	"strings"
)

// Mask stands for a secret. Its length gives nothing away.
const Mask = "••••••"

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
	i, _ := slices.BinarySearchFunc(t.Spans, offset+1, func(s Span, end int) int { return cmp.Compare(s.End, end) })
	return t.Spans[min(i, len(t.Spans)-1)]
}

// Map returns the text with each span rewritten.
func (t Text) Map(change func(Span) string) Text {
	b := builder{bytes: make([]byte, 0, len(t.Value)), spans: make([]Span, 0, len(t.Spans))}
	for _, s := range t.Spans {
		b.add(change(s), s.Label, s.Role)
	}
	return b.text()
}

// Splice returns the text with the spans from i up to j replaced by one new span.
func (t Text) Splice(i, j int, text string, role Role) Text {
	b := builder{bytes: make([]byte, 0, len(t.Value)+len(text)), spans: make([]Span, 0, len(t.Spans)+1)}
	for _, s := range t.Spans[:i] {
		b.add(t.Of(s), s.Label, s.Role)
	}
	b.add(text, "", role)
	for _, s := range t.Spans[j:] {
		b.add(t.Of(s), s.Label, s.Role)
	}
	return b.text()
}

// Secrets are the texts to hide until the user reveals them. Nil hides nothing.
type Secrets []string

// minSought is the shortest secret that is looked for in other text. Masking each
// "1" in a message would ruin it, and show what the secret is.
const minSought = 4

// Hide masks each secret wherever it occurs in text.
func (secrets Secrets) Hide(text string) string {
	for _, s := range secrets {
		if len(s) >= minSought {
			text = strings.ReplaceAll(text, s, Mask)
		}
	}
	return text
}

// HideText masks the secret spans of t, and secrets that the message itself holds.
func (secrets Secrets) HideText(t Text) Text {
	switch {
	case secrets == nil:
		return t
	case t.Spans == nil:
		return Text{Value: secrets.Hide(t.Value)}
	}
	return t.Map(func(s Span) string {
		if s.Role == Secret {
			return Mask
		}
		return secrets.Hide(t.Of(s))
	})
}

// With returns the secrets and some more, the longest first so that none is left
// half hidden.
func (secrets Secrets) With(more ...string) Secrets {
	all := append(Secrets{}, secrets...)
	for _, s := range more {
		if s != "" && !slices.Contains(all, s) {
			all = append(all, s)
		}
	}
	slices.SortStableFunc(all, func(a, b string) int { return len(b) - len(a) })
	return all
}

// WithStartsIn adds the longest start of each secret that text holds, since a secret
// that is cut off or mistyped gives most of itself away.
func (secrets Secrets) WithStartsIn(text string) Secrets {
	const telling = 6
	all := secrets.With()
	for _, s := range secrets {
		if n := sort.Search(len(s), func(n int) bool { return !strings.Contains(text, s[:n+1]) }); n >= telling {
			all = all.With(s[:n])
		}
	}
	return all
}

type builder struct {
	bytes []byte
	spans []Span
}

// add appends text, and extends the last span if that has the same origin.
func (b *builder) add(text, label string, role Role) {
	if text == "" {
		return
	}
	start := len(b.bytes)
	b.bytes = append(b.bytes, text...)
	if n := len(b.spans); n > 0 && b.spans[n-1].Label == label && b.spans[n-1].Role == role {
		b.spans[n-1].End = len(b.bytes)
		return
	}
	b.spans = append(b.spans, Span{start, len(b.bytes), label, role})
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

func (b *builder) text() Text { return Text{string(b.bytes), b.spans} }
