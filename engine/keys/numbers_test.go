package keys_test

import (
	"crypto/ed25519"
	"encoding/base64"
	"fmt"
	"strings"
	"testing"

	"sigscope/engine/keys"
)

func inBase64URL(data []byte) string { return base64.RawURLEncoding.EncodeToString(data) }

func privateJWK() string {
	return fmt.Sprintf(`{"kty":"RSA","n":%q,"e":"AQAB","d":%q,"p":%q,"q":%q}`,
		inBase64URL(rsaKey.N.Bytes()),
		inBase64URL(rsaKey.D.Bytes()),
		inBase64URL(rsaKey.Primes[0].Bytes()),
		inBase64URL(rsaKey.Primes[1].Bytes()))
}

func privateXML() string {
	return fmt.Sprintf(
		"<RSAKeyValue><Modulus>%s</Modulus><Exponent>AQAB</Exponent><P>%s</P><Q>%s</Q><D>%s</D></RSAKeyValue>",
		inBase64(rsaKey.N.Bytes()),
		inBase64(rsaKey.Primes[0].Bytes()),
		inBase64(rsaKey.Primes[1].Bytes()),
		inBase64(rsaKey.D.Bytes()))
}

func publicXML(exponent string) string {
	modulus := inBase64(rsaKey.N.Bytes())
	return "<RSAKeyValue><Modulus>" + modulus + "</Modulus><Exponent>" + exponent + "</Exponent></RSAKeyValue>"
}

// ecJWK writes the public half of ecKey, with further members.
func ecJWK(members string) string {
	const size = 32 // of a coordinate on P-256
	point := must(ecKey.PublicKey.Bytes())[1:]
	return fmt.Sprintf(`{"kty":"EC","x":%q,"y":%q,%s}`, inBase64URL(point[:size]), inBase64URL(point[size:]), members)
}

// edJWK is ecJWK for edKey.
func edJWK(members string) string {
	return fmt.Sprintf(`{"kty":"OKP","x":%q,%s}`, inBase64URL(edKey.Public().(ed25519.PublicKey)), members)
}

// The members of a JWK are those of RFC 7518, section 6, and of RFC 8037.
func TestKeysAsNumbers(t *testing.T) {
	checkReadings(t, []reading{
		{name: "XML", text: privateXML(), public: rsaPublic, private: true, container: "C# XML"},
		{
			name:      "public XML in code",
			text:      `var key = "` + publicXML("AQAB") + `";`,
			public:    rsaPublic,
			container: "C# XML",
		},
		{name: "RSA", text: privateJWK(), public: rsaPublic, private: true, container: "JWK"},
		{
			name:      "a set",
			text:      `{"keys":[` + privateJWK() + `]}`,
			public:    rsaPublic,
			private:   true,
			container: "JWK",
		},
		{name: "public ECDSA", text: ecJWK(`"crv":"P-256"`), public: ecPublic, container: "JWK"},
		{
			name:      "ECDSA",
			text:      ecJWK(`"crv":"P-256","d":"` + inBase64URL(must(ecKey.Bytes())) + `"`),
			public:    ecPublic,
			private:   true,
			container: "JWK",
		},
		{name: "public Ed25519", text: edJWK(`"crv":"Ed25519"`), public: edPublic, container: "JWK"},
		{
			name:      "Ed25519",
			text:      edJWK(`"crv":"Ed25519","d":"` + inBase64URL(edKey.Seed()) + `"`),
			public:    edPublic,
			private:   true,
			container: "JWK",
		},
	})
}

func TestNumbersThatAreNoKey(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "cut XML", text: privateXML()[:500], problem: damaged},
		{name: "cut JSON", text: privateJWK()[:500], problem: damaged},
		{name: "an exponent of 1", text: publicXML("AQ=="), problem: damaged},
		{name: "an exponent of 33 bits", text: publicXML("AQAAAAE="), problem: damaged},
		{name: "numbers of different keys", text: strings.Replace(privateJWK(), "AQAB", "Aw", 1), problem: damaged},
		{name: "an unknown type", text: strings.Replace(privateJWK(), `"RSA"`, `"DSA"`, 1), problem: damaged},
		{name: "an unknown curve", text: ecJWK(`"crv":"secp256k1"`), problem: damaged},
		{name: "a point of another curve", text: ecJWK(`"crv":"P-384"`), problem: damaged},
		{name: "a short scalar", text: ecJWK(`"crv":"P-256","d":"AQAB"`), problem: damaged},
		{name: "a key that does not sign", text: edJWK(`"crv":"X25519"`), problem: damaged},
	})
}

func TestASymmetricJWKIsASecret(t *testing.T) {
	const secret = "a demo secret \xff\xfe of any bytes"
	key := only(t, `{"kty":"oct","k":"`+inBase64URL([]byte(secret))+`"}`, keys.Options{})
	equal(t, "kind", key.Kind, keys.Secret)
	equal(t, "secret", key.Secret, secret)
}
