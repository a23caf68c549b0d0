package codegen

import (
	"slices"
	"testing"

	"sigscope/engine"
)

func translatorFor(l *language) *translator {
	return &translator{language: l, Scheme: engine.NewScheme()}
}

func TestExpression(t *testing.T) {
	tests := []struct {
		language               *language
		template, want, params string
	}{
		{node(), "", `""`, ""},
		{node(), "{body}.{method|upper}", `body + "." + method.toUpperCase()`, "method, body"},
		{php(), "{key}&{url}", `$key . '&' . $fullUrl`, "$fullUrl, $key"},
		{python(), "{header.A or header.B}", `headers.get("a", headers.get("b", ""))`, "headers"},
		{golang(), "{field.A or field.B}", `cmp.Or(fields["A"], fields["B"])`, "fields"},
		{java(), "{query.id}", `query(target, "id")`, "target"},
		{python(), "[&k={key}]", `unless_empty("&k=", key, "")`, "key"},
	}
	for _, test := range tests {
		tr := translatorFor(test.language)
		got := tr.expression(test.template)
		if got != test.want || tr.lacking != nil {
			t.Errorf("%s in %s: got %s, lacking %q, want %s", test.template, tr.name, got, tr.lacking, test.want)
		}
		if params := tr.params().Names(); params != test.params {
			t.Errorf("%s in %s takes %q, want %q", test.template, tr.name, params, test.params)
		}
	}
}

func TestWhatATemplateLacks(t *testing.T) {
	tests := map[string]string{
		"[{body}{path}]":        "an optional segment with several references",
		"{body + path|md5|hex}": "a filter on several values at once",
		"{header.a or field.a}": "alternatives of different kinds",
		"{field.a.b}":           "a field outside the signed ones",
		"{query}{query}":        "the query as it is sent",
		"{raw.data}":            "the untouched text of a JSON member",
	}
	for template, want := range tests {
		tr := translatorFor(node())
		tr.expression(template)
		if !slices.Equal(tr.lacking, []string{want}) {
			t.Errorf("%s lacks %q, want %q", template, tr.lacking, want)
		}
	}
}
