package status

import (
	"testing"

	"sigscope/engine/hint"
)

func TestAdviceNamesKeysInPlaceOfFlags(t *testing.T) {
	for given, want := range map[string]string{
		"":                                   "",
		"name one with -p":                   "Name one with ctrl+p.",
		"give it with --signature":           "Type it into the Inputs pane.",
		"add -H 'Nonce: …' --var method=…":   "Fill in the Inputs pane.",
		"try --charset gbk":                  "Try f3.",
		`to check it, run "sigscope verify"`: "To check it, paste a signed message.",
	} {
		if got := Advice(hint.New("it failed", given)); got != want {
			t.Errorf("%q: got %q, want %q", given, got, want)
		}
	}
}
