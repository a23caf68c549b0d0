package keys_test

import (
	"crypto/ed25519"
	"encoding/hex"
	"strings"
	"testing"
)

func TestKeysInText(t *testing.T) {
	bare := inBase64(rsaPublic)
	start := bare[:64]
	end := bare[64:]
	checkReadings(t, []reading{
		{name: "Base64", text: bare, public: rsaPublic, container: "SubjectPublicKeyInfo, bare Base64"},
		{
			name:      "the URL alphabet",
			text:      inBase64URL(rsaPublic),
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, bare Base64",
		},
		{
			name:      "after a label",
			text:      "public key: " + bare,
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, bare Base64",
		},
		{
			name:      "in JSON",
			text:      `{"key":"` + strings.ReplaceAll(bare, "/", `\/`) + `"}`,
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, bare Base64",
		},
		{
			name:      "joined in PHP",
			text:      "$key = '" + start + "' .\n  '" + end + "';",
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, bare Base64",
		},
		{
			name:      "appended in Java",
			text:      `b.append("` + start + `\n").append("` + end + `");`,
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, bare Base64",
		},
		{
			name:      "a continued line",
			text:      start + "\\\n" + end,
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, bare Base64",
		},
		{
			name:      "Base64 of PEM",
			text:      inBase64([]byte(inPEM("PUBLIC KEY", rsaPublic))),
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, PEM",
		},
		{
			name:      "hex",
			text:      hex.EncodeToString(rsaPublic) + "\n",
			public:    rsaPublic,
			container: "SubjectPublicKeyInfo, hex",
		},
	})
}

// The prefixes are those of the Standard Webhooks specification.
func TestPrefixedKeys(t *testing.T) {
	public := edKey.Public().(ed25519.PublicKey)
	checkReadings(t, []reading{
		{name: "public", text: "whpk_" + inBase64(public), public: edPublic, container: "whpk_ text"},
		{
			name:      "a seed in quotes",
			text:      `"whsk_` + inBase64(edKey.Seed()) + `"`,
			public:    edPublic,
			private:   true,
			container: "whsk_ text",
		},
		{
			name:      "a seed and its public half",
			text:      "whsk_" + inBase64(edKey),
			public:    edPublic,
			private:   true,
			container: "whsk_ text",
		},
	})
}

func TestTextThatIsNoUsableKey(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "cut Base64", text: inBase64(rsaPublic)[:200], problem: damaged},
		{name: "a prefix and too many bytes", text: "whpk_" + inBase64(edKey), problem: damaged},
		{
			name:    "a public SSH key",
			text:    "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5" + strings.Repeat("A", 48),
			problem: "an SSH key",
		},
		{
			name:    "a private SSH key",
			text:    inPEM("OPENSSH PRIVATE KEY", []byte("openssh-key-v1")),
			problem: "an SSH key",
		},
	})
}
