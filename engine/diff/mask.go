package diff

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/internal/lazy"
)

// mask is what people and gateways write in the place of a value, or of a part of one.
var mask = lazy.Regexp(`\*{3,}|•{3,}|(?i:x{4,}|\bxxx\b|\[(?:redacted|filtered|masked|hidden)\])|<[^<>/&=]+>`)

// isMasked reports whether text has a mask in it.
func isMasked(text string) bool {
	for _, found := range mask().FindAllString(text, maxMasks) {
		isTag := strings.HasPrefix(found, "<") && found != text
		if !isTag {
			return true
		}
	}
	return false
}

// These keep the work in line with the size of a paste.
const (
	maxMasks      = 50
	longestHidden = 4 << 10
	longestAnchor = 64
)

// unmask replaces each mask in theirs with what our string has there, and names the
// fields in which it did. A mask never stands for more than one value, or for none.
func unmask(t *engine.Trace, theirs string) (unmasked string, names []string) {
	if theirs == t.String.Value {
		return theirs, nil
	}
	masks := mask().FindAllStringIndex(theirs, maxMasks)

	var out strings.Builder
	copied := 0
	for i, at := range masks {
		out.WriteString(theirs[copied:at[0]])
		copied = at[1]
		next := len(theirs)
		if i+1 < len(masks) {
			next = masks[i+1][0]
		}

		g := gap{before: out.String(), mask: theirs[at[0]:at[1]], after: theirs[at[1]:next], isLast: next == len(theirs)}
		hidden, name := g.hidden(t)
		out.WriteString(cmp.Or(hidden, g.mask))
		if hidden != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	out.WriteString(theirs[copied:])
	return out.String(), names
}

// A gap is a mask with what shows around it.
type gap struct {
	before string // from the start of the paste
	mask   string
	after  string // up to the next mask
	isLast bool
}

// hidden returns what our string has in the gap, and in which field. It returns
// nothing if what shows around the mask does not fit.
func (g gap) hidden(t *engine.Trace) (text, name string) {
	ours := t.String
	start := g.startIn(ours.Value)
	if start < 0 || start == len(ours.Value) || strings.HasPrefix(ours.Value[start:], g.mask) {
		return "", ""
	}
	span := ours.At(start)
	isTag := strings.HasPrefix(g.mask, "<") && ours.Value[start] == '<'
	if isTag || span.Role == engine.Literal || span.Role == engine.Missing {
		return "", ""
	}

	end := g.endIn(ours.Value, start, endOfValue(ours, span, start), t.Scheme.Fields.Join)
	text = ours.Value[start:end]

	// A piece of a secret could not be found and masked again.
	whole := ours.Of(span)
	holdsSecret := span.Role == engine.Secret || t.Secrets.Hide(whole) != whole
	if holdsSecret && !isKnownSecret(t, text) {
		return "", ""
	}
	return text, cmp.Or(t.Secrets.Hide(span.Label), "the string")
}

// startIn returns where the gap starts in our string, or -1. After an earlier
// difference, it goes by the bytes just before the mask.
func (g gap) startIn(ours string) int {
	const shortestAnchor = 3
	if strings.HasPrefix(ours, g.before) {
		return len(g.before)
	}
	for length := min(len(g.before), longestAnchor); length >= shortestAnchor; length-- {
		anchor := g.before[len(g.before)-length:]
		if strings.Count(ours, anchor) == 1 {
			return strings.Index(ours, anchor) + length
		}
	}
	return -1
}

// endOfValue returns how far a mask may reach: to the end of its field or, within
// a body or a field's JSON, to the end of one value there.
func endOfValue(ours engine.Text, span engine.Span, start int) int {
	end := min(span.End, start+longestHidden)
	isPlainField := span.Role == engine.Pair && !strings.Contains(ours.Value[span.Start:start], `"`)
	if isPlainField {
		return end
	}
	if at := strings.IndexAny(ours.Value[start:end], "\"&<\n"); at >= 0 {
		return start + at
	}
	return end
}

// endIn returns the end of the gap after which most of the paste fits, or start if
// what shows of the value fits nowhere.
func (g gap) endIn(ours string, start, limit int, join string) int {
	best := start
	bestLength := -1
	for end := start + 1; end <= limit; end++ {
		if g.isLast && ours[end:] == g.after {
			return end
		}
		length := FirstDifference(ours[end:min(len(ours), limit+longestAnchor)], g.after)
		reachesNextMask := !g.isLast && length == len(g.after)
		endsValue := end+length == limit && isBreak(g.after[length:], join)
		fits := reachesNextMask || endsValue || end+length > limit
		if fits && length > bestLength {
			best = end
			bestLength = length
		}
	}
	return best
}

// isBreak reports whether the rest of a paste starts where a value has ended.
func isBreak(rest, join string) bool {
	return rest == "" || join != "" && strings.HasPrefix(rest, join)
}
