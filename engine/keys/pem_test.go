package keys_test

import (
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"strings"
	"testing"
)

// traditionallyEncrypted writes what "openssl ec -aes128" does.
func traditionallyEncrypted() string {
	//nolint:staticcheck // Weak, but such files have to be read.
	block := must(x509.EncryptPEMBlock(rand.Reader, "EC PRIVATE KEY", ecPrivate, []byte(password), x509.PEMCipherAES128))
	return string(pem.EncodeToMemory(block))
}

func TestReadPEM(t *testing.T) {
	text := inPEM("PUBLIC KEY", ecPublic)
	checkReadings(t, []reading{
		{name: "plain", text: text, public: ecPublic, container: "SubjectPublicKeyInfo, PEM"},
		{
			name:      "amid prose",
			text:      "Our key:\n" + text + "Regards",
			public:    ecPublic,
			container: "SubjectPublicKeyInfo, PEM",
		},
		{
			name:      "on one line",
			text:      strings.ReplaceAll(text, "\n", " "),
			public:    ecPublic,
			container: "SubjectPublicKeyInfo, PEM",
		},
		{
			name:      "joined dashes",
			text:      strings.ReplaceAll(text, "-----", "—–"),
			public:    ecPublic,
			container: "SubjectPublicKeyInfo, PEM",
		},
		{
			name:      "no last line",
			text:      strings.TrimSuffix(text, "-----END PUBLIC KEY-----\n"),
			public:    ecPublic,
			container: "SubjectPublicKeyInfo, PEM",
		},
		{
			name:      "a certificate",
			text:      inPEM("CERTIFICATE", rsaCertificate),
			public:    rsaPublic,
			container: "X.509, PEM",
		},
		{
			name:      "after parameters",
			text:      inPEM("EC PARAMETERS", []byte("P-256")) + inPEM("EC PRIVATE KEY", ecPrivate),
			public:    ecPublic,
			private:   true,
			container: "SEC 1, PEM",
		},
		{
			name:      "a wrong label",
			text:      inPEM("PRIVATE KEY", x509.MarshalPKCS1PrivateKey(rsaKey)),
			public:    rsaPublic,
			private:   true,
			container: "PKCS#1, PEM",
			notes:     []string{"says PRIVATE KEY, but the content is RSA PRIVATE KEY"},
		},
		{
			name:      "encrypted",
			text:      inPEM("ENCRYPTED PRIVATE KEY", encryptedPKCS8()),
			password:  password,
			public:    rsaPublic,
			private:   true,
			container: "encrypted PKCS#8, PEM",
		},
		{
			name:      "traditionally encrypted",
			text:      traditionallyEncrypted(),
			password:  password,
			public:    ecPublic,
			private:   true,
			container: "encrypted SEC 1, PEM",
		},
	})
}

func TestPEMThatCannotBeOpened(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "only a first line", text: "-----BEGIN PUBLIC KEY-----", problem: damaged},
		{name: "no DER", text: inPEM("PUBLIC KEY", []byte("hello")), problem: damaged},
		{name: "no password", text: traditionallyEncrypted(), problem: "needs its password"},
		{name: "another password", text: traditionallyEncrypted(), password: "no", problem: "does not open it"},
	})
}
