package codegen

import (
	"maps"
	"slices"
	"strings"

	"sigscope/internal/prose"
)

// pairs is {fields}, as expressions on name and value.
type pairs struct {
	Names     string // a list of the signed ones, if there is one
	Condition string // for a field to be signed, if there is one
	SortNames bool
	SortPairs bool
	Pair      string
	Join      string
}

// fields spells {fields}, and records the pairs for the helper that it calls.
func (t *translator) fields() string {
	for _, rule := range lackedFieldRules(t.Scheme.Fields) {
		t.lack(rule)
	}
	t.Pairs = t.pairs()
	if t.flattens() {
		return t.flattened()
	}

	added := t.Scheme.Fields.Add
	table := t.use(paramFields)
	for _, name := range slices.Sorted(maps.Keys(added)) {
		table = t.spell(formWith, table, t.Quote(name), t.expression(added[name]))
	}
	return t.call("join fields", table)
}

func (t *translator) flattens() bool { return t.Scheme.Fields.Nested == nestedFlatten }

// takesTopFields reports whether the program's fields are those at the top of the message.
func (t *translator) takesTopFields() bool { return t.Scheme.Fields.Root == "" && !t.flattens() }

// Drops reports whether the scheme leaves out a sort of value, such as "null".
func (t *translator) Drops(sort string) bool { return drops(t.Scheme.Fields, sort) }

// flattened works on the body, since a map of fields has no nesting.
func (t *translator) flattened() string {
	s := t.Scheme
	excluded := s.Fields.Exclude
	if s.Signature.Field != "" {
		excluded = slices.Concat(excluded, s.Signature.Carriers())
	}
	return t.call("flatten", t.Quote(""), t.use(paramBody), t.list(excluded))
}

func (t *translator) pairs() *pairs {
	f := t.Scheme.Fields
	order := f.Ordering()
	p := &pairs{
		Condition: t.condition(),
		SortNames: order != orderListed && order != orderPairs,
		SortPairs: order == orderPairs,
		Join:      t.Quote(f.Join),
	}
	t.SortKey("name") // which finds a filter that is lacking, even if no pair shows its name
	if !t.flattens() {
		p.Names = t.listedNames()
		p.Pair = t.pair()
	}
	return p
}

func (t *translator) listedNames() string {
	switch f := t.Scheme.Fields; {
	case f.ListFrom != "":
		return t.call("split names", t.field(f.ListFrom))
	case f.List != nil:
		return t.list(f.List)
	}
	return ""
}

// pair spells one pair, with the scheme's filters on its name and value.
func (t *translator) pair() string {
	f := t.Scheme.Fields
	name := "{" + prose.Join("|", "name", f.Names) + "}"
	value := "{" + prose.Join("|", "value", f.Values) + "}"
	return t.expression(strings.NewReplacer("{name}", name, "{value}", value).Replace(f.Pair))
}

// SortKey spells what a name is sorted by.
func (t *translator) SortKey(name string) string {
	key := t.filtered(name, t.Scheme.Fields.Names, asciiText)
	switch t.Scheme.Fields.Ordering() {
	case orderIgnoreCase:
		return t.spell(formLower, key)
	case orderPairsIgnoreCase:
		between, _ := afterName(t.Scheme.Fields.Pair)
		return t.spell(formLower, key) + t.plus + t.Quote(strings.ToLower(between))
	}
	return key
}

// condition spells what a field must meet to be signed, over several lines if it is long.
func (t *translator) condition() string {
	const width = 72
	all := slices.Concat(t.nameConditions(), t.valueConditions())
	if line := strings.Join(all, t.and); len(line) < width {
		return line
	}
	return strings.Join(all, t.longAnd)
}

func (t *translator) nameConditions() []string {
	s := t.Scheme
	var all []string
	if len(s.Fields.Only) > 0 {
		all = append(all, t.nameFitsAny(s.Fields.Only))
	}

	excluded := s.Fields.Exclude
	signatureIsAmongFields := s.Signature.Field != "" && s.Fields.Root == "" && s.Fields.List == nil
	if signatureIsAmongFields {
		excluded = slices.Concat(s.Signature.Carriers(), excluded)
	}
	for _, pattern := range excluded {
		all = append(all, t.nameDoesNotFit(pattern))
	}
	return all
}

func (t *translator) valueConditions() []string {
	f := t.Scheme.Fields
	var all []string
	if drops(f, dropNull) && !isListed(f) && t.spells(formPresent) {
		all = append(all, t.spell(formPresent))
	}

	value := t.variable("value")
	if drops(f, dropBlank) {
		value = t.spell(formTrim, value)
	}
	if dropsEmpty(f) {
		all = append(all, t.spell(formIsNot, value, t.Quote("")))
	}
	return all
}

func (t *translator) nameFitsAny(patterns []string) string {
	if len(patterns) == 1 {
		return t.nameFits(patterns[0])
	}
	tests := make([]string, len(patterns))
	for i, pattern := range patterns {
		tests[i] = t.nameFits(pattern)
	}
	return "(" + strings.Join(tests, t.or) + ")"
}

func (t *translator) nameFits(pattern string) string {
	literal, isPrefix := t.patternLiteral(pattern)
	if isPrefix {
		return t.spell(formStartsWith, t.variable("name"), literal)
	}
	return t.spell(formOneOf, t.variable("name"), literal)
}

func (t *translator) nameDoesNotFit(pattern string) string {
	literal, isPrefix := t.patternLiteral(pattern)
	if isPrefix {
		return t.spell(formNot, t.nameFits(pattern))
	}
	return t.spell(formIsNot, t.variable("name"), literal)
}

// patternLiteral quotes a pattern without the * that may end it.
func (t *translator) patternLiteral(pattern string) (literal string, isPrefix bool) {
	text, isPrefix := strings.CutSuffix(pattern, "*")
	if strings.Contains(text, "*") {
		t.lack("a * inside a field's name")
	}
	return t.Quote(text), isPrefix
}
