package keys_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"errors"
	"testing"

	"github.com/youmark/pkcs8"
	"software.sslmate.com/src/go-pkcs12"

	"sigscope/engine/keys"
)

const password = "pw"

func encryptedPKCS8() []byte {
	return must(pkcs8.MarshalPrivateKey(rsaKey, []byte(password), nil))
}

func inPKCS12() string {
	certificate := must(x509.ParseCertificate(rsaCertificate))
	return string(must(pkcs12.Modern.Encode(rsaKey, certificate, nil, password)))
}

func TestReadDER(t *testing.T) {
	checkReadings(t, []reading{
		{name: "PKCS#8", text: string(rsaPrivate), public: rsaPublic, private: true, container: "PKCS#8, DER"},
		{
			name:      "PKCS#8 of Ed25519",
			text:      string(must(x509.MarshalPKCS8PrivateKey(edKey))),
			public:    edPublic,
			private:   true,
			container: "PKCS#8, DER",
		},
		{
			name:      "PKCS#1",
			text:      string(x509.MarshalPKCS1PrivateKey(rsaKey)),
			public:    rsaPublic,
			private:   true,
			container: "PKCS#1, DER",
		},
		{
			name:      "public PKCS#1",
			text:      string(x509.MarshalPKCS1PublicKey(&rsaKey.PublicKey)),
			public:    rsaPublic,
			container: "PKCS#1, DER",
		},
		{name: "SEC 1", text: string(ecPrivate), public: ecPublic, private: true, container: "SEC 1, DER"},
		{
			name:      "the shortest key",
			text:      string(edPublic),
			public:    edPublic,
			container: "SubjectPublicKeyInfo, DER",
		},
		{name: "a certificate", text: string(rsaCertificate), public: rsaPublic, container: "X.509, DER"},
		{
			name:      "bytes after the key",
			text:      string(rsaCertificate) + "\r\n",
			public:    rsaPublic,
			container: "X.509, DER",
		},
		{
			name:      "encrypted PKCS#8",
			text:      string(encryptedPKCS8()),
			password:  password,
			public:    rsaPublic,
			private:   true,
			container: "encrypted PKCS#8, DER",
		},
		{
			name:      "PKCS#12",
			text:      inPKCS12(),
			password:  password,
			public:    rsaPublic,
			private:   true,
			container: "PKCS#12",
		},
	})
}

func TestDERThatCannotBeOpened(t *testing.T) {
	p521 := must(x509.MarshalECPrivateKey(must(ecdsa.GenerateKey(elliptic.P521(), rand.Reader))))
	checkRefusals(t, []refusal{
		{name: "a cut RSA key", text: string(rsaPrivate[:600]), problem: damaged},
		{name: "a cut SEC 1 key of P-521", text: string(p521[:100]), problem: damaged},
		{name: "a cut ECDSA key", text: string(ecPublic[:60]), problem: damaged},
		{
			name:     "a cut PKCS#12 file",
			text:     inPKCS12()[:600],
			password: password,
			problem:  "PKCS#12 file is damaged",
		},
		{name: "PKCS#8 without a password", text: string(encryptedPKCS8()), problem: "needs its password"},
		{name: "PKCS#8 with another", text: string(encryptedPKCS8()), password: "no", problem: "does not open it"},
		{name: "PKCS#12 without a password", text: inPKCS12(), problem: "needs its password"},
		{name: "PKCS#12 with another", text: inPKCS12(), password: "no", problem: "does not open it"},
	})
}

func TestAMissingPasswordCanBeToldFromOtherFaults(t *testing.T) {
	_, err := keys.Read(inPKCS12(), keys.Options{}).All()
	if !errors.Is(err, keys.ErrPassword) {
		t.Errorf("got %v", err)
	}
}
