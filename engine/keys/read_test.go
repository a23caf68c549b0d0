package keys_test

import (
	"crypto/x509"
	"errors"
	"fmt"
	"strings"
	"testing"

	"sigscope/engine/keys"
)

// spellings writes the demo key in each form. The names of public ones start with "public".
func spellings() map[string]string {
	text := inPEM("PRIVATE KEY", rsaPrivate)
	lines := strings.Split(strings.TrimSpace(text), "\n")
	return map[string]string{
		"PKCS#8":           text,
		"PKCS#1":           inPEM("RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(rsaKey)),
		"a wrong label":    inPEM("RSA PUBLIC KEY", rsaPrivate),
		"bare":             inBase64(rsaPrivate),
		"DER":              string(rsaPrivate),
		"Base64 of PEM":    inBase64([]byte(text)),
		"escaped":          strings.ReplaceAll(text, "\n", `\n`),
		"flattened":        strings.ReplaceAll(text, "\n", ""),
		"YAML":             "pay:\n  key: |\n    " + strings.Join(lines, "\r\n    "),
		"Java literals":    `String key = "` + strings.Join(lines[1:len(lines)-1], "\" +\n  \"") + `";`,
		"env file":         "# keys\nPORT=80\nexport PAY_PRIVATE_KEY=\"" + text + "\"\nPAY_SECRET=x\n",
		"encrypted PEM":    inPEM("ENCRYPTED PRIVATE KEY", encryptedPKCS8()),
		"PKCS#12":          inPKCS12(),
		"C# XML":           privateXML(),
		"JWK":              privateJWK(),
		"public JWK":       fmt.Sprintf(`{"keys":[{"kty":"RSA","n":%q,"e":"AQAB"}]}`, inBase64URL(rsaKey.N.Bytes())),
		"public":           inPEM("PUBLIC KEY", rsaPublic),
		"public PKCS#1":    inBase64(x509.MarshalPKCS1PublicKey(&rsaKey.PublicKey)),
		"public, in X.509": inPEM("CERTIFICATE", rsaCertificate),
	}
}

func TestEverySpellingGivesTheSameKey(t *testing.T) {
	for name, text := range spellings() {
		t.Run(name, func(t *testing.T) {
			ring := keys.Read(text, keys.Options{Password: password})
			key, err := ring.Pick(keys.Want{Kind: keys.RSA})
			if err != nil || !rsaKey.PublicKey.Equal(key.Public) {
				t.Errorf("got %v, %v", key, err)
			}
			equal(t, "is only a public half", key.Private == nil, strings.HasPrefix(name, "public"))

			secret, err := ring.Pick(keys.Want{Kind: keys.Secret})
			if err == nil && name != "env file" {
				t.Errorf("it was taken as a %v", secret)
			}
		})
	}
}

func TestFaultsAreNamedAndNeverQuoteTheKey(t *testing.T) {
	all := spellings()
	tests := []struct{ text, problem string }{
		{all["encrypted PEM"], "password"},
		{all["PKCS#12"], "password"},
		{all["public"], "public key"},
		{all["public, in X.509"], "certificate"},
		{all["PKCS#8"][:900], "cut off"},
		{all["bare"][:900], "cut off"},
		{"my-little-secret", "shared secret"},
		{strings.Repeat("k", keys.MaxSize+1), "1 MiB"},
	}
	for _, test := range tests {
		_, err := keys.Read(test.text, keys.Options{}).Pick(keys.Want{Kind: keys.RSA, Private: true})
		checkError(t, err, test.problem)

		middle := test.text[len(test.text)/2:][:6]
		if strings.Contains(fmt.Sprint(err), middle) {
			t.Errorf("%q quotes the key", err)
		}
	}
}

func TestNothingIsNoKeyButAnEmptyFileIsAFault(t *testing.T) {
	_, err := keys.Read("", keys.Options{}).Pick(keys.Want{Kind: keys.Secret})
	equal(t, "no key", errors.Is(err, keys.ErrNoKey), true)

	for _, text := range []string{"", "\n"} {
		_, err := keys.Read(text, keys.Options{File: true}).Pick(keys.Want{Kind: keys.Secret})
		if !errors.Is(err, keys.ErrEmpty) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestWhatWindowsAddsIsUndone(t *testing.T) {
	tests := []struct{ text, note string }{
		{"\xef\xbb\xbfabc\r\n", "byte-order mark"},
		{"\xff\xfea\x00b\x00c\x00\r\x00\n\x00", "UTF-16"},
	}
	for _, test := range tests {
		key := only(t, test.text, keys.Options{File: true})
		equal(t, test.note, key.Secret, "abc")
		checkNotes(t, key, []string{test.note})
	}
}

func FuzzRead(f *testing.F) {
	for name, text := range spellings() {
		hasIterationCount := strings.Contains(name, "encrypted") || name == "PKCS#12"
		if !hasIterationCount { // a mutated one would only stall
			f.Add(text)
		}
	}
	f.Add("A_KEY='x' # y\nB_KEY=\"a\\nb\"\n")
	f.Add("whpk_" + strings.Repeat("A", 43) + "=")

	f.Fuzz(func(t *testing.T, text string) {
		ring := keys.Read(text, keys.Options{File: true})
		for _, kind := range []keys.Kind{keys.Secret, keys.RSA, keys.ECDSA, keys.Ed25519} {
			key, err := ring.Pick(keys.Want{Kind: kind})
			if err == nil {
				equal(t, "kind", key.Kind, kind)
				equal(t, "lacks a public half", key.Public == nil, kind == keys.Secret)
			}

			// Whatever is returned can be described without a panic.
			_ = key.String()
			_ = key.Fingerprint()
		}
	})
}
