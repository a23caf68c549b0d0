package engine

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/template"
	"sigscope/engine/message"
)

// An entry is one pair on its way into the string.
type entry struct {
	name, value string
	*origin
	glue glue
	slot bool // it takes a separator but writes nothing
}

// An origin says where an entry came from.
type origin struct {
	label  string // its path in the message
	change string
	secret string // the name of the secret that is its value
	role   Role
}

// Entries beyond [MaxParams] share one origin.
var unlisted = &origin{label: "a further field", role: Pair}

func (e *entry) path() string {
	if e.origin == unlisted {
		return e.name
	}
	return e.label
}

// glue says when the separator comes before an entry.
type glue uint8

const (
	unlessFirst glue = iota
	unlessEmpty      // unless nothing has been written yet
	never
)

// A pairer turns fields into entries.
type pairer struct {
	*evaluation
	names, values filter.Chain
	entries       []entry
}

// writeFields writes {fields}.
func (e *evaluation) writeFields(b *builder) {
	rule := &e.scheme.Fields
	pair, err := template.Parse(rule.Pair)
	names, namesErr := filter.Parse(rule.Names)
	values, valuesErr := filter.Parse(rule.Values)
	e.fail(cmp.Or(err, namesErr, valuesErr))

	fields := e.selectFields()
	switch rule.Nested {
	case "dotted":
		fields = e.spread(nil, fields, ".", "")
	case "bracketed":
		fields = e.spread(nil, fields, "[", "]")
	}
	p := pairer{e, names, values, make([]entry, 0, len(fields)+len(rule.Add))}
	if strings.HasPrefix(rule.Nested, "flatten") {
		p.flatten(fields, "", unlessEmpty)
		p.addFields()
	} else {
		for _, f := range fields {
			if !e.dropped(f) {
				p.add(f, "")
			}
		}
		p.addFields()
		p.sort(pair)
	}

	b.spans = slices.Grow(b.spans, 2*min(len(p.entries), MaxParams)+2)
	b.bytes = slices.Grow(b.bytes, len(e.message.Body)+len(e.message.URL))
	start := len(b.bytes)
	for i, next := range p.entries {
		label, joinLabel, joinRole := next.path(), "", Literal
		if i >= MaxParams {
			label, joinLabel, joinRole = unlisted.label, unlisted.label, Pair
		}
		if next.glue == unlessFirst && i > 0 || next.glue == unlessEmpty && len(b.bytes) > start {
			b.add(rule.Join, joinLabel, joinRole)
		}
		if e.pair = next; !next.slot {
			e.write(b, pair, cmp.Or(label, `""`), false)
		}
	}
	e.pair = entry{origin: unlisted}
	p.record()
}

// add appends the entry for a field within the object at path.
func (p *pairer) add(f message.Field, path string) *entry {
	next, label := entry{origin: unlisted}, path+f.Name
	if len(p.entries) < MaxParams || p.scheme.Fields.Add[f.Name] != "" {
		next.origin = &origin{label: label, role: Pair}
	}
	text := p.valueText(label, f.Value)
	var nameErr, valueErr error
	next.name, nameErr = p.names.Apply(f.Name)
	next.value, valueErr = p.values.Apply(text)
	p.fail(cmp.Or(nameErr, valueErr))
	switch {
	case !p.explain || next.origin == unlisted || next.value == f.Text:
	case next.value != text && (next.value == filter.Trim(text) || next.value == strings.TrimSpace(text)):
		next.change = "trimmed"
	case next.value != text:
		next.change = "encoded"
	case !f.Nested():
		next.change = "was " + f.Text
	}
	p.entries = append(p.entries, next)
	return &p.entries[len(p.entries)-1]
}

// addFields appends the fields that come from elsewhere, such as the secret.
func (p *pairer) addFields() {
	if len(p.scheme.Fields.Add) == 0 {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(p.scheme.Fields.Add)) {
		source := p.scheme.Fields.Add[name]
		text := p.expand(source)
		if text.Value == "" && source != "" {
			continue // its optional segment vanished
		}
		added := p.add(message.Field{Name: name, Value: message.Value{Text: text.Value}}, "")
		switch {
		case text.Has(Missing):
			added.value, added.change, added.role = text.Value, "", Missing
		case text.Has(Secret):
			added.secret, added.change, added.role = text.At(0).Label, "", Secret
		}
	}
}

