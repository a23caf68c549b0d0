package redact_test

import (
	"encoding/base64"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/internal/redact"
	"sigscope/internal/sampletest"
)

// The card numbers are those that the schemes publish for tests.
func TestWhatASupportDeskDoesNotNeedIsMasked(t *testing.T) {
	inBase64 := base64.StdEncoding.EncodeToString([]byte(`{"card":"4242424242424242","card_cvv":"321"}`))
	tests := []struct{ name, scheme, message, want string }{
		{"a card", "cpay", "cardNo=4242424242424242&cvv=321&id=321", "cardNo=*&cvv=*&id=321&key=*"},
		{"a card under any name", "cpay", "a=5555+5555+5555+4444&b=378282246310005", "a=*&b=*&key=*"},
		{"a time and an order", "cpay", "a=1767225600004&b=4242424242424241", "a=1767225600004&b=4242424242424241&key=*"},
		{"nothing between pairs", "amazon-payment-services/request", "card_security_code=321&d=1", "*card_security_code=*d=1*"},
		{"a password", "cpay", "password=open+sesame&token_type=card", "password=*&token_type=card&key=*"},
		{"raw JSON", "github", `{"card":{"number":"4242424242424242","cvc": "321"},"n":321}`, `{"card":{"number":"*","cvc": "*"},"n":321}`},
		{"raw XML", "github", "<a><cvv2><![CDATA[321]]></cvv2><expiry>12/30</expiry></a>", "<a><cvv2><![CDATA[*]]></cvv2><expiry>*</expiry></a>"},
		{"a raw form", "github", "d=%7B%22cvv%22%3A%22321%22%2C%22n%22%3A%224242424242424242%22%7D", "d=%7B%22cvv%22%3A%22*%22%2C%22n%22%3A%22*%22%7D"},
		{"JSON in JSON", "github", `{"h":"{\"Cookie\":\"sid=0a1b2c3d4e\"}"}`, `{"h":"{\"Cookie\":\"*\"}"}`},
		{"a header's token", "github", "POST / HTTP/1.1\nAuthorization: Bearer 0a1b2c3d4e\n\nt=0a1b2c3d4e", "t=*"},
		{"Base64", "liqpay", `{"data":"` + inBase64 + `"}`, "***"},
	}
	for _, test := range tests {
		trace := engine.Sign(sampletest.Scheme(t, test.scheme), sampletest.Input(t, test.message, "demo-secret"))
		got := strings.ReplaceAll(redact.For(trace, nil).HideText(trace.String), engine.Mask, "*")
		if got != test.want {
			t.Errorf("%s:\ngot  %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestASignatureIsMaskedOnlyIfItIsAPassword(t *testing.T) {
	for name, masked := range map[string]bool{"phonepe/callback": true, "wechatpay/v3-request": false, "cpay": false} {
		s := sampletest.Scheme(t, name)
		trace := engine.Verify(s, sampletest.Demo(t, s))
		if got := redact.For(trace, nil).Hide(trace.Received[0]); (got == engine.Mask) != masked {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
