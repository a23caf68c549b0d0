package filter

import (
	"fmt"
	"slices"
	"strings"

	"sigscope/engine/internal/jsonfmt"
	"sigscope/engine/message"
)

func after(text, mark string) (string, error) {
	_, rest, found := strings.Cut(text, mark)
	if !found {
		return "", ErrAbsent
	}
	return rest, nil
}

// Parts returns the values called name in a header such as `t=1,v1=ab` or
// `Scheme a="1", b="2"`.
func Parts(header, name string) []string {
	quoted := false
	separates := func(r rune) bool {
		if r == '"' {
			quoted = !quoted
		}
		return !quoted && strings.ContainsRune(",; \t", r)
	}
	var values []string
	for pair := range strings.FieldsFuncSeq(header, separates) {
		if value, ok := strings.CutPrefix(pair, name+"="); ok {
			values = append(values, strings.Trim(value, `"`))
		}
	}
	return values
}

func part(header, name string) (string, error) {
	values := slices.Compact(Parts(header, name))
	switch len(values) {
	case 0:
		return "", ErrAbsent
	case 1:
		return values[0], nil
	}
	return "", fmt.Errorf("it has more than one %s", name)
}

// member returns the value of the first of the names that a JSON object has.
func member(text, names string) (string, error) {
	object, err := message.ParseJSON(text)
	if err != nil {
		return "", err
	}
	for name := range strings.FieldsSeq(names) {
		if found := message.Find(object.Fields(), name); found != nil {
			return found[len(found)-1].Text, nil
		}
	}
	return "", ErrAbsent
}

// compactJSON lets a blank text pass, since a request may have no body.
func compactJSON(text string) (string, error) {
	_, err := message.ParseJSON(text)
	if err != nil && strings.TrimSpace(text) != "" {
		return "", err
	}
	return jsonfmt.Compact(text), nil
}

func sortJSON(text string) (string, error) {
	value, err := message.ParseJSON(text)
	if err != nil {
		return "", err
	}
	return jsonfmt.Sorted(value, message.MaxDepth), nil
}