// orders are the ways to compare two names.
var orders = map[string]func(a, b string) int{
	"bytes":       strings.Compare,
	"name-value":  strings.Compare,
	"pairs":       strings.Compare,
	"ignore-case": func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) },
	"descending":  func(a, b string) int { return strings.Compare(b, a) },
	"received":    nil,
	"listed":      nil,
}

// Ordering returns the order in force: a list keeps its own, and anything else is
// sorted by byte value.
func (f *Fields) Ordering() string {
	if f.Order == "" && (f.List != nil || f.ListFrom != "") {
		return "listed"
	}
	return cmp.Or(f.Order, "bytes")
}

func (p *pairer) sort(pair template.Template) {
	order := p.scheme.Fields.Ordering()
	compare := func(a, b *entry) int { return orders[order](a.name, b.name) }
	switch order {
	case "name-value":
		compare = func(a, b *entry) int {
			return cmp.Or(strings.Compare(a.name, b.name), strings.Compare(a.value, b.value))
		}
	case "pairs":
		if !pair.Uses("name") {
			compare = func(a, b *entry) int { return strings.Compare(a.value, b.value) }
			break
		}
		between := ""
		if len(pair) > 1 {
			between = pair[1].Literal
		}
		compare = func(a, b *entry) int { return strings.Compare(a.name+between+a.value, b.name+between+b.value) }
	}
	if orders[order] != nil {
		sortStable(p.entries, compare)
	}
	if p.scheme.Fields.Repeats == "unique" {
		p.entries = slices.CompactFunc(p.entries, func(a, b entry) bool {
			repeated := a.name == b.name && a.value == b.value
			if repeated {
				p.leaveOut(message.Field{Name: a.path(), Value: message.Value{Text: a.value}}, "an exact repeat")
			}
			return repeated
		})
	}
}

// sortStable takes n log n, which slices.SortStableFunc does not, and sorts in place.
func sortStable[T entry | message.Field](items []T, compare func(a, b *T) int) {
	from := make([]int32, len(items))
	for i := range from {
		from[i] = int32(i)
	}
	slices.SortFunc(from, func(a, b int32) int {
		if order := compare(&items[a], &items[b]); order != 0 {
			return order
		}
		return int(a - b)
	})
	for start := range items { // follow each cycle of the permutation
		first, i := items[start], int32(start)
		for int(from[i]) != start {
			next := from[i]
			items[i], from[i], i = items[next], i, next
		}
		items[i], from[i] = first, i
	}
}

// record puts the signed params before those that were left out.
func (p *pairer) record() {
	if !p.explain {
		return
	}
	signed := make([]Param, 0, min(len(p.entries), MaxParams)+len(p.params))
	for _, next := range p.entries {
		if next.slot {
			continue
		}
		if p.signed++; len(signed) < MaxParams {
			signed = append(signed, Param{Name: next.path(), Value: next.value, Change: next.change, Role: next.role})
		}
	}
	p.params = append(signed, p.params...)
}

// paramsOf returns the params of a finished string. A field that {fields} left
// out is signed after all if the template names it.
func (e *evaluation) paramsOf(text Text) []Param {
	if !strings.Contains(e.scheme.String, "{field.") {
		return e.params
	}
	var signed, leftOut []Param
	for _, p := range e.params {
		if p.LeftOut != "" && !slices.ContainsFunc(text.Spans, func(s Span) bool { return s.Role == Part && s.Label == p.Name }) {
			leftOut = append(leftOut, p)
			continue
		}
		if p.LeftOut != "" {
			p.LeftOut, p.Change, e.signed, e.leftOut = "", "has its own place", e.signed+1, e.leftOut-1
		}
		signed = append(signed, p)
	}
	return append(signed, leftOut...)
}
