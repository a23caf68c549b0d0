package diagnose

import (
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/glob"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/search"
)

// selections alters which fields are signed.
func (sc *scene) selections() []*mistake {
	if !sc.signsFields {
		return nil
	}
	return slices.Concat(sc.omissions(), sc.inclusions(), sc.sources(), sc.emptiedSignature())
}

func selection(slot string, cost int, did, fix string, apply edit) *mistake {
	return &mistake{Slot: slot, Kind: "fields", Cost: cost, Did: did, Fix: fix, Apply: apply}
}

// groupPrefix is the start that names of one family share, such as vnp_.
var groupPrefix = lazy.Regexp(`^(?:[A-Za-z]+[_.-]|_)`)

// omissions leave out one field, or a group of them.
func (sc *scene) omissions() []*mistake {
	const orRemove = " If the other side signed this, something added it on the way, " +
		"such as a router or your own URL: remove it before checking."
	var all []*mistake
	groupSizes := map[string]int{}
	for _, p := range sc.signedParams() {
		all = append(all,
			selection(fieldSlot(p.Name), 2, "left out the field "+p.Name, "Sign "+p.Name+" too."+orRemove, sc.omit(p.Name)))

		prefix := groupPrefix().FindString(p.Name)
		groupSizes[prefix]++
		if prefix == "" || groupSizes[prefix] != 2 { // a group is added once, at its second member
			continue
		}
		only := search.OnFields(func(f *engine.Fields) { f.Only = []string{prefix + "*"} })
		group := "the fields that start with " + prefix
		all = append(all,
			selection("group", 2, "left out "+group, "Sign those too."+orRemove, exclude(prefix+"*")),
			selection("group", 3, "signed only "+group, "Sign the others too."+orRemove, only),
		)
	}
	return all
}

// omit takes an inner field out of the message, since a scheme excludes only outer ones.
func (sc *scene) omit(path string) edit {
	isInner := strings.HasPrefix(sc.scheme.Fields.Nested, "flatten") && strings.Contains(path, ".")
	if !isInner {
		return exclude(path)
	}
	return sc.eachField(func(at string, f message.Field) (message.Field, bool) { return f, at != path })
}

func exclude(pattern string) edit {
	return search.OnFields(func(f *engine.Fields) { f.Exclude = append(slices.Clip(f.Exclude), pattern) })
}

// inclusions sign a field that the scheme leaves out by name, or all of them.
func (sc *scene) inclusions() []*mistake {
	var all []*mistake
	for _, p := range sc.unsignedParams() {
		isCarrier := slices.Contains(sc.scheme.Signature.Carriers(), p.Name)
		isDropped := slices.Contains(sc.scheme.Fields.Drop, p.LeftOut)
		if isCarrier || isDropped {
			continue
		}
		fix := "Leave " + p.Name + " out of the string."
		all = append(all, selection(fieldSlot(p.Name), 1, "signed the field "+p.Name, fix, include(p.Name)))
	}
	everything := search.OnFields(func(f *engine.Fields) {
		f.Only = nil
		f.Exclude = nil
		f.List = nil
		f.ListFrom = ""
		f.Until = ""
	})
	const fix = "Sign only the fields that the scheme names."
	return append(all, selection("group", 1, "signed every field", fix, everything))
}

// include undoes whichever rule left a field out, for that field alone.
func include(name string) edit {
	excludesIt := func(pattern string) bool { return glob.Match(pattern, name) }
	return search.OnFields(func(f *engine.Fields) {
		f.Exclude = slices.DeleteFunc(slices.Clone(f.Exclude), excludesIt)
		if f.Only != nil {
			f.Only = append(slices.Clip(f.Only), name)
		}
		if f.List != nil {
			f.List = append(slices.Clip(f.List), name)
		}
	})
}

// sources take the fields from another part of the message.
func (sc *scene) sources() []*mistake {
	from := func(source, what string) *mistake {
		const fix = "Sign the fields that the first step shows."
		apply := search.OnFields(func(f *engine.Fields) { f.From = source })
		return selection("source", 2, "signed the fields of "+what, fix, apply)
	}
	root := sc.scheme.Fields.Root
	noRoot := search.OnFields(func(f *engine.Fields) { f.Root = "" })
	return []*mistake{
		from("both", "the query as well as the body"),
		from("query", "the query"),
		from("body", "the body alone"),
		selection("source", 2, "signed the whole message, not "+root, "Sign only the members of "+root+".", noRoot),
	}
}

func (sc *scene) emptiedSignature() []*mistake {
	carrier := sc.scheme.Signature.Field
	if carrier == "" {
		return nil
	}
	did := "left " + carrier + " in the string, with an empty value"
	fix := "Remove " + carrier + " before signing; emptying it is not enough."
	return []*mistake{selection(fieldSlot(carrier), 1, did, fix, addField(carrier, ""))}
}

// addField signs one more field, whose value is a template.
func addField(name, value string) edit {
	return search.OnFields(func(f *engine.Fields) {
		added := map[string]string{}
		maps.Copy(added, f.Add)
		added[name] = value
		f.Add = added
	})
}
