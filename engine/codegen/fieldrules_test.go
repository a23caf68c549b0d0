package codegen

import (
	"strings"
	"testing"

	"sigscope/engine"
)

func TestLackedFieldRules(t *testing.T) {
	type fields = engine.Fields
	tests := map[string]func(*fields){
		"":                           func(*fields) {},
		"fields in descending order": func(f *fields) { f.Order = "descending" },
		"fields in listed order":     func(f *fields) { f.Order = "listed" },
		"numbers as php prints them": func(f *fields) { f.Numbers = "php" },
		"leaving out zero values":    func(f *fields) { f.Drop = []string{"zero"} },

		"a pair that holds more than its name and value":            func(f *fields) { f.Pair = "{value}{key}" },
		"an empty text that is signed where an empty string is not": func(f *fields) { f.Drop = []string{"empty"} },
		"flattening with other rules than the usual":                func(f *fields) { f.Nested = "flatten" },

		"a field added to a chosen few": func(f *fields) {
			f.Only = []string{"a*"}
			f.Add = map[string]string{"key": "{key}"}
		},
		"a field added after a list": func(f *fields) {
			f.List = []string{"a"}
			f.Add = map[string]string{"key": "{key}"}
		},
		"leaving null out of a list": func(f *fields) {
			f.List = []string{"a"}
			f.Drop = []string{"null"}
		},
	}
	for want, change := range tests {
		f := engine.NewScheme().Fields
		change(&f)
		if got := strings.Join(lackedFieldRules(f), "; "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
