package diagnose

import (
	"context"
	"encoding/base64"
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/sampletest"
)

const storyKey = "K3y!"

func storyTrace(t *testing.T, scheme, text, key, signed string) *engine.Trace {
	t.Helper()
	m, err := message.Read(text, message.Options{})
	if err != nil {
		t.Fatal(err)
	}
	in := engine.Input{Message: m, Keys: keys.Read(key, keys.Options{}), Signature: hex.EncodeToString(mac(storyKey, signed))}
	return engine.Verify(sampletest.Scheme(t, scheme), in)
}

func TestEachStoryNamesWhoseCodeMustChange(t *testing.T) {
	tests := []struct {
		name, scheme, message, key, signed string
		own                                engine.Verdict

		summary, fix, restored string
		stage                  Stage
	}{
		{
			name: "you signed", scheme: "cpay/request", message: "b=2&a=1", signed: "b=2&a=1&key=K3y!",
			summary: "Your code did not sort", fix: "Sort by name", stage: Signing,
		},
		{
			name: "a body written again", scheme: "razorpay/webhook", message: `{"u":"a\/b"}`, signed: `{"u":"a/b"}`,
			summary: "Your copy was changed after Razorpay signed it.", fix: "php://input", restored: `{"u":"a/b"}`, stage: Copy,
		},
		{
			name: "changed line ends before a new layout", scheme: "razorpay/webhook",
			message: "{\r\n  \"a\": 1\r\n}", signed: "{\n  \"a\": 1\n}",
			summary: "LF line ends", fix: "express.raw", restored: "{\n  \"a\": 1\n}", stage: Copy,
		},
		{
			name: "a field from a router", scheme: "cpay/webhook", message: `{"a":"1","route":"x"}`, signed: "a=1&key=K3y!",
			summary: "Your copy was changed", fix: "router", restored: `{"a":"1"}`, stage: Copy,
		},
		{
			name: "another rule", scheme: "cpay/webhook", message: `{"b":"2","a":"1"}`, signed: "b=2&a=1&key=K3y!",
			summary: "CPay signed this under another rule", fix: "Have your checker", stage: Signing,
		},
		{
			name: "a stored secret", scheme: "razorpay/webhook", message: `{"a":1}`, key: storyKey + " ", signed: `{"a":1}`,
			summary: "your secret is not as Razorpay has it", fix: "Store the secret",
		},
		{
			name: "your checker", scheme: "razorpay/webhook", message: `{"a": 1}`, signed: `{"a":1}`, own: engine.Match,
			summary: "The message is fine. Your checker wrote the JSON compact", fix: "Change your checker.",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if test.key == "" {
				test.key = storyKey
			}
			trace := storyTrace(t, test.scheme, test.message, test.key, test.signed)
			report := Signature(context.Background(), trace, Options{Own: test.own})
			if report.Causes == nil {
				t.Fatalf("no cause: %+v", report)
			}
			got := report.Causes[0]
			isTold := strings.Contains(got.Summary, test.summary) && strings.Contains(got.Fix, test.fix)
			if !isTold || got.Stage != test.stage || got.Restored != test.restored {
				t.Errorf("got %q, fix %q, stage %q, restored %q", got.Summary, got.Fix, got.Stage, got.Restored)
			}
		})
	}
}

func TestVisibleDamageIsNamedByFieldAndFirst(t *testing.T) {
	for value, want := range map[string]string{
		"190****001":     "masked",
		"a &quot;b":      "HTML entities",
		"RSA2×tamp=1":    "&timestamp",
		"CafÃ©":          "mojibake",
		`{\\x22a\\x22}`:  `\x22`,
		"\ufffd\ufffd":   "replacement characters",
		"Green tea, la…": "cut off",
	} {
		trace := storyTrace(t, "cpay/request", `{"amount":"1","goods":"`+value+`"}`, storyKey, "something else")
		hints := Signature(context.Background(), trace, Options{}).Hints
		if !strings.HasPrefix(hints[0], "The value of goods ") || !strings.Contains(hints[0], want) {
			t.Errorf("%s: got %q", value, hints)
		}
	}
}

func TestHintsFollowTheEvidence(t *testing.T) {
	trace := storyTrace(t, "cpay/request", "amount=1", storyKey, "something else")
	doubtsKey := func(hint string) bool { return strings.Contains(hint, "secret may be another") }
	if hints := Signature(context.Background(), trace, Options{}).Hints; len(hints) != 2 || !doubtsKey(hints[0]) {
		t.Errorf("of a plain message: %q", hints)
	}
	if hints := Signature(context.Background(), trace, Options{KeyProven: true}).Hints; slices.ContainsFunc(hints, doubtsKey) {
		t.Errorf("with a proven key: %q", hints)
	}
}

func TestAMatchSaysWhatIsLeft(t *testing.T) {
	tests := []struct{ scheme, message, signed, first string }{
		{"cpay/request", "a=1", "a=1&key=K3y!", "test and live accounts"},
		{"razorpay/webhook", `{"a":1}`, `{"a":1}`, "the fault is in your checker"},
		{"binance/request", "https://x.example/o?a=1&signature=0&b=2", "a=1&b=2", "signature is not the last"},
	}
	for _, test := range tests {
		left := Remaining(storyTrace(t, test.scheme, test.message, storyKey, test.signed))
		if left == nil || !strings.Contains(left[0], test.first) {
			t.Errorf("%s: got %q", test.scheme, left)
		}
	}
	if left := Remaining(storyTrace(t, "cpay/request", "a=1", storyKey, "other")); left != nil {
		t.Errorf("of a mismatch: %q", left)
	}
}

func TestALabelBeforeAnEncodedSecretIsACause(t *testing.T) {
	signature := base64.StdEncoding.EncodeToString(mac(storyKey, "m.1.{}"))
	m, err := message.Read("webhook-id: m\nwebhook-timestamp: 1\nwebhook-signature: v1,"+signature+"\n\n{}", message.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ring := keys.Read("v1,whsec_"+base64.StdEncoding.EncodeToString([]byte(storyKey)), keys.Options{})
	trace := engine.Verify(sampletest.Scheme(t, "standard-webhooks/webhook"), engine.Input{Message: m, Keys: ring})
	causes := Signature(context.Background(), trace, Options{}).Causes
	if trace.Verdict != engine.Mismatch || causes == nil || causes[0].Kinds[0] != "key-bytes" {
		t.Errorf("got %s, %v, %+v", trace.Verdict, trace.Err, causes)
	}
}
