package codegen

import (
	"regexp"
	"slices"
	"testing"
)

func TestOnlyTheHelpersThatAreCalledArePrinted(t *testing.T) {
	r, err := newRenderer(&program{translator: translatorFor(python())})
	if err != nil {
		t.Fatal(err)
	}
	definition := regexp.MustCompile(`(?m)^def (\w+)`)

	tests := map[string][]string{
		"trim(trim(a))":         {"trim"},
		"part(a) + blank(b)":    {"part", "blank", "parts", "prefixed"},
		"apply(trim, a)":        {"trim"},
		`"trim(a)"  # blank(b)`: nil,
		"a.trim(b)":             nil,
	}
	for skeleton, want := range tests {
		helpers, _, err := r.helpersFor(skeleton)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, match := range definition.FindAllStringSubmatch(helpers, -1) {
			got = append(got, match[1])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", skeleton, got, want)
		}
	}
}

func TestImportsFor(t *testing.T) {
	got := golang().importsFor("hex.EncodeToString(hmac.New(hash, a.bytes.Len(), myurl.Path))")
	if want := []string{"crypto/hmac", "encoding/hex"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
