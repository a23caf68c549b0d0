package engine

import (
	"maps"
	"slices"
)

// These tell a [Drafter] what has changed in a scheme. A new member of [Scheme] that
// bears on the string belongs here too; a test in draft_test.go sees to that.

// sameFrame compares the settings that a search seldom changes.
func sameFrame(a, b *Scheme) bool {
	return a.Unwrap == b.Unwrap &&
		a.Items == b.Items &&
		a.Choice.From == b.Choice.From &&
		sameCarrier(&a.Signature, &b.Signature) &&
		maps.EqualFunc(a.Inputs, b.Inputs, sameInput)
}

func sameCarrier(a, b *Signature) bool {
	return a.Field == b.Field &&
		a.Header == b.Header &&
		a.Format == b.Format &&
		a.Part == b.Part &&
		a.Split == b.Split &&
		slices.Equal(a.Aliases, b.Aliases)
}

// sameInput leaves out Env, which is the key stage's.
func sameInput(a, b InputRule) bool {
	return a.About == b.About &&
		a.From == b.From &&
		a.Default == b.Default &&
		a.Secret == b.Secret
}

func sameFields(a, b *Fields) bool {
	return sameChoice(a, b) && sameValues(a, b) && sameLayout(a, b)
}

func sameChoice(a, b *Fields) bool {
	return a.From == b.From &&
		a.Root == b.Root &&
		a.ListFrom == b.ListFrom &&
		a.Until == b.Until &&
		a.Repeats == b.Repeats &&
		(a.List == nil) == (b.List == nil) && // an empty list signs nothing, and no list everything
		slices.Equal(a.List, b.List) &&
		slices.Equal(a.Only, b.Only) &&
		slices.Equal(a.Exclude, b.Exclude) &&
		slices.Equal(a.Drop, b.Drop) &&
		maps.Equal(a.Add, b.Add)
}

func sameValues(a, b *Fields) bool {
	return a.Null == b.Null &&
		a.True == b.True &&
		a.False == b.False &&
		a.Numbers == b.Numbers &&
		a.Nested == b.Nested &&
		a.EmptyList == b.EmptyList &&
		a.Names == b.Names &&
		a.Values == b.Values
}

func sameLayout(a, b *Fields) bool {
	return a.Order == b.Order && a.Pair == b.Pair && a.Join == b.Join
}

// snapshot copies a scheme so that what is compared above cannot change behind its back.
func snapshot(s *Scheme) Scheme {
	copied := *s
	copied.Fields = s.Fields.clone()
	copied.Inputs = maps.Clone(s.Inputs)
	copied.Signature.Aliases = slices.Clone(s.Signature.Aliases)
	return copied
}

func (f *Fields) clone() Fields {
	copied := *f
	copied.List = slices.Clone(f.List)
	copied.Only = slices.Clone(f.Only)
	copied.Exclude = slices.Clone(f.Exclude)
	copied.Drop = slices.Clone(f.Drop)
	copied.Add = maps.Clone(f.Add)
	return copied
}
