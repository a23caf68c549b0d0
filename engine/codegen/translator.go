package codegen

import (
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/template"
)

// A translator turns the parts of a scheme into expressions of one language, and
// keeps a list of what they need.
type translator struct {
	*language
	Scheme    *engine.Scheme
	Algorithm algorithm.Algorithm
	carried   map[string]string // the inputs that the example's own headers give

	used    []string // parameters, by their plain names
	lacking []string // building blocks; with any, the expressions mean nothing
	Pairs   *pairs   // for the helper that joins {fields}, if that is used
}

func newTranslator(l *language, sample *engine.Trace) *translator {
	s := sample.Scheme
	a, _ := algorithm.Find(s.Algorithm)
	messageAlone := sample.Subject()
	messageAlone.Vars = nil
	return &translator{
		language:  l,
		Scheme:    s,
		Algorithm: a,
		carried:   engine.Sign(s, messageAlone).Inputs,
	}
}

// lack records a missing building block. Translating goes on, so that the error
// can name them all.
func (t *translator) lack(block string) {
	if !slices.Contains(t.lacking, block) {
		t.lacking = append(t.lacking, block)
	}
}

// Symmetric reports whether both sides hold the same secret.
func (t *translator) Symmetric() bool {
	return t.Algorithm.Family == algorithm.Plain || t.Algorithm.Family == algorithm.HMAC
}

// expression spells a template.
func (t *translator) expression(source string) string { return t.concatenate(t.parts(source)) }

// parts spells each node of a template.
func (t *translator) parts(source string) []string {
	nodes, _ := template.Parse(source)
	return t.nodes(nodes)
}

func (t *translator) nodes(nodes template.Template) []string {
	var parts []string
	for _, node := range nodes {
		switch {
		case node.Ref != nil:
			parts = append(parts, t.reference(node.Ref))
		case node.Segment != nil:
			parts = append(parts, t.segment(node.Segment))
		default:
			parts = append(parts, t.Quote(node.Literal))
		}
	}
	return parts
}

// segment spells a part that vanishes when its reference is empty.
func (t *translator) segment(nodes template.Template) string {
	if len(nodes.Refs()) > 1 {
		t.lack("an optional segment with several references")
	}

	parts := t.nodes(nodes)
	i := slices.IndexFunc(nodes, func(n template.Node) bool { return n.Ref != nil })
	before := t.concatenate(parts[:i])
	after := t.concatenate(parts[i+1:])
	return t.call("unless empty", before, parts[i], after)
}

func (t *translator) reference(ref *template.Ref) string {
	if len(ref.Terms) > 1 {
		t.lack("a filter on several values at once")
	}

	kind := ref.First().Kind
	alternatives := ref.Terms[0]
	var names []string
	for _, source := range alternatives {
		isNamelessAlternative := source.Name == "" && len(alternatives) > 1
		if source.Kind != kind || isNamelessAlternative {
			t.lack("alternatives of different kinds")
		}
		names = append(names, source.Name)
	}

	holds := anyText
	if kind == template.Method || kind == template.Name {
		holds = asciiText
	}
	return t.chained(t.source(kind, names), ref.Filters, holds)
}

// source spells a value of one kind, with the names of its alternatives.
func (t *translator) source(kind template.Kind, names []string) string {
	switch kind {
	case template.Name, template.Value:
		return t.variable(string(kind))
	case template.Key, template.Body, template.Method, template.URL, template.Target, template.Path:
		return t.use(string(kind))
	case template.Header:
		return t.header(names...)
	case template.Field:
		return t.signedField(names)
	case template.Fields:
		return t.fields()
	case template.Query:
		return t.query(names)
	case template.Raw:
		t.lack("the untouched text of a JSON member")
	}
	return t.input(string(kind))
}

// signedField spells {field.name}. The program is given just the fields that
// {fields} is made from.
func (t *translator) signedField(names []string) string {
	isNested := strings.Contains(names[0], ".")
	if isNested || !t.takesTopFields() {
		t.lack("a field outside the signed ones")
	}
	return t.field(names...)
}

func (t *translator) query(names []string) string {
	if names[0] == "" || len(names) > 1 {
		t.lack("the query as it is sent")
	}

	address := paramTarget
	if t.Scheme.Uses(string(template.URL)) {
		address = paramURL
	}
	return t.spell(formQuery, t.use(address), t.Quote(names[0]))
}

// input spells one of the scheme's own inputs. It is a parameter unless the program
// can count on a header for it.
func (t *translator) input(name string) string {
	rule := t.Scheme.Inputs[name]
	isAlwaysFromHeader := strings.HasPrefix(rule.From, "{header.") && rule.Default == ""
	if isAlwaysFromHeader && (t.carried[name] != "" || t.Scheme.Choice.From == "{"+name+"?}") {
		return t.expression(rule.From)
	}
	return t.use(name)
}

func (t *translator) header(names ...string) string {
	lower := make([]string, len(names))
	for i, name := range names {
		lower[i] = strings.ToLower(name)
	}
	return t.firstPresent(paramHeaders, lower)
}

func (t *translator) field(names ...string) string { return t.firstPresent(paramFields, names) }

// firstPresent spells the first of the named entries that a map has, or else "".
func (t *translator) firstPresent(param string, names []string) string {
	if len(names) == 0 {
		return t.Quote("")
	}

	table := t.use(param)
	name := t.Quote(names[0])
	if len(names) == 1 && t.spells(formGetOrEmpty) {
		return t.spell(formGetOrEmpty, table, name)
	}
	return t.spell(formGet, table, name, t.firstPresent(param, names[1:]))
}
