package keys_test

import (
	"encoding/base64"
	"encoding/hex"
	"html"
	"net/url"
	"strings"
	"testing"

	"sigscope/engine/keys"
)

// Public keys that openssl made, of kinds that Go does not parse.
const (
	ed448Public     = "MEMwBQYDK2VxAzoAndDt8wbUn280ZjiP/EjxNii1mNv2jTZec6m1dEwzocqvja2yKsPaZNnyRYdzbtc64Z+NPFQ6QfmA"
	secp256k1Public = "MFYwEAYHKoZIzj0CAQYFK4EEAAoDQgAEnk80mQX2+gjvSaW/xdSBzO3y4N+x" +
		"7Q+keKmDaSaJm0jB6veWaLDxzx6QtN15ZrkIrHc8XLhywU3lhP/jvLVXOQ=="
)

func TestAPublicKeyIsNeverASecret(t *testing.T) {
	pem := inPEM("PUBLIC KEY", ecPublic)
	ed448, _ := base64.StdEncoding.DecodeString(ed448Public)
	tests := map[string]string{
		"Ed448":                   ed448Public,
		"Ed448 as DER":            string(ed448),
		"Ed448 in hex":            hex.EncodeToString(ed448),
		"secp256k1":               secp256k1Public,
		"form-encoded PEM":        url.QueryEscape(pem),
		"PEM encoded twice":       url.PathEscape(url.PathEscape(pem)),
		"percent-encoded Base64":  url.QueryEscape(inBase64(rsaPublic)),
		"PEM from a page":         strings.ReplaceAll(html.EscapeString(pem), "\n", "&#10;"),
		"Base64 of Base64":        inBase64([]byte(inBase64(rsaPublic))),
		"a publishable key":       "pk_test_demo",
		"in an env file, encoded": "PAY_SECRET=" + url.QueryEscape(pem),
	}
	for name, text := range tests {
		if key, err := keys.Read(text, keys.Options{}).Pick(keys.Want{Kind: keys.Secret}); err == nil {
			t.Errorf("%s was taken for a %s", name, key)
		}
	}
}
