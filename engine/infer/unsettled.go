package infer

import (
	"reflect"
	"slices"

	"sigscope/engine"
	"sigscope/engine/internal/search"
)

// unsettled names, for each choice, another answer that fits the examples as well.
func unsettled(s *engine.Scheme, examples []engine.Input) []string {
	if !s.Uses("fields") {
		return nil
	}
	if slices.ContainsFunc(examples, isLarge) {
		return []string{"the examples are too large to tell which choices they settle"}
	}
	var open, slots []string
	for _, a := range search.Layouts() {
		other := search.Trial{Scheme: *s}.With(search.Combination{a}).Scheme
		differs := func(in engine.Input) bool { return engine.Verify(&other, in).Verdict != engine.Match }
		if slices.Contains(slots, a.Slot) || same(other.Fields, s.Fields) || slices.ContainsFunc(examples, differs) {
			continue
		}
		slots, open = append(slots, a.Slot), append(open, a.Slot+": it fits as well if the signer "+a.Did)
	}
	if s.Fields.List == nil {
		open = append(open, "fields that the examples lack: they are taken to be signed")
	}
	return open
}

// same reports whether two layouts differ in spelling only.
func same(a, b engine.Fields) bool {
	for _, f := range []*engine.Fields{&a, &b} {
		f.Order, f.Drop = f.Ordering(), slices.Compact(slices.Sorted(slices.Values(f.Drop)))
	}
	return reflect.DeepEqual(a, b)
}
