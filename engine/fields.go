package engine

import (
	"hash/maphash"
	"maps"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/glob"
	"sigscope/engine/message"
	"sigscope/internal/number"
	"sigscope/internal/prose"
)

// selectFields returns the fields that the scheme asks for, in the order received
// or listed, and records each other one with its reason.
func (e *evaluation) selectFields() []message.Field {
	e.needFields()
	rule, fields := &e.scheme.Fields, e.rootFields()
	e.noteRepeats(fields)
	if rule.List != nil || rule.ListFrom != "" {
		fields = e.listed(fields)
	}
	chosen := make([]message.Field, 0, len(fields))
	ended := false
	for _, f := range fields {
		ended = ended || rule.Until != "" && f.Name == rule.Until
		_, replaced := rule.Add[f.Name]
		switch {
		case replaced:
		case e.carriesSignature(f.Name):
			e.leaveOut(f, "carries the signature")
		case ended:
			e.leaveOut(f, "comes after "+rule.Until)
		case glob.Any(rule.Exclude, f.Name):
			e.leaveOut(f, "never signed")
		case len(rule.Only) > 3 && !glob.Any(rule.Only, f.Name):
			e.leaveOut(f, "not a field that the scheme knows")
		case len(rule.Only) > 0 && !glob.Any(rule.Only, f.Name):
			e.leaveOut(f, "not named "+prose.List(rule.Only, "or"))
		default:
			chosen = append(chosen, f)
		}
	}
	if rule.Repeats == "list" {
		chosen = gatherLists(chosen)
	}
	return chosen
}

func (e *evaluation) carriesSignature(name string) bool {
	rule := &e.scheme.Signature
	return rule.Field != "" && e.scheme.Fields.Root == "" && (name == rule.Field || slices.Contains(rule.Aliases, name))
}

func (e *evaluation) rootFields() []message.Field {
	rule, m := &e.scheme.Fields, e.message
	if len(m.Fields) > 0 && e.explain && rule.From != "both" && !e.scheme.Uses("url") && !e.scheme.Uses("target") {
		unused, reason := m.Query, "in the query, and the body is signed"
		if rule.From == "query" && m.URL != "" {
			unused, reason = m.Fields, "in the body, and the query is signed"
		}
		for _, f := range unused {
			e.leaveOut(f, reason)
		}
	}
	if rule.Root == "" {
		return e.fields
	}
	root, ok := e.one("field "+rule.Root, message.Find(e.fields, rule.Root))
	if !ok || root.Kind != message.Object {
		e.fail(hint.New("the message lacks the object "+rule.Root, "paste the whole message"))
	}
	for _, f := range e.fields {
		if f.Name == e.scheme.Signature.Field {
			e.leaveOut(f, "carries the signature")
		} else if f.Name != rule.Root {
			e.leaveOut(f, "outside "+rule.Root)
		}
	}
	return root.Fields()
}

// listed returns a field for each name on the scheme's list, or on the message's own.
func (e *evaluation) listed(fields []message.Field) []message.Field {
	names := e.scheme.Fields.List
	if from := e.scheme.Fields.ListFrom; from != "" {
		value, _ := e.one("field "+from, message.Find(fields, from))
		if names = strings.Split(value.Text, ","); value.Text == "" || len(names) > maxListed {
			e.fail(hint.New("the message needs a field "+from+" with 1 to 1000 names", "it lists the signed fields, separated by commas"))
			return nil
		}
	}
	var absent []string
	listed, size := make([]message.Field, len(names)), 0
	for i, name := range names {
		value, ok := e.one("field "+name, message.Find(fields, name))
		if listed[i] = (message.Field{Name: name, Value: value}); !ok && e.scheme.Fields.Add[name] == "" {
			absent = append(absent, name)
		}
		if size += len(value.Text); size > message.MaxSize {
			e.fail(message.ErrTooLarge)
			return nil
		}
	}
	if absent != nil {
		e.note("Absent, and signed as empty: " + prose.List(absent, "and") + ".")
	}
	for _, f := range fields {
		within := func(name string) bool { return name == f.Name || strings.HasPrefix(name, f.Name+".") }
		switch {
		case !e.explain:
		case e.carriesSignature(f.Name) || strings.HasPrefix(e.scheme.Signature.Field, f.Name+"."):
			e.leaveOut(f, "carries the signature")
		case !slices.ContainsFunc(names, within):
			e.leaveOut(f, "not on the list")
		}
	}
	return listed
}

