package diagnose

import (
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/glob"
	"sigscope/engine/internal/search"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// maxFields is how many fields get alterations of their own.
const maxFields = 100

func (d *diagnosis) params(signed bool) []engine.Param {
	var found []engine.Param
	for _, p := range d.trace.Params {
		if (p.LeftOut == "") == signed && p.Role == engine.Pair && len(found) < maxFields {
			found = append(found, p)
		}
	}
	return found
}

// selections alters which fields are signed.
func (d *diagnosis) selections() []*search.Alteration {
	s := &d.base.Scheme
	if !s.Uses("fields") {
		return nil
	}
	var all []*search.Alteration
	add := func(slot string, cost int, did, fix string, change func(*engine.Fields)) {
		all = append(all, &search.Alteration{Slot: slot, Kind: "fields", Cost: cost, Did: did, Fix: fix, Apply: func(t *search.Trial) { change(&t.Scheme.Fields) }})
	}
	const added = " If the other side signed this, something added it on the way, such as a router or your own URL: remove it before checking."
	groups := map[string]int{}
	for _, p := range d.params(true) {
		exclude := func(pattern string) func(*engine.Fields) {
			return func(f *engine.Fields) { f.Exclude = append(slices.Clip(f.Exclude), pattern) }
		}
		add("field "+p.Name, 2, "left out the field "+p.Name, "Sign "+p.Name+" too."+added, exclude(p.Name))
		if strings.HasPrefix(s.Fields.Nested, "flatten") && strings.Contains(p.Name, ".") {
			all[len(all)-1].Apply = eachField(func(path string, _ *message.Field) bool { return path != p.Name })
		}
		if prefix := groupPrefix().FindString(p.Name); prefix != "" {
			if groups[prefix]++; groups[prefix] == 2 {
				add("group", 2, "left out the fields that start with "+prefix, "Sign those too."+added, exclude(prefix+"*"))
				add("group", 3, "signed only the fields that start with "+prefix, "Sign the others too."+added, func(f *engine.Fields) { f.Only = []string{prefix + "*"} })
			}
		}
	}
	for _, p := range d.params(false) {
		if !slices.Contains(s.Signature.Carriers(), p.Name) && !slices.Contains(s.Fields.Drop, p.LeftOut) {
			add("field "+p.Name, 1, "signed the field "+p.Name, "Leave "+p.Name+" out of the string.", func(f *engine.Fields) { include(f, p.Name) })
		}
	}
	add("group", 1, "signed every field", "Sign only the fields that the scheme names.", func(f *engine.Fields) {
		f.Only, f.Exclude, f.List, f.ListFrom, f.Until = nil, nil, nil, "", ""
	})
	for _, from := range [][2]string{{"both", "the query as well as the body"}, {"query", "the query"}, {"body", "the body alone"}} {
		add("source", 2, "signed the fields of "+from[1], "Sign the fields that the first step shows.", func(f *engine.Fields) { f.From = from[0] })
	}
	add("source", 2, "signed the whole message, not "+s.Fields.Root, "Sign only the members of "+s.Fields.Root+".", func(f *engine.Fields) { f.Root = "" })
	if carrier := s.Signature.Field; carrier != "" {
		add("field "+carrier, 1, "left "+carrier+" in the string, with an empty value", "Remove "+carrier+" before signing; emptying it is not enough.",
			func(f *engine.Fields) { f.Add = with(f.Add, carrier, "") })
	}
	return all
}

var groupPrefix = lazy.Regexp(`^(?:[A-Za-z]+[_.-]|_)`)

// include undoes whichever rule left a field out, for that field alone.
func include(f *engine.Fields, name string) {
	f.Exclude = slices.DeleteFunc(slices.Clone(f.Exclude), func(pattern string) bool { return glob.Match(pattern, name) })
	if f.Only != nil {
		f.Only = append(slices.Clip(f.Only), name)
	}
	if f.List != nil {
		f.List = append(slices.Clip(f.List), name)
	}
}

func with(old map[string]string, name, value string) map[string]string {
	changed := map[string]string{}
	maps.Copy(changed, old)
	changed[name] = value
	return changed
}
