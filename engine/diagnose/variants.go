package diagnose

import (
	"maps"
	"slices"

	"sigscope/engine"
	"sigscope/engine/internal/search"
	"sigscope/internal/prose"
)

// variants replaces the scheme with each of its dialects and siblings.
func (d *diagnosis) variants() []*search.Alteration {
	own := d.trace.Scheme
	var all []*search.Alteration
	add := func(s *engine.Scheme, kind, did, fix string) {
		algorithms := append([]string{s.Algorithm}, slices.Sorted(maps.Values(s.Choice.Options))...)
		for _, name := range algorithms {
			all = append(all, &search.Alteration{Slot: variantSlot, Kind: kind, Cost: 2, Did: did, Fix: fix,
				Apply: func(t *search.Trial) {
					t.Scheme = *s
					t.Scheme.Algorithm = name
				}})
		}
	}
	for _, s := range slices.Concat([]*engine.Scheme{own}, d.options.Siblings) {
		if s.Name == own.Name {
			for _, dialect := range s.Dialects {
				add(dialect, "dialect", "followed the dialect "+dialect.Dialect,
					prose.Sentences(dialect.About, "If that is the other side's code, choose this dialect; if it is yours, follow the default."))
			}
		}
		if s != own && s.KeyKind() == own.KeyKind() {
			add(s, "scheme", "used the scheme "+s.Name+prose.If(s.Name == own.Name, " without a dialect"),
				prose.Sentences(s.About, "If that is what this message is, choose it; if not, sign as "+own.Name+" does."))
		}
	}
	return all
}
