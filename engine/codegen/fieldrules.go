package codegen

import (
	"slices"
	"strings"

	"sigscope/engine"
)

// Settings of a scheme's fields, as a profile spells them.
const (
	orderBytes           = "bytes"
	orderNameValue       = "name-value"
	orderIgnoreCase      = "ignore-case"
	orderListed          = "listed"
	orderPairs           = "pairs"
	orderPairsIgnoreCase = "pairs-ignore-case"
	orderReceived        = "received"

	nestedJSON       = "json"
	nestedSortedJSON = "sorted-json"
	nestedBraces     = "braces"
	nestedFlatten    = "flatten"

	numbersWritten = "written"
	numbersPlain   = "plain"

	dropNull  = "null"
	dropEmpty = "empty"
	dropBlank = "blank"

	repeatsList = "list"
)

func drops(f engine.Fields, sort string) bool { return slices.Contains(f.Drop, sort) }

func dropsEmpty(f engine.Fields) bool { return drops(f, dropEmpty) || drops(f, dropBlank) }

func isListed(f engine.Fields) bool { return f.List != nil || f.ListFrom != "" }

// lackedFieldRules names the rules for {fields} that the templates cannot follow. A
// program is given its fields as a map of strings, which has no order and no types.
func lackedFieldRules(f engine.Fields) []string {
	lacked := slices.Concat(lackedWriting(f), lackedAdding(f), lackedDropping(f))
	if f.Nested == nestedFlatten && !isUsualFlattening(f) {
		lacked = append(lacked, "flattening with other rules than the usual")
	}
	return lacked
}

func lackedWriting(f engine.Fields) []string {
	var lacked []string
	if !canOrder(f) {
		lacked = append(lacked, "fields in "+f.Ordering()+" order")
	}
	if !isSimplePair(f.Pair) {
		lacked = append(lacked, "a pair that holds more than its name and value")
	}
	if f.Numbers != numbersWritten && f.Numbers != numbersPlain {
		lacked = append(lacked, "numbers as "+f.Numbers+" prints them")
	}
	if !slices.Contains([]string{"", nestedJSON, nestedSortedJSON, nestedBraces, nestedFlatten}, f.Nested) {
		lacked = append(lacked, "nested values as "+f.Nested)
	}
	return lacked
}

func canOrder(f engine.Fields) bool {
	if f.Until != "" {
		return false
	}
	switch f.Ordering() {
	case orderBytes, orderIgnoreCase, orderPairs:
		return true
	case orderNameValue: // a map repeats no name, so values never decide
		return true
	case orderPairsIgnoreCase:
		_, startsWithName := afterName(f.Pair)
		return startsWithName
	case orderListed:
		return isListed(f)
	}
	return false
}

// afterName returns what stands between the name and the value of a pair, if anything does.
// A map repeats no name, so then pairs sort as their names do with that text after them.
func afterName(pair string) (string, bool) {
	rest, startsWithName := strings.CutPrefix(pair, "{name}")
	between, _, _ := strings.Cut(rest, "{value}")
	return between, startsWithName && between != ""
}

func isSimplePair(pair string) bool {
	literals := strings.NewReplacer("{name}", "", "{value}", "").Replace(pair)
	return strings.Contains(pair, "{value}") && !strings.ContainsAny(literals, "{[")
}

// lackedAdding allows for the program putting an added field into the map, where it
// is chosen and sorted like any other.
func lackedAdding(f engine.Fields) []string {
	if len(f.Add) == 0 {
		return nil
	}

	var lacked []string
	dropsFromList := f.Drop != nil && f.List != nil
	if f.Only != nil || dropsFromList || f.ListFrom != "" || f.Nested == nestedFlatten {
		lacked = append(lacked, "a field added to a chosen few")
	}
	if addsAfterList(f) {
		lacked = append(lacked, "a field added after a list")
	}
	return lacked
}

func addsAfterList(f engine.Fields) bool {
	if f.List == nil {
		return false
	}
	for name := range f.Add {
		if f.Ordering() == orderListed || !slices.Contains(f.List, name) {
			return true
		}
	}
	return false
}

func lackedDropping(f engine.Fields) []string {
	var lacked []string
	for _, sort := range f.Drop {
		if sort != dropNull && sort != dropEmpty && sort != dropBlank {
			lacked = append(lacked, "leaving out "+sort+" values")
		}
	}

	signsEmptyNull := f.Null == "" && !drops(f, dropNull)
	signsEmptyLiteral := f.True == "" || f.False == "" || signsEmptyNull
	if dropsEmpty(f) && signsEmptyLiteral {
		lacked = append(lacked, "an empty text that is signed where an empty string is not")
	}
	if drops(f, dropNull) && !dropsEmpty(f) && isListed(f) {
		lacked = append(lacked, "leaving null out of a list")
	}
	return lacked
}

// isUsualFlattening reports whether the rules are those of the flatten helpers.
func isUsualFlattening(f engine.Fields) bool {
	hasStar := func(pattern string) bool { return strings.Contains(pattern, "*") }
	takesAll := f.Root == "" && !isListed(f) && f.Only == nil && !slices.ContainsFunc(f.Exclude, hasStar)
	dropsJustNull := slices.Equal(f.Drop, []string{dropNull})
	keepsText := f.Names == "" && f.Values == "" && f.EmptyList == "" && f.Null == ""
	hasUsualPairs := f.Pair == "{name}={value}" && f.Ordering() == orderBytes
	return takesAll && dropsJustNull && keepsText && hasUsualPairs
}
