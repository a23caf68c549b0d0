package codegen

import "testing"

func TestUnless(t *testing.T) {
	tests := []struct {
		language        *language
		condition, want string
	}{
		{node(), `key !== ""`, `key === ""`},
		{golang(), `key != ""`, `key == ""`},
		{golang(), `json.Valid(body)`, `!json.Valid(body)`},
		{java(), `!key.equals("")`, `key.equals("")`},
		{python(), `a in ["x"]`, `a not in ["x"]`},
		{python(), `not any(a != b for a in all)`, `any(a != b for a in all)`},
	}
	for _, test := range tests {
		if got := test.language.Unless(test.condition); got != test.want {
			t.Errorf("%s in %s: got %s, want %s", test.condition, test.language.name, got, test.want)
		}
	}
}

func TestConcatenateLines(t *testing.T) {
	parts := []string{"a", "b", `"|"`, "c"}
	tests := []struct {
		language *language
		want     string
	}{
		{node(), "a + b + \"|\"\n    + c"},
		{php(), "a . b . \"|\"\n    . c"},
		{golang(), "a + b + \"|\" +\n    c"},
		{python(), "(\n    a + b + \"|\"\n    + c\n)"},
	}
	for _, test := range tests {
		if got := test.language.concatenateLines(parts, "    "); got != test.want {
			t.Errorf("%s: got %q, want %q", test.language.name, got, test.want)
		}
	}
}
