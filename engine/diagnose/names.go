package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/search"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var (
	capital    = lazy.Regexp(`([a-z0-9])([A-Z])`)
	underscore = lazy.Regexp(`_[a-z]`)
	lastWord   = lazy.Regexp(`([a-z])(stamp|str|id|no|url|key|time|type|code)$`)
)

// names alters the spelling of names. Changing them all before sorting is among
// the layouts.
func (d *diagnosis) names() []*search.Alteration {
	const fix = "Sign each name exactly as it is in the message."
	var all []*search.Alteration
	rename := func(slot string, cost int, did string, change func(string) string) {
		all = append(all, &search.Alteration{Slot: slot, Kind: "name-case", Cost: cost, Did: did, Fix: fix,
			Apply: eachField(func(_ string, f *message.Field) bool {
				if !slices.Contains(d.base.Scheme.Signature.Carriers(), f.Name) {
					f.Name = change(f.Name)
				}
				return true
			})})
	}
	afterSorting := func(as string, change func(string) string) {
		all = append(all, &search.Alteration{Slot: search.NamesSlot, Kind: "name-case", Cost: 2, Fix: fix, Did: "wrote the names in " + as + " case, after sorting them",
			Apply: eachSpan(func(s engine.Span, text string) string {
				if name := s.Label[strings.LastIndex(s.Label, ".")+1:]; s.Role == engine.Pair && strings.HasPrefix(text, name) {
					return change(name) + text[len(name):]
				}
				return text
			})})
	}
	if !d.base.Scheme.Uses("name") {
		return nil
	}
	afterSorting("lower", strings.ToLower)
	afterSorting("upper", strings.ToUpper)
	rename(search.NamesSlot, 3, "wrote the names in snake_case", func(name string) string { return strings.ToLower(capital().ReplaceAllString(name, "${1}_$2")) })
	rename(search.NamesSlot, 3, "wrote the names in camelCase", func(name string) string {
		return underscore().ReplaceAllStringFunc(name, func(s string) string { return strings.ToUpper(s[1:]) })
	})
	rename(search.NamesSlot, 3, "started each name with a capital", func(name string) string { return withCapital(name, 0) })
	for _, p := range d.params(true) {
		spellings := []string{strings.ToLower(p.Name)}
		if at := lastWord().FindStringSubmatchIndex(p.Name); at != nil {
			spellings = append(spellings, withCapital(p.Name, at[4]))
		}
		for _, spelling := range spellings {
			rename("field "+p.Name, 4, fmt.Sprintf("wrote %s for %s", spelling, p.Name), func(name string) string {
				if name == p.Name {
					return spelling
				}
				return name
			})
		}
	}
	return all
}

func withCapital(name string, at int) string {
	if at >= len(name) || name[at] < 'a' || name[at] > 'z' {
		return name
	}
	return name[:at] + strings.ToUpper(name[at:at+1]) + name[at+1:]
}
