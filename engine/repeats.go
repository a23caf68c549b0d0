package engine

import (
	"hash/maphash"
	"slices"

	"sigscope/engine/message"
)

// A repeatRule says what becomes of a name that comes more than once.
type repeatRule uint8

const (
	signRepeats repeatRule = iota // with a note, as the provider has no rule
	dropExactRepeats
	gatherLists
)

// repeatRules are the values of [Fields.Repeats], in the order of their constants.
var repeatRules = []string{"", "unique", "list"}

func parseRepeatRule(name string) repeatRule {
	return repeatRule(max(0, slices.Index(repeatRules, name)))
}

// noteRepeats remarks on each repeated name. It objects where one of the values is
// signed and another is not: anyone could add that one, and a parser may keep it.
func (r *choiceRule) noteRepeats(fields []message.Field, said *remarks) {
	if !said.explain || len(fields) < 2 || r.repeats != signRepeats {
		return
	}
	names := hashNames(fields)
	if !names.anyRepeats() {
		return
	}
	lastDropped := map[string]bool{}
	for _, f := range fields {
		if !names.repeats(f.Name) {
			continue
		}
		said.note("The name " + f.Name + " is repeated. " +
			"The provider has no rule for that, and most parsers keep only one of the values.")

		dropped := r.dropReason(&f.Value) != ""
		earlierDropped, seen := lastDropped[f.Name]
		lastDropped[f.Name] = dropped
		if seen && dropped != earlierDropped && !r.isCarrier(f.Name) {
			said.objection = "the field " + f.Name + " is repeated, and only one of its values is signed"
		}
	}
}

// nameHashes finds repeats with a fifth of the memory that a set of the names takes.
type nameHashes struct {
	seed   maphash.Seed
	sorted []uint64
}

func hashNames(fields []message.Field) nameHashes {
	h := nameHashes{seed: maphash.MakeSeed(), sorted: make([]uint64, len(fields))}
	for i, f := range fields {
		h.sorted[i] = maphash.String(h.seed, f.Name)
	}
	slices.Sort(h.sorted)
	return h
}

func (h nameHashes) anyRepeats() bool {
	for i := range h.sorted {
		if h.equalsNext(i) {
			return true
		}
	}
	return false
}

func (h nameHashes) repeats(name string) bool {
	first, _ := slices.BinarySearch(h.sorted, maphash.String(h.seed, name))
	return h.equalsNext(first)
}

func (h nameHashes) equalsNext(i int) bool {
	return i+1 < len(h.sorted) && h.sorted[i] == h.sorted[i+1]
}
