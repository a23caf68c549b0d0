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

func (p *program) flattens() bool { return p.Scheme.Fields.Nested == "flatten" }

// Drops reports whether the scheme leaves out a sort of value, such as "null".
func (p *program) Drops(sort string) bool { return slices.Contains(p.Scheme.Fields.Drop, sort) }

// SortKey spells what a name is sorted by.
func (p *program) SortKey(name string) string {
	key := p.filtered(name, p.Scheme.Fields.Names, true)
	if p.Scheme.Fields.Ordering() == "ignore-case" {
		return p.form("lower", key)
	}
	return key
}

// fields spells {fields}, and fills in p.Pairs.
func (p *program) fields() string {
	f := p.Scheme.Fields
	order := f.Ordering()
	p.lackFieldRules()
	p.Pairs = &pairs{Condition: p.condition(), Join: p.Quote(f.Join), SortPairs: order == "pairs"}
	p.Pairs.SortNames = order != "listed" && order != "pairs"
	if p.flattens() {
		excluded := f.Exclude
		if p.Scheme.Signature.Field != "" {
			excluded = slices.Concat(excluded, p.Scheme.Signature.Carriers())
		}
		return p.form("flatten", p.Quote(""), p.use("body"), p.form("list", p.quoteAll(excluded...)))
	}
	switch {
	case f.ListFrom != "":
		p.Pairs.Names = p.form("split names", p.get("fields", f.ListFrom))
	case f.List != nil:
		p.Pairs.Names = p.form("list", p.quoteAll(f.List...))
	}
	pair := strings.NewReplacer("{name}", "{"+prose.Join("|", "name", f.Names)+"}", "{value}", "{"+prose.Join("|", "value", f.Values)+"}").Replace(f.Pair)
	p.Pairs.Pair = p.expression(pair)
	table := p.use("fields")
	for _, name := range slices.Sorted(maps.Keys(f.Add)) {
		table = p.form("with", table, p.Quote(name), p.expression(f.Add[name]))
	}
	return p.form("join fields", table)
}

func (p *program) lackFieldRules() {
	f := p.Scheme.Fields
	order := f.Ordering()
	plainPair := strings.NewReplacer("{name}", "", "{value}", "").Replace(f.Pair)
	p.lack(order == "received" || order == "descending" || order == "listed" && f.List == nil && f.ListFrom == "" || f.Until != "", "fields in "+order+" order")
	p.lack(strings.ContainsAny(plainPair, "{[") || !strings.Contains(f.Pair, "{value}"), "a pair that holds more than its name and value")
	p.lack(f.Numbers != "written" && f.Numbers != "plain", "numbers as "+f.Numbers+" prints them")
	p.lack(!slices.Contains([]string{"", "json", "braces", "sorted-json", "flatten"}, f.Nested), "nested values as "+f.Nested)
	p.lack(len(f.Add) > 0 && (f.Only != nil || f.Drop != nil && f.List != nil || f.ListFrom != "" || p.flattens()), "a field added to a chosen few")
	for name := range f.Add {
		p.lack(f.List != nil && (order == "listed" || !slices.Contains(f.List, name)), "a field added after a list")
	}
	for _, drop := range f.Drop {
		p.lack(drop != "null" && drop != "empty" && drop != "blank", "leaving out "+drop+" values")
	}
	dropsEmpty := p.Drops("empty") || p.Drops("blank")
	p.lack(dropsEmpty && (f.True == "" || f.False == "" || f.Null == "" && !p.Drops("null")), "an empty text that is signed where an empty string is not")
	p.lack(p.Drops("null") && !dropsEmpty && (f.List != nil || f.ListFrom != ""), "leaving null out of a list")
	p.lack(p.flattens() && (f.Pair != "{name}={value}" || f.Names+f.Values+f.EmptyList+f.Root+f.Null+f.ListFrom != "" || f.List != nil || f.Only != nil ||
		order != "bytes" || !slices.Equal(f.Drop, []string{"null"}) || strings.Contains(strings.Join(f.Exclude, ""), "*")), "flattening with other rules than the usual")
}

func (p *program) condition() string {
	s := p.Scheme
	f, name, value := s.Fields, p.variable("name"), p.variable("value")
	test := func(pattern string, wanted bool) string {
		prefix, isPrefix := strings.CutSuffix(pattern, "*")
		p.lack(strings.Contains(prefix, "*"), "a * inside a field's name")
		switch {
		case isPrefix && wanted:
			return p.form("starts with", name, p.Quote(prefix))
		case isPrefix:
			return p.form("not", p.form("starts with", name, p.Quote(prefix)))
		case wanted:
			return p.form("one of", name, p.Quote(pattern))
		}
		return p.form("is not", name, p.Quote(pattern))
	}
	var all, only []string
	for _, pattern := range f.Only {
		only = append(only, test(pattern, true))
	}
	if all = append(all, strings.Join(only, p.or)); len(only) > 1 {
		all[0] = "(" + all[0] + ")"
	}
	excluded := f.Exclude
	if s.Signature.Field != "" && f.Root == "" && f.List == nil {
		excluded = slices.Concat(s.Signature.Carriers(), excluded)
	}
	for _, pattern := range excluded {
		all = append(all, test(pattern, false))
	}
	all = append(all, prose.If(p.Drops("null") && f.List == nil && f.ListFrom == "", p.forms["present"]))
	if p.Drops("blank") {
		value = p.form("trim", value)
	}
	all = append(all, prose.If(p.Drops("empty") || p.Drops("blank"), p.form("is not", value, p.Quote(""))))
	if line := prose.Join(p.and, all...); len(line) < 72 {
		return line
	}
	return prose.Join(p.longAnd, all...)
}

// Literals returns the JSON literals that are not signed as they are written.
func (p *program) Literals() map[string]string {
	f := p.Scheme.Fields
	changed := map[string]string{"true": f.True, "false": f.False, "null": f.Null}
	maps.DeleteFunc(changed, func(literal, text string) bool {
		return literal == text || literal == "null" && p.Drops("null") && !p.flattens() && f.Nested != "braces"
	})
	return changed
}
