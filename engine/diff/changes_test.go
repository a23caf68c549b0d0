package diff

import (
	"slices"
	"strings"
	"testing"

	"sigscope/engine"
)

func TestBySlot(t *testing.T) {
	params := []engine.Param{
		{Name: "a", Value: "1"},
		{Name: "sign", Value: "ff", LeftOut: "it is the signature"},
		{Name: "b", Value: "x y"},
	}
	tests := map[string][]Change{
		"1|x y":     nil,
		"x y":       {{Kind: Missing, Name: "a", Ours: "1"}},
		"1|x y|z":   {{Kind: Extra, Name: "a slot", Theirs: "z"}},
		"x y|1":     {{Kind: Moved, Name: "a"}, {Kind: Moved, Name: "b"}},
		"2|x y":     {{Kind: Different, Name: "a", Ours: "1", Theirs: "2"}},
		"1|x%2520y": {{Kind: Encoded, Name: "b", Ours: "x y", Theirs: "x%2520y"}},
	}
	for theirs, want := range tests {
		if got := bySlot(params, strings.Split(theirs, "|")); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", theirs, got, want)
		}
	}
}

func TestOutOfOrder(t *testing.T) {
	tests := []struct{ places, want []int }{
		{nil, nil},
		{[]int{0, 2, 5}, nil},
		{[]int{3, 0, 1, 2}, []int{3}},
		{[]int{1, 2, 3, 0}, []int{0}},
		{[]int{5, 1, 2, 3, 4, 0}, []int{0, 5}},
	}
	for _, test := range tests {
		if got := outOfOrder(test.places); !slices.Equal(got, test.want) {
			t.Errorf("%v: got %v, want %v", test.places, got, test.want)
		}
	}
}
