package cli

import (
	"encoding/json"
	"testing"

	"sigscope/engine"
)

func TestTheStringToSignIsExactOrAbsent(t *testing.T) {
	hidden := engine.Secrets{"topsecret"}
	tests := []struct {
		name    string
		text    string
		secrets engine.Secrets
		want    string
	}{
		{name: "empty", want: `{"string_to_sign":""}`},
		{name: "text", text: "a=topsecret", secrets: hidden, want: `{"string_to_sign":"a=••••••"}`},
		{name: "bytes", text: "a\xff", secrets: hidden, want: `{"string_to_sign_hex":"61ff"}`},
		{name: "bytes with a secret", text: "\xfftopsecret", secrets: hidden, want: `{}`},
		{
			name: "bytes with a secret, revealed",
			text: "\xfftopsecret",
			want: `{"string_to_sign_hex":"ff746f70736563726574"}`,
		},
	}
	for _, test := range tests {
		got, err := json.Marshal(textOrHex(engine.Text{Value: test.text}, test.secrets))
		if err != nil || string(got) != test.want {
			t.Errorf("%s: got %s, %v; want %s", test.name, got, err, test.want)
		}
	}
}
