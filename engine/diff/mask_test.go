package diff_test

import (
	"strings"
	"testing"

	"sigscope/engine/diff"
	"sigscope/internal/sampletest"
)

const (
	card     = `{"card":"4111-2222-3333-4444","note":"Tea. Thanks","total":"12"}`
	cardKey  = "demo-secret-1"
	cardTail = "&note=Tea. Thanks&total=12&key=" + cardKey
)

func compare(t *testing.T, scheme, message, key, pasted string) *diff.Result {
	t.Helper()
	r, err := diff.Compare(sampletest.Scheme(t, scheme), sampletest.Input(t, message, key), pasted)
	if err != nil {
		t.Fatalf("%q: %v", pasted, err)
	}
	return r
}

func TestAMaskIsNoDifferenceAndIsNamed(t *testing.T) {
	tests := map[string]string{
		"card=***" + cardTail:                                     "in card",
		"card=xxx" + cardTail:                                     "in card",
		"card=[REDACTED]" + cardTail:                              "in card",
		"card=<card number>" + cardTail:                           "in card",
		"card=4111••••4444" + cardTail:                            "in card",
		"card=XXXX-XXXX-XXXX-4444" + cardTail:                     "in card",
		"card=***4" + cardTail:                                    "in card",
		"card=***&note=***&total=12&key=***":                      "in note",
		"card=***&note=Tea. Thanks&total=12&key=demo***. Try now": "The secret",
	}
	for pasted, named := range tests {
		r := compare(t, "cpay", card, cardKey, pasted)
		if !r.Equal || !r.Masked || !strings.Contains(strings.Join(r.Notes, " "), named) {
			t.Errorf("%q: equal %t, masked %t, notes %q", pasted, r.Equal, r.Masked, r.Notes)
		}
	}
}

func TestAMaskHidesNoOtherDifference(t *testing.T) {
	tests := []struct{ about, scheme, message, pasted string }{
		{"another start", "cpay", card, "card=5111***4444" + cardTail},
		{"another end", "cpay", card, "card=4111***9999" + cardTail},
		{"a missing field", "cpay", card, "card=***&total=12&key=***"},
		{"an extra field", "cpay", card, "card=***&more=1" + cardTail},
		{"a field after the secret", "cpay", card, "card=***&note=***&total=12&key=***&more=1"},
		{"another value", "cpay", card, "card=***&note=***&total=13&key=***"},
		{"an empty value", "momo", momo, strings.Replace(echoed, "extraData=", "extraData=***", 1)},
		{"two values of a body", "github", `{"a":"1","b":"2"}`, `{"a":"***"}`},
		{"another tag", "github", "<a>1</a>", "<b>1</a>"},
	}
	for _, test := range tests {
		if compare(t, test.scheme, test.message, cardKey, test.pasted).Equal {
			t.Errorf("%s: %q was called equal", test.about, test.pasted)
		}
	}
}

func TestOnlyTheRealDifferenceIsListedBesideAMask(t *testing.T) {
	r := compare(t, "cpay", card, cardKey, "card=1&note=***&total=12&key=***")
	if len(r.Changes) != 1 || r.Changes[0].Name != "card" {
		t.Errorf("got %v", r.Changes)
	}
	if want := "card=1" + cardTail; r.Theirs.Value != want {
		t.Errorf("got %q, want %q", r.Theirs.Value, want)
	}
}

func TestAMaskIsNotFilledWithAPieceOfASecret(t *testing.T) {
	r := compare(t, "github", `{"token":"`+cardKey+`"}`, cardKey, `{"token":"Xemo-***"}`)
	if strings.Contains(r.Theirs.Value, "secret") {
		t.Errorf("got %q", r.Theirs.Value)
	}
}
