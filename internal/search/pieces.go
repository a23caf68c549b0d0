package search

import (
	"slices"

	"sigscope/engine"
)

// A Piece is a span of a string with its bytes, which makes it cheap to move and replace.
type Piece struct {
	Text  string
	Label string
	Role  engine.Role
}

// A Rewrite changes a finished string, and may write into the pieces that it is given.
// None of them is empty, and no two neighbours have the same label and role.
type Rewrite func(pieces []Piece, secret string) []Piece

// piecesOf returns the pieces of a text, in the memory of some old ones.
func piecesOf(text engine.Text, old []Piece) []Piece {
	pieces := slices.Grow(old[:0], len(text.Spans))[:len(text.Spans)]
	for i := range pieces {
		span := &text.Spans[i]
		piece := &pieces[i]
		piece.Text = text.Value[span.Start:span.End]
		piece.Label = span.Label
		piece.Role = span.Role
	}
	return pieces
}

// tidy restores what a [Rewrite] may count on.
func tidy(pieces []Piece) []Piece {
	kept := 0
	for i := range pieces {
		next := &pieces[i]
		if next.Text == "" {
			continue
		}
		if kept > 0 && pieces[kept-1].Role == next.Role && pieces[kept-1].Label == next.Label {
			pieces[kept-1].Text += next.Text
			continue
		}
		if kept < i {
			pieces[kept] = *next
		}
		kept++
	}
	return pieces[:kept]
}

func appendTexts(text []byte, pieces []Piece) []byte {
	for i := range pieces {
		text = append(text, pieces[i].Text...)
	}
	return text
}

func spansOf(pieces []Piece) []engine.Span {
	spans := make([]engine.Span, len(pieces))
	start := 0
	for i, p := range pieces {
		spans[i] = engine.Span{Start: start, End: start + len(p.Text), Label: p.Label, Role: p.Role}
		start = spans[i].End
	}
	return spans
}
