package diff

import (
	"slices"
	"testing"

	"sigscope/engine"
)

func TestSplitTheirs(t *testing.T) {
	form := pairForm{join: "&", between: "=", named: true}
	url := pair{name: "url", value: "/?x=1&y=2"}
	a := pair{name: "a", value: "1"}
	tests := []struct {
		text, secret string
		want         []pair
	}{
		{"a=1&url=/?x=1&y=2", "", []pair{a, url}},
		{"a=1&y=2", "", []pair{a, {name: "y", value: "2"}}},
		{"b=salt&pepper&a=1", "", []pair{{name: "b", value: "salt&pepper"}, a}},
		{"a=1&key=hush", "hush", []pair{a, {name: "key", value: "hush", secret: true}}},
		{"husha=1", "hush", []pair{a}},
	}
	for _, test := range tests {
		got := form.splitTheirs(markSecret(test.text, test.secret), []pair{a, url})
		if !slices.Equal(got, test.want) {
			t.Errorf("%q: got %v, want %v", test.text, got, test.want)
		}
	}
}

func TestSplitOursCutsOnlyAtLiterals(t *testing.T) {
	text := engine.Text{
		Value: "a=1&b=2&c=3",
		Spans: []engine.Span{
			{Start: 0, End: 7, Role: engine.Pair},
			{Start: 7, End: 8, Role: engine.Literal},
			{Start: 8, End: 11, Role: engine.Pair},
		},
	}
	got := pairForm{join: "&", between: "=", named: true}.splitOurs(text)
	want := []pair{{name: "a", value: "1&b=2"}, {name: "c", value: "3"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
