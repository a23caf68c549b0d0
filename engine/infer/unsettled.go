package infer

import (
	"reflect"
	"slices"

	"sigscope/engine"
	"sigscope/internal/search"
)

// unsettled names, for each choice, another answer that fits the examples as well.
func unsettled(s *engine.Scheme, examples []engine.Input) []string {
	if !s.Uses("fields") {
		return nil
	}
	if slices.ContainsFunc(examples, isLarge) {
		return []string{"the examples are too large to tell which choices they settle"}
	}

	var open []string
	named := map[string]bool{} // by slot
	found := search.Trial{Scheme: *s}
	for _, a := range search.Layouts() {
		other := &found.With(search.Combination{a}).Scheme
		if named[a.Slot] || sameRule(other.Fields, s.Fields) || !verifiesAll(other, examples) {
			continue
		}
		named[a.Slot] = true
		open = append(open, a.Slot+": it fits as well if the signer "+a.Did)
	}
	if s.Fields.List == nil {
		open = append(open, "fields that the examples lack: they are taken to be signed")
	}
	return open
}

// sameRule reports whether two layouts differ in spelling only.
func sameRule(a, b engine.Fields) bool { return reflect.DeepEqual(spelledOut(a), spelledOut(b)) }

func spelledOut(f engine.Fields) engine.Fields {
	f.Order = f.Ordering()
	f.Drop = slices.Compact(slices.Sorted(slices.Values(f.Drop)))
	return f
}
