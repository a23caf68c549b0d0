package engine

import (
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/jsonfmt"
	"sigscope/engine/message"
	"sigscope/internal/number"
)

// nestings are the rules for objects and lists, with a phrase for each.
var nestings = map[string]string{
	"":               "",
	"json":           "Objects and lists are written as compact JSON.",
	"sorted-json":    "A list is written as compact JSON, with the names in each item sorted.",
	"canonical-json": "Objects and lists are written as compact JSON, with names sorted at every depth.",
	"dotted":         "Each value inside an object or list is a field of its own, named as in a.b.0.",
	"bracketed":      "Each value inside an object or list is a field of its own, named as in a[b][0].",
	"javascript":     "An object is written as [object Object], and a list as its items joined with commas.",
	"braces":         "An object is written as {a=b, c=d}.",
	"flatten":        "An object gives its members by the same rules, without its own name. A list of scalars gives name=a,b with no separator before it; any other list gives its objects.",
	"flatten-named":  "An object gives its name, = and its members. Every member takes a separator, even one that is left out, and nothing separates the objects of a list.",
}

// valueText returns a value as the scheme writes it.
func (e *evaluation) valueText(name string, v message.Value) string {
	rule := &e.scheme.Fields
	switch {
	case v.Kind == message.String:
		return v.Text
	case v.Kind == message.Null:
		return rule.Null
	case v.Kind == message.Bool && v.Text == "true":
		return rule.True
	case v.Kind == message.Bool:
		return rule.False
	case v.Kind == message.Number:
		return e.numberText(name, v.Text)
	case rule.Nested == "javascript" && v.Kind == message.Object:
		return "[object Object]"
	case rule.Nested == "javascript":
		return e.joinMembers(name, v, ",")
	case rule.Nested == "braces" && v.Kind == message.Object:
		return "{" + e.joinMembers(name, v, ", ") + "}"
	case rule.Nested == "sorted-json" && v.Kind == message.List:
		return jsonfmt.Sorted(v, 2)
	case rule.Nested == "canonical-json":
		return jsonfmt.Sorted(v, message.MaxDepth)
	case rule.Nested != "json":
		e.note("The value of " + name + " is nested, and the provider has no rule for that. It was written as compact JSON; safer is to send it as a string.")
	}
	return jsonfmt.Compact(v.Text)
}

func (e *evaluation) numberText(name, text string) string {
	style, ok := number.Find(e.scheme.Fields.Numbers)
	if !ok {
		return text
	}
	if text = style.Format(text); style.Name == "plain" && strings.ContainsAny(text, "eE") {
		e.fail(hint.New("the exponent of "+name+" is too large to write out as a plain decimal", "send the number as a string"))
	}
	return text
}

func (e *evaluation) joinMembers(name string, v message.Value, separator string) string {
	var parts []string
	for member := range v.Members() {
		text := e.valueText(name, member.Value)
		if v.Kind == message.Object {
			text = member.Name + "=" + text
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, separator)
}

// maxPath bounds the name of an object, which each of its members repeats.
const maxPath = 256

// spread replaces each object and list with the values inside it, under names
// that spell their paths.
func (e *evaluation) spread(out, fields []message.Field, before, after string) []message.Field {
	for _, f := range fields {
		if !f.Nested() {
			out = append(out, f)
			continue
		}
		if len(f.Name) > maxPath {
			e.fail(hint.New("a nested value has a path of over 256 bytes", "send it as a string"))
			return nil
		}
		members := f.Fields()
		for i := range members {
			members[i].Name = f.Name + before + members[i].Name + after
		}
		out = e.spread(out, members, before, after)
	}
	return out
}

// flatten walks the members of an object, at every depth. first is the glue of
// its first member.
func (p *pairer) flatten(fields []message.Field, path string, first glue) {
	rule := &p.scheme.Fields
	if len(path) > maxPath {
		path = "…" + strings.ToValidUTF8(path[len(path)-maxPath/2:], "")
	}
	if compare := orders[rule.Ordering()]; compare != nil {
		sortStable(fields, func(a, b *message.Field) int { return compare(a.Name, b.Name) })
	}
	if path != "" {
		p.noteRepeats(fields)
	}
	for i, f := range fields {
		before := first
		if i > 0 && path != "" && rule.Nested == "flatten-named" {
			before = unlessFirst
		}
		p.flattenMember(f, path, before)
	}
}

func (p *pairer) flattenMember(f message.Field, path string, before glue) {
	named := p.scheme.Fields.Nested == "flatten-named"
	inner := unlessEmpty
	if named {
		// The member's separator comes first, whatever the member turns out to write.
		p.entries = append(p.entries, entry{origin: unlisted, glue: before, slot: true})
		before, inner = never, never
	}
	whole := message.Field{Name: path + f.Name, Value: f.Value}
	scalar := func(text string) message.Field { return message.Field{Name: f.Name, Value: message.Value{Text: text}} }
	if p.dropped(whole) {
		return
	}
	switch members := f.Fields(); {
	case !f.Nested():
		p.add(f, path).glue = before
	case f.Kind == message.Object:
		if named {
			p.add(scalar(""), path).glue = before
		} else if members == nil {
			p.leaveOut(whole, "an empty object")
		}
		p.flatten(members, whole.Name+".", inner)
	case members == nil && p.scheme.Fields.EmptyList != "":
		p.add(scalar(p.scheme.Fields.EmptyList), path).glue = before
	case members == nil:
		p.leaveOut(whole, "an empty list")
		p.note("The empty list " + whole.Name + " adds nothing here, but sample code differs on it, and some throws. Safer is not to send it.")
	case !slices.Contains([]message.Kind{message.Null, message.Object, message.List}, members[0].Kind):
		p.add(scalar(p.joinMembers(whole.Name, f.Value, ",")), path).glue = never
	default:
		for _, item := range members {
			if item.Name = whole.Name + "." + item.Name; item.Kind == message.Object {
				p.flatten(item.Fields(), item.Name+".", inner)
			} else {
				p.leaveOut(item, "not an object, in a list of objects")
			}
		}
	}
}
