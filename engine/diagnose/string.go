package diagnose

import (
	"fmt"
	"slices"

	"sigscope/engine"
	"sigscope/internal/search"
)

// ofTemplate is a mistake in the shape of the string. Its fix is the right shape.
func ofTemplate(slot string, cost int, did string, apply edit) *mistake {
	return &mistake{Slot: slot, Kind: "template", Cost: cost, Did: did, Apply: apply}
}

// separators alters the finished string, around and between its parts.
func (sc *scene) separators() []*mistake {
	all := []*mistake{ofTemplate("tail", 2, "had a newline after the string, as echo adds", atEnd("\n"))}
	if sc.trace.String.Has(engine.Pair) {
		all = append(all, aroundPairs(sc.scheme.Fields.Join)...)
	} else {
		all = append(all, betweenParts(sc.trace.String)...)
	}
	return slices.Concat(all, sc.missingParts(), sc.neighbouringParts(), missingEnds(sc.trace.String))
}

func atEnd(text string) edit {
	return theString(func(pieces []search.Piece) []search.Piece { return append(pieces, literal(text)) })
}

// insertAt puts a literal at the index that where returns.
func insertAt(where func([]search.Piece) int, text string) edit {
	return theString(func(pieces []search.Piece) []search.Piece {
		return slices.Insert(pieces, where(pieces), literal(text))
	})
}

func aroundPairs(join string) []*mistake {
	start := func([]search.Piece) int { return 0 }
	return []*mistake{
		ofTemplate("tail", 1, fmt.Sprintf("left %q after the last pair", join), insertAt(afterPairs, join)),
		ofTemplate("head", 3, fmt.Sprintf("put %q before the first pair", join), insertAt(beforePairs, join)),
		ofTemplate("head", 3, "put ? before the string", insertAt(start, "?")),
	}
}

func isPair(p search.Piece) bool { return p.Role == engine.Pair }

func beforePairs(pieces []search.Piece) int { return max(0, slices.IndexFunc(pieces, isPair)) }

func afterPairs(pieces []search.Piece) int {
	end := len(pieces)
	for end > 0 && !isPair(pieces[end-1]) {
		end--
	}
	return end
}

func betweenParts(text engine.Text) []*mistake {
	var all []*mistake
	for _, old := range firstLiterals(text) {
		all = append(all, ofTemplate("tail", 2, fmt.Sprintf("put %q after the last part", old), atEnd(old)))
		for _, other := range []string{"", ".", ":", "|", "\n", "&", ",", " ", "\r\n", `\n`, "-", ";"} {
			did := fmt.Sprintf("wrote %q for %q", other, old)
			all = append(all, ofTemplate("separator", 2, did, replaceLiteral(old, other)))
		}
	}
	return all
}

func firstLiterals(text engine.Text) []string {
	const most = 4
	var found []string
	for _, s := range text.Spans {
		if s.Role == engine.Literal && len(found) < most && !slices.Contains(found, text.Of(s)) {
			found = append(found, text.Of(s))
		}
	}
	return found
}

func replaceLiteral(old, other string) edit {
	return eachPiece(func(p search.Piece) string {
		if p.Role == engine.Literal && p.Text == old {
			return other
		}
		return p.Text
	})
}

func (sc *scene) missingParts() []*mistake {
	var all []*mistake
	for _, s := range sc.firstSpans() {
		if s.Role != engine.Part {
			continue
		}
		slot := "part " + s.Label
		all = append(all,
			ofTemplate(slot, 2, "left "+s.Label+" out of the string", removeWithSeparator(s.Label)),
			ofTemplate(slot, 3, "had nothing for "+s.Label, remove(s.Label)),
		)
	}
	return all
}

// neighbouringParts change places, or get a separator where the scheme has none.
func (sc *scene) neighbouringParts() []*mistake {
	var all []*mistake
	var previous engine.Span
	for _, s := range sc.firstSpans() {
		if s.Role != engine.Part {
			continue
		}
		if previous.Label != "" {
			swapped := ofTemplate("order of parts", 3, "put "+s.Label+" before "+previous.Label, swap(previous.Label, s.Label))
			swapped.Kind = "order"
			all = append(all, swapped)
		}
		if previous.Label != "" && previous.End == s.Start {
			all = append(all, separatorsBefore(s.Label)...)
		}
		previous = s
	}
	return all
}

func separatorsBefore(label string) []*mistake {
	before := func(pieces []search.Piece) int { return max(0, indexOf(pieces, label)) }
	var all []*mistake
	for _, text := range []string{"&", ".", "\n", "|", ":"} {
		all = append(all, ofTemplate("separator", 3, fmt.Sprintf("put %q before %s", text, label), insertAt(before, text)))
	}
	return all
}

func indexOf(pieces []search.Piece, label string) int {
	return slices.IndexFunc(pieces, func(p search.Piece) bool { return p.Label == label })
}

func remove(label string) edit {
	return theString(func(pieces []search.Piece) []search.Piece {
		i := indexOf(pieces, label)
		if i < 0 {
			return pieces
		}
		return slices.Delete(pieces, i, i+1)
	})
}

// removeWithSeparator also takes the separator after the part or else before it.
func removeWithSeparator(label string) edit {
	return theString(func(pieces []search.Piece) []search.Piece {
		switch i := indexOf(pieces, label); {
		case i < 0:
			return pieces
		case i+1 < len(pieces) && pieces[i+1].Role == engine.Literal:
			return slices.Delete(pieces, i, i+2)
		case i > 0 && pieces[i-1].Role == engine.Literal:
			return slices.Delete(pieces, i-1, i+1)
		default:
			return slices.Delete(pieces, i, i+1)
		}
	})
}

// missingEnds leave out a literal that the string starts or ends with.
func missingEnds(text engine.Text) []*mistake {
	if len(text.Spans) < 2 {
		return nil
	}
	var all []*mistake
	add := func(s engine.Span, end string, without func([]search.Piece) []search.Piece) {
		if s.Role == engine.Literal {
			did := fmt.Sprintf("left out the %q at the %s of the string", text.Of(s), end)
			all = append(all, ofTemplate("tail", 2, did, theString(without)))
		}
	}
	add(text.Spans[0], "start", withoutFirst)
	add(text.Spans[len(text.Spans)-1], "end", withoutLast)
	return all
}

func withoutFirst(pieces []search.Piece) []search.Piece {
	return slices.Delete(pieces, 0, min(1, len(pieces)))
}

func withoutLast(pieces []search.Piece) []search.Piece { return pieces[:max(0, len(pieces)-1)] }
