package keys_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/youmark/pkcs8"
	"software.sslmate.com/src/go-pkcs12"

	"sigscope/engine/keys"
)

func ExampleRing_Pick() {
	ring := keys.Read("DB_PASSWORD=hunter2\nCPAY_SECRET=abc123\n", keys.Options{File: true})
	key, _ := ring.Pick(keys.Want{Kind: keys.Secret, Provider: "cpay"})
	fmt.Println(key.Variable+":", key)
	// Output: CPAY_SECRET: secret, 6 bytes
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// spellings writes the demo key in each form, without the code under test.
func spellings() (*rsa.PrivateKey, map[string]string) {
	block, _ := pem.Decode(must(os.ReadFile("../../samples/keys/demo-rsa.pem")))
	key := must(x509.ParsePKCS8PrivateKey(block.Bytes)).(*rsa.PrivateKey)
	inPEM := func(label string, der []byte) string {
		return string(pem.EncodeToMemory(&pem.Block{Type: label, Bytes: der}))
	}
	text, bare := inPEM("PRIVATE KEY", block.Bytes), base64.StdEncoding.EncodeToString
	lines := strings.Split(strings.TrimSpace(text), "\n")
	template := &x509.Certificate{SerialNumber: big.NewInt(1)}
	certificate := must(x509.CreateCertificate(rand.Reader, template, template, &key.PublicKey, key))
	std := func(n *big.Int) string { return bare(n.Bytes()) }
	jwk := func(n *big.Int) string { return base64.RawURLEncoding.EncodeToString(n.Bytes()) }
	return key, map[string]string{
		"PKCS#8":           text,
		"PKCS#1":           inPEM("RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(key)),
		"a wrong label":    inPEM("RSA PUBLIC KEY", block.Bytes),
		"bare":             bare(block.Bytes),
		"DER":              string(block.Bytes),
		"Base64 of PEM":    bare([]byte(text)),
		"escaped":          strings.ReplaceAll(text, "\n", `\n`),
		"flattened":        strings.ReplaceAll(text, "\n", ""),
		"YAML":             "pay:\n  key: |\n    " + strings.Join(lines, "\r\n    "),
		"Java literals":    `String key = "` + strings.Join(lines[1:len(lines)-1], "\" +\n  \"") + `";`,
		"env file":         "# keys\nPORT=80\nexport PAY_PRIVATE_KEY=\"" + text + "\"\nPAY_SECRET=x\n",
		"encrypted PEM":    inPEM("ENCRYPTED PRIVATE KEY", must(pkcs8.MarshalPrivateKey(key, []byte("pw"), nil))),
		"PKCS#12":          string(must(pkcs12.Modern.Encode(key, must(x509.ParseCertificate(certificate)), nil, "pw"))),
		"C# XML":           fmt.Sprintf("<RSAKeyValue><Modulus>%s</Modulus><Exponent>AQAB</Exponent><P>%s</P><Q>%s</Q><D>%s</D></RSAKeyValue>", std(key.N), std(key.Primes[0]), std(key.Primes[1]), std(key.D)),
		"JWK":              fmt.Sprintf(`{"kty":"RSA","n":%q,"e":"AQAB","d":%q,"p":%q,"q":%q}`, jwk(key.N), jwk(key.D), jwk(key.Primes[0]), jwk(key.Primes[1])),
		"public JWK":       fmt.Sprintf(`{"keys":[{"kty":"RSA","n":%q,"e":"AQAB"}]}`, jwk(key.N)),
		"public":           inPEM("PUBLIC KEY", must(x509.MarshalPKIXPublicKey(&key.PublicKey))),
		"public PKCS#1":    bare(x509.MarshalPKCS1PublicKey(&key.PublicKey)),
		"public, in X.509": inPEM("CERTIFICATE", certificate),
	}
}

func TestEverySpellingGivesTheSameKey(t *testing.T) {
	want, all := spellings()
	for name, text := range all {
		ring := keys.Read(text, keys.Options{Password: "pw"})
		key, err := ring.Pick(keys.Want{Kind: keys.RSA})
		if err != nil || !want.PublicKey.Equal(key.Public) || (key.Private == nil) != strings.HasPrefix(name, "public") {
			t.Errorf("%s: got %v, %v", name, key, err)
		}
		if secret, err := ring.Pick(keys.Want{Kind: keys.Secret}); err == nil && name != "env file" {
			t.Errorf("%s was taken as a %v", name, secret)
		}
	}
}

func TestFaultsAreNamedAndNeverQuoteTheKey(t *testing.T) {
	_, all := spellings()
	for text, want := range map[string]string{
		all["encrypted PEM"]: "password", all["PKCS#12"]: "password", all["public"]: "public key", all["public, in X.509"]: "certificate",
		all["PKCS#8"][:900]: "cut off", all["bare"][:900]: "cut off", "my-little-secret": "shared secret", strings.Repeat("k", keys.MaxSize+1): "1 MiB",
	} {
		_, err := keys.Read(text, keys.Options{}).Pick(keys.Want{Kind: keys.RSA, Private: true})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), text[len(text)/2:][:6]) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := keys.Read("", keys.Options{}).Pick(keys.Want{Kind: keys.Secret}); !errors.Is(err, keys.ErrNoKey) {
		t.Errorf("got %v", err)
	}
}

func TestASecretIsUsedAsGiven(t *testing.T) {
	for _, c := range []struct {
		text   string
		file   bool
		want   string
		warned bool
	}{
		{"abc\n", true, "abc", false}, {"abc\r\n", true, "abc", false}, {"abc\n\n", true, "abc\n", true}, {"abc\n", false, "abc\n", true},
		{"secret: abc", true, "secret: abc", true}, {" abc", false, " abc", true}, {`"abc"`, false, `"abc"`, true}, {"c2VjcmV0IQ==", false, "c2VjcmV0IQ==", false}, {"a=b", false, "a=b", false},
	} {
		key, err := keys.Read(c.text, keys.Options{File: c.file}).Pick(keys.Want{Kind: keys.Secret})
		if err != nil || key.Secret != c.want || (len(key.Notes) > 0) != c.warned {
			t.Errorf("%q: got %q, %q, %v", c.text, key.Secret, key.Notes, err)
		}
	}
}

func TestAnAmbiguousEnvFileIsAnError(t *testing.T) {
	_, err := keys.Read("A_SECRET=1\nB_SECRET=2\n", keys.Options{}).Pick(keys.Want{Kind: keys.Secret, Provider: "cpay"})
	if err == nil || !strings.Contains(err.Error(), "A_SECRET, B_SECRET") {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	_, all := spellings()
	for name, text := range all {
		if !strings.Contains(name, "encrypted") && name != "PKCS#12" { // a mutated iteration count would only stall
			f.Add(text)
		}
	}
	f.Add("A_KEY='x' # y\nB_KEY=\"a\\nb\"\n")
	f.Add("whpk_" + strings.Repeat("A", 43) + "=")
	f.Fuzz(func(t *testing.T, text string) {
		ring := keys.Read(text, keys.Options{File: true})
		for _, kind := range []keys.Kind{keys.Secret, keys.RSA, keys.ECDSA, keys.Ed25519} {
			key, err := ring.Pick(keys.Want{Kind: kind})
			if err == nil && (key.Kind != kind || (key.Public == nil) != (kind == keys.Secret)) {
				t.Errorf("asked for %s, got %v", kind, key)
			}
			_ = key.String() + key.Fingerprint()
		}
	})
}
