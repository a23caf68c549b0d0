package diff

import (
	"strings"

	"sigscope/engine"
)

// A pair is a field as a string to sign holds it.
type pair struct {
	name   string
	value  string
	secret bool
}

func (p pair) shown() string {
	if p.secret {
		return engine.Mask
	}
	return p.value
}

// A pairForm is how a scheme writes its fields.
type pairForm struct {
	join    string // separates the pairs
	between string // separates a name from its value
	named   bool   // each pair starts with its name
}

func pairFormOf(s *engine.Scheme) pairForm {
	beforeValue := strings.TrimSuffix(s.Fields.Pair, "{value}")
	between, startsWithName := strings.CutPrefix(beforeValue, "{name}")
	return pairForm{
		join:    s.Fields.Join,
		between: between,
		named:   startsWithName && s.Uses("fields"),
	}
}

// wouldCut reports whether splitting a string would cut the text into pieces.
func (f pairForm) wouldCut(text string) bool {
	holdsBetween := f.between != "" && strings.Contains(text, f.between)
	return holdsBetween || strings.Contains(text, f.join)
}

// splitOurs cuts our own string, whose spans say which separators are inside a value.
func (f pairForm) splitOurs(text engine.Text) []pair {
	return f.split(text, func(_ pair, _ string, offset int) bool {
		return text.At(offset-1).Role != engine.Literal
	})
}

// splitTheirs cuts a pasted string. A separator is inside a value if our value of
// that name has it too.
func (f pairForm) splitTheirs(text engine.Text, ours []pair) []pair {
	values := make(map[string]string, len(ours))
	for _, p := range ours {
		values[p.name] = p.value
	}
	return f.split(text, func(previous pair, name string, _ int) bool {
		_, isOurName := values[name]
		return !isOurName && strings.Contains(values[previous.name], f.join+name)
	})
}

// A continuation reports whether the piece at an offset, which seems to start with
// a name, is more of the previous pair's value.
type continuation func(previous pair, name string, offset int) bool

// split cuts at each separator that is not inside a value.
func (f pairForm) split(text engine.Text, continues continuation) []pair {
	var pairs []pair
	var next, valueStart int
	for piece := range strings.SplitSeq(text.Value, f.join) {
		start := next
		end := start + len(piece)
		next = end + len(f.join)
		name, _, hasName := strings.Cut(piece, f.between)

		if len(pairs) > 0 {
			previous := &pairs[len(pairs)-1]
			isLooseText := !hasName && !previous.secret
			if isLooseText || continues(*previous, name, start) {
				previous.value = text.Value[valueStart:end]
				continue
			}
		}

		nameEnd := start + len(name)
		valueStart = min(end, nameEnd+len(f.between))
		pairs = append(pairs, pair{
			name:   withoutLeadingSecret(text, start, nameEnd),
			value:  text.Value[valueStart:end],
			secret: valueStart < end && isSecret(text.At(end-1)),
		})
	}
	return pairs
}

// withoutLeadingSecret returns a part of the text, less a secret that stands before
// the first name.
func withoutLeadingSecret(text engine.Text, start, end int) string {
	if first := text.At(start); start < end && isSecret(first) {
		start = min(first.End, end)
	}
	return text.Value[start:end]
}
