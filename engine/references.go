package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/glob"
	"sigscope/engine/internal/template"
	"sigscope/engine/message"
)

// expand evaluates a template. What is absent is recorded, and left as a placeholder.
func (e *evaluation) expand(source string) Text {
	t, err := template.Parse(source)
	e.fail(err)
	var b builder
	e.write(&b, t, "", false)
	return b.text()
}

// attempt evaluates a template that the message need not satisfy.
func (e *evaluation) attempt(source string) (string, bool) {
	if source == "" {
		return "", false
	}
	missing := len(e.missing)
	text := e.expand(source)
	if e.missing = e.missing[:missing]; text.Has(Missing) {
		return "", false
	}
	return text.Value, true
}

// write appends a template, and reports whether all its references had a value.
// Within a pair, every piece but a secret is labelled with the field's name.
func (e *evaluation) write(b *builder, t template.Template, field string, inSegment bool) (full bool) {
	full = true
	for _, node := range t {
		start := len(b.bytes)
		switch {
		case node.Ref != nil:
			e.writeRef(b, node.Ref, field, inSegment)
			full = full && len(b.bytes) > start
		case node.Segment != nil:
			if !e.write(b, node.Segment, field, true) {
				b.truncate(start)
			}
		case field != "":
			b.add(node.Literal, field, Pair)
		default:
			b.add(node.Literal, "", Literal)
		}
	}
	return full
}

func (e *evaluation) writeRef(b *builder, ref *template.Ref, field string, inSegment bool) {
	first := ref.First()
	if first.Kind == "fields" && ref.Filters == nil {
		e.writeFields(b)
		return
	}
	label := first.Label()
	text, role, absent := e.resolve(ref)
	switch {
	case absent.Kind == "key" && !e.keyless():
		b.add("<key>", "key", Missing)
	case absent.Kind != "" && (ref.Optional || inSegment):
	case absent.Kind != "":
		need := cmp.Or(e.scheme.need(absent), Need{Name: absent.Label()})
		if !slices.Contains(e.missing, need) {
			e.missing = append(e.missing, need)
		}
		b.add("<"+need.Name+">", need.Name, Missing)
	case role == Secret:
		e.keep(text)
		b.add(text, cmp.Or(e.pair.secret, label), Secret)
	case field != "" && role != Missing:
		b.add(text, field, Pair)
	default:
		b.add(text, label, role)
	}
}

// resolve returns the value of a reference, or the source that is absent.
func (e *evaluation) resolve(ref *template.Ref) (text string, role Role, absent template.Source) {
	role = Part
	for _, alternatives := range ref.Terms {
		found := false
		for _, source := range alternatives {
			value, r, ok := e.lookup(source, ref.Filters)
			if found = ok; ok {
				text, role = text+value, max(role, r)
				break
			}
		}
		if !found {
			return "", Missing, alternatives[0]
		}
	}
	if role == Missing {
		return text, role, absent
	}
	filtered, err := ref.Filters.Apply(text)
	switch {
	case errors.Is(err, filter.ErrAbsent):
		return "", Missing, ref.First()
	case err != nil:
		e.fail(fmt.Errorf("cannot read %s: %w", ref.First(), err))
	}
	return filtered, role, absent
}

func (e *evaluation) lookup(source template.Source, filters filter.Chain) (text string, role Role, ok bool) {
	m := e.message
	switch source.Kind {
	case "name":
		return e.pair.name, Part, true
	case "value":
		return e.pair.value, e.pair.role, true
	case "signature":
		return e.signature, Part, true
	case "key":
		return e.key.Secret, Secret, e.keyErr == nil
	case "fields":
		var b builder
		e.writeFields(&b)
		for _, s := range b.spans {
			role = max(role, s.Role)
		}
		return string(b.bytes), role, true
	case "body":
		return e.body(filters), Part, true
	case "method":
		return m.Method, Part, m.Method != ""
	case "path":
		return cmp.Or(m.Path(), "/"), Part, m.URL != ""
	case "target":
		return cmp.Or(m.Path(), "/") + strings.TrimPrefix(m.Target(), m.Path()), Part, m.URL != ""
	case "url":
		if m.Origin() != "" && !strings.HasPrefix(m.URL, m.Origin()) {
			e.note("The URL was rebuilt from the Host header as " + m.Origin() + "…. If the provider calls another, give it as the input url.")
		}
		return m.Origin() + m.Target(), Part, m.Origin() != ""
	case "header":
		value, ok := e.one("header "+source.Name, texts(m.Header(source.Name)))
		return value.Text, Part, ok
	case "query":
		if source.Name == "" {
			return m.RawQuery(), Part, true
		}
		value, ok := e.one("parameter "+source.Name, message.Find(m.Query, source.Name))
		return value.Text, Part, ok
	case "field":
		e.needFields()
		value, ok := e.one("field "+source.Name, message.Find(e.fields, source.Name))
		return e.valueText(source.Name, value), Part, ok
	case "raw":
		e.needFields()
		e.body(nil)
		members := m.RawMember(func(name string) bool { return glob.Match(source.Name, name) })
		if len(members) > 1 {
			e.fail(hint.New("more than one member is named "+source.Name, "only one can be the signed one: remove the others"))
		}
		return strings.Join(members, ""), Part, members != nil
	}
	return e.input(string(source.Kind))
}

func texts(all []string) []message.Value {
	values := make([]message.Value, len(all))
	for i, text := range all {
		values[i].Text = text
	}
	return values
}

func (e *evaluation) body(filters filter.Chain) string {
	m := e.message
	if reformats(filters) {
		if _, err := message.ParseJSON(m.Body); err != nil && m.FieldsErr != nil {
			e.fail(m.FieldsErr) // it has the place within the whole paste
		}
		if m.Body != "" {
			return m.Body
		}
	}
	if m.Lost != "" {
		e.note("The raw body cannot be recovered from this paste.")
		e.fail(hint.New("this scheme signs the raw body, and "+m.Lost,
			"log the body before anything parses it; if these are its bytes, use --form raw"))
	}
	return m.Body
}

// input finds a declared input: given by the user, in the message, in the env
// file that holds the key, or by default.
func (e *evaluation) input(name string) (text string, role Role, ok bool) {
	rule, role := e.scheme.Inputs[name], Part
	if rule.Secret {
		role = Secret
	}
	found, inMessage := e.attempt(rule.From)
	if given, ok := e.in.Var(name); ok {
		if inMessage && found != given {
			e.override(name)
		}
		return given, role, true
	}
	if inMessage {
		return found, role, true
	}
	if key, ok := e.in.Keys.Variable(rule.Env); ok {
		e.note("The " + name + " is the value of " + key.Variable + ".")
		return key.Secret, role, true
	}
	return rule.Default, role, rule.Default != ""
}
