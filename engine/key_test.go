package engine

import (
	"encoding/hex"
	"testing"

	"sigscope/engine/keys"
)

func TestPickKey(t *testing.T) {
	tests := []struct {
		name    string
		rule    KeyRule
		key     string
		secret  string
		keyless bool
		err     string
	}{
		{name: "as text", key: "6162", secret: "6162"},
		{name: "from hex", rule: KeyRule{Decode: "from-hex"}, key: "6162", secret: "ab"},
		{name: "after a prefix", rule: KeyRule{Decode: "strip-prefix k_|from-base64"}, key: "k_YWI=", secret: "ab"},
		{name: "not hex", rule: KeyRule{Decode: "from-hex"}, key: "xyz", err: "does not fit this scheme"},
		{name: "decoded to nothing", rule: KeyRule{Decode: "strip-prefix k_"}, key: "k_", err: "does not fit"},
		{name: "an unknown filter", rule: KeyRule{Decode: "from-hax"}, key: "6162", err: "unknown filter"},
		{name: "by its name", rule: KeyRule{Env: []string{"B_KEY"}}, key: "A_KEY=one\nB_KEY=two\n", secret: "two"},
		{name: "none", err: "no key was given"},
		{name: "none, as allowed", rule: KeyRule{Optional: true}, keyless: true, err: "no key was given"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c := compile(schemeWith(func(s *Scheme) { s.Key = test.rule }))
			picked, _ := c.key.pick(keys.Read(test.key, keys.Options{}), verifying, explained)
			checkText(t, "secret", picked.Secret, test.secret)
			checkError(t, picked.err, test.err)
			if picked.keyless != test.keyless {
				t.Errorf("keyless is %t", picked.keyless)
			}
		})
	}
}

func TestDerivedKey(t *testing.T) {
	const secret = "demo-key-of-24-bytes-abc"
	s := schemeWith(func(s *Scheme) { s.Key.Derive = Derive{Cipher: "3des-cbc", From: "{field.order}"} })

	// printf '1234567890\0\0\0\0\0\0' | openssl enc -des-ede3-cbc -nopad -iv 0000000000000000 -K <the secret in hex>
	tests := []struct{ name, message, secret, want, err string }{
		{name: "padded", message: "order=1234567890", secret: secret, want: "39e2679716f9553d9ffcdf1c8241afe1"},
		{name: "a whole block", message: "order=12345678", secret: secret, want: "39e2679716f9553d"},
		{name: "no seed", message: "a=1", secret: secret, err: "lacks the value"},
		{name: "a short secret", message: "order=1", secret: "short", err: "24 bytes"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			key, err := MACKey(s, inputOf(t, test.message, test.secret))
			checkError(t, err, test.err)
			if err == nil {
				checkText(t, "key", hex.EncodeToString(key), test.want)
			}
		})
	}
}