// maxListed bounds a list that the message supplies, since each name costs a search.
const maxListed = 1000

// gatherLists turns ids[]=2&ids[]=1 into one field, ids, with the text ["2", "1"].
func gatherLists(fields []message.Field) []message.Field {
	lists := map[string][]string{}
	fields = slices.DeleteFunc(fields, func(f message.Field) bool {
		name, isList := strings.CutSuffix(f.Name, "[]")
		if isList {
			lists[name] = append(lists[name], f.JSON())
		}
		return isList
	})
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		fields = append(fields, message.Field{Name: name, Value: message.Value{Text: "[" + strings.Join(lists[name], ", ") + "]"}})
	}
	return fields
}

func (e *evaluation) noteRepeats(fields []message.Field) {
	if !e.explain || len(fields) < 2 || e.scheme.Fields.Repeats != "" {
		return
	}
	// Sorted hashes take a fifth of the memory of a set of the names.
	seed, hashes := maphash.MakeSeed(), make([]uint64, len(fields))
	for i, f := range fields {
		hashes[i] = maphash.String(seed, f.Name)
	}
	slices.Sort(hashes)
	if len(slices.Compact(slices.Clone(hashes))) == len(hashes) {
		return
	}
	dropped := map[string]bool{}
	for _, f := range fields {
		if i, _ := slices.BinarySearch(hashes, maphash.String(seed, f.Name)); i+1 == len(hashes) || hashes[i+1] != hashes[i] {
			continue
		}
		e.note("The name " + f.Name + " is repeated. The provider has no rule for that, and most parsers keep only one of the values.")
		// Anyone could add the value that is left out, and a parser may keep that one.
		was, seen := dropped[f.Name]
		if dropped[f.Name] = e.dropReason(f.Value) != ""; seen && was != dropped[f.Name] && !e.carriesSignature(f.Name) {
			e.objection = "the field " + f.Name + " is repeated, and only one of its values is signed"
		}
	}
}

func (e *evaluation) leaveOut(f message.Field, reason string) {
	if e.leftOut++; e.explain && e.leftOut <= MaxParams {
		e.params = append(e.params, Param{Name: f.Name, Value: f.Text, LeftOut: reason, Role: Pair})
	}
}

// drops are the values that a scheme can leave out.
var drops = map[string]func(message.Value) bool{
	"null":   func(v message.Value) bool { return v.Kind == message.Null },
	"empty":  func(v message.Value) bool { return v.Text == "" },
	"blank":  func(v message.Value) bool { return filter.Trim(v.Text) == "" },
	"false":  func(v message.Value) bool { return v.Kind == message.Bool && v.Text == "false" },
	"nested": message.Value.Nested,
	"zero": func(v message.Value) bool {
		return v.Text == "0" || v.Kind == message.Number && number.Plain(v.Text) == "0"
	},
}

// dropReason returns the rule that leaves a value out, or "".
func (e *evaluation) dropReason(v message.Value) string {
	for _, name := range e.scheme.Fields.Drop {
		if test := drops[name]; test != nil && test(v) {
			return name
		}
	}
	return ""
}

// dropped records and reports a field whose value the scheme leaves out.
func (e *evaluation) dropped(f message.Field) bool {
	reason := e.dropReason(f.Value)
	if reason != "" {
		e.leaveOut(f, reason)
	}
	return reason != ""
}
