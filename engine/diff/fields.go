package diff

import (
	"html"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/percent"
)

// A Change is one way in which the pasted string treats a field differently.
type Change struct {
	Kind         Kind
	Name         string
	Ours, Theirs string // its values; a secret is always [engine.Mask]
}

// Kind is the sort of a change.
type Kind string

// The kinds of change, as seen from the pasted string.
const (
	Missing   Kind = "missing"
	Extra     Kind = "extra"
	Moved     Kind = "moved"
	Renamed   Kind = "renamed" // Theirs is its name there
	Encoded   Kind = "encoded differently"
	Different Kind = "different"
)

// maxChanges is as many as anyone would read.
const maxChanges = 50

type pair struct {
	name, value string
	secret      bool
}

func (p pair) shown() string {
	if p.secret {
		return engine.Mask
	}
	return p.value
}

// pairForm returns what separates the pairs, and a name from its value.
func pairForm(s *engine.Scheme) (join, between string, named bool) {
	between, named = strings.CutPrefix(strings.TrimSuffix(s.Fields.Pair, "{value}"), "{name}")
	return s.Fields.Join, between, named && s.Uses("fields")
}

// changes compares two strings field by field, if the scheme separates its fields.
func changes(t *engine.Trace, theirs engine.Text) []Change {
	join, between, named := pairForm(t.Scheme)
	if transformed := t.Scheme.Transform != ""; !t.Scheme.Uses("fields") || join == "" || transformed || t.Signed > engine.MaxParams {
		return nil
	}
	for _, secret := range t.Secrets {
		if strings.Contains(theirs.Value, secret) && (strings.Contains(secret, join) || between != "" && strings.Contains(secret, between)) && !endsIn(theirs, secret) {
			return nil // cutting it into fields would show its pieces
		}
	}
	var found []Change
	if named && between != "" {
		ours := splitPairs(t.String, join, between, nil)
		found = byName(ours, splitPairs(theirs, join, between, ours))
	} else if t.Scheme.String == "{fields}" {
		found = bySlot(t.Params, strings.Split(theirs.Value, join))
	}
	return found[:min(len(found), maxChanges)]
}

func endsIn(text engine.Text, secret string) bool {
	last := text.At(len(text.Value))
	return last.Role == engine.Secret && strings.Index(text.Value, secret) == last.Start && last.Start > 0
}

// splitPairs cuts at each separator that is not inside a value. In our own string
// the spans say which those are; in theirs, our values do.
func splitPairs(text engine.Text, join, between string, ours []pair) []pair {
	values := make(map[string]string, len(ours))
	for _, p := range ours {
		values[p.name] = p.value
	}
	var pairs []pair
	offset, valueStart := 0, 0
	for piece := range strings.SplitSeq(text.Value, join) {
		name, _, ok := strings.Cut(piece, between)
		end := offset + len(piece)
		if last := len(pairs) - 1; last >= 0 {
			_, known := values[name]
			inside := ours == nil && text.At(offset-1).Role != engine.Literal ||
				ours != nil && !known && strings.Contains(values[pairs[last].name], join+name)
			if inside || !ok && !pairs[last].secret {
				pairs[last].value, offset = text.Value[valueStart:end], end+len(join)
				continue
			}
		}
		valueStart = min(end, offset+len(name)+len(between))
		if offset < end && text.At(offset).Role >= engine.Secret { // a secret that stands before the first name
			name = text.Value[min(text.At(offset).End, offset+len(name)) : offset+len(name)]
		}
		pairs = append(pairs, pair{name, text.Value[valueStart:end], valueStart < end && text.At(end-1).Role >= engine.Secret})
		offset = end + len(join)
	}
	return pairs
}

func byName(ours, theirs []pair) []Change {
	unmatched := map[string][]int{}
	for i, p := range theirs {
		unmatched[strings.ToLower(p.name)] = append(unmatched[strings.ToLower(p.name)], i)
	}
	var found []Change
	var places []int // in theirs, of each pair that both have
	matched := make([]bool, len(theirs))
	for _, p := range ours {
		queue := unmatched[strings.ToLower(p.name)]
		if len(queue) == 0 {
			found = append(found, Change{Missing, p.name, p.shown(), ""})
			continue
		}
		other := theirs[queue[0]]
		unmatched[strings.ToLower(p.name)], matched[queue[0]], places = queue[1:], true, append(places, queue[0])
		if other.secret = other.secret || p.secret; other.name != p.name {
			found = append(found, Change{Renamed, p.name, p.name, other.name})
		}
		if other.value != p.value {
			found = append(found, Change{valueChange(p.value, other.value), p.name, p.shown(), other.shown()})
		}
	}
	for i, p := range theirs {
		if !matched[i] {
			found = append(found, Change{Extra, p.name, "", p.shown()})
		}
	}
	for _, i := range outOfOrder(places) {
		found = append(found, Change{Kind: Moved, Name: theirs[i].name})
	}
	return found
}

func bySlot(params []engine.Param, theirs []string) []Change {
	var found []Change
	params = slices.DeleteFunc(slices.Clone(params), func(p engine.Param) bool { return p.LeftOut != "" })
	for i, p := range params {
		switch lacking := len(theirs) < len(params)-i; {
		case len(theirs) > 0 && theirs[0] == p.Value:
			theirs = theirs[1:]
		case lacking:
			found = append(found, Change{Missing, p.Name, p.Value, ""})
		case theirs[0] != "" && slices.ContainsFunc(params[:min(len(params), 200)], func(q engine.Param) bool { return q.Value == theirs[0] }):
			found, theirs = append(found, Change{Kind: Moved, Name: p.Name}), theirs[1:]
		default:
			found, theirs = append(found, Change{valueChange(p.Value, theirs[0]), p.Name, p.Value, theirs[0]}), theirs[1:]
		}
	}
	for _, value := range theirs {
		found = append(found, Change{Extra, "a slot", "", value})
	}
	return found
}

func valueChange(ours, theirs string) Kind {
	plain := func(s string) string { return html.UnescapeString(percent.DecodeForm(percent.DecodeForm(s))) }
	if plain(ours) == plain(theirs) {
		return Encoded
	}
	return Different
}

// outOfOrder returns the fewest places whose removal leaves the rest ascending.
func outOfOrder(places []int) []int {
	var tails []int // for each length, the index at which the best ascending run of it ends
	previous := make([]int, len(places))
	for i, place := range places {
		n, _ := slices.BinarySearchFunc(tails, place, func(tail, place int) int { return places[tail] - place })
		if previous[i] = -1; n > 0 {
			previous[i] = tails[n-1]
		}
		if n == len(tails) {
			tails = append(tails, i)
		}
		tails[n] = i
	}
	var moved []int
	for i, keep := len(places)-1, -1; i >= 0; i-- {
		if i == len(places)-1 {
			keep = tails[len(tails)-1]
		}
		if i == keep {
			keep = previous[i]
		} else {
			moved = append(moved, places[i])
		}
	}
	slices.Sort(moved)
	return moved
}
