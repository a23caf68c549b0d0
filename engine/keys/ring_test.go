package keys_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/x509"
	"fmt"
	"testing"

	"sigscope/engine/keys"
)

func ExampleRing_Pick() {
	ring := keys.Read("DB_PASSWORD=hunter2\nCPAY_SECRET=abc123\n", keys.Options{File: true})
	key, _ := ring.Pick(keys.Want{Kind: keys.Secret, Provider: "cpay"})
	fmt.Println(key.Variable+":", key)
	// Output: CPAY_SECRET: secret, 6 bytes
}

func TestPickAmongSeveralKeys(t *testing.T) {
	private := inPEM("PRIVATE KEY", rsaPrivate)
	public := inPEM("PUBLIC KEY", rsaPublic)
	certificate := inPEM("CERTIFICATE", rsaCertificate)
	other := inPEM("PUBLIC KEY", ecPublic)
	broken := inPEM("PUBLIC KEY", rsaPublic[:100])
	verify := keys.Want{Kind: keys.RSA}
	sign := keys.Want{Kind: keys.RSA, Private: true}

	tests := []struct {
		name string
		text string
		want keys.Want
		key  string
	}{
		{"by kind", other + public, verify, "RSA-2048 public key"},
		{"the private half to sign", certificate + private, sign, "RSA-2048 private key"},
		{"the public half to verify", private + certificate, verify, "RSA-2048 certificate"},
		{"a sound one before a broken one", broken + private, sign, "RSA-2048 private key"},
		{"the same key twice", public + certificate, verify, "RSA-2048 public key"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			key, err := keys.Read(test.text, keys.Options{}).Pick(test.want)
			equal(t, "error", err, nil)
			equal(t, "key", key.String(), test.key)
			checkNotes(t, key, nil)
		})
	}
}

func TestPickSaysWhenItTookTheFirstOfSeveral(t *testing.T) {
	other := must(ecdsa.GenerateKey(elliptic.P256(), nil))
	text := inPEM("PUBLIC KEY", ecPublic) + inPEM("PUBLIC KEY", must(x509.MarshalPKIXPublicKey(other.Public())))
	key, err := keys.Read(text, keys.Options{}).Pick(keys.Want{Kind: keys.ECDSA})
	equal(t, "error", err, nil)
	equal(t, "is the first", ecKey.PublicKey.Equal(key.Public), true)
	checkNotes(t, key, []string{"the first that fits"})
}

func TestAllGivesTheKeysBesideAFault(t *testing.T) {
	text := inPEM("PUBLIC KEY", ecPublic) + inPEM("PUBLIC KEY", rsaPublic[:100]) + inPEM("PUBLIC KEY", edPublic)
	all, err := keys.Read(text, keys.Options{}).All()
	equal(t, "keys", fmt.Sprint(all), "[ECDSA-256 public key Ed25519-256 public key]")
	checkError(t, err, damaged)

	_, err = keys.Ring{}.All()
	equal(t, "error of an empty ring", err, keys.ErrNoKey)
}

func TestVariableGivesOnlySecrets(t *testing.T) {
	ring := keys.Read("A=1\nB=2\nC="+inBase64(ecPublic), keys.Options{})
	tests := []struct {
		names []string
		want  string
	}{
		{[]string{"X", "b", "A"}, "2"},
		{[]string{"X"}, ""},
		{[]string{"C"}, ""},
	}
	for _, test := range tests {
		key, ok := ring.Variable(test.names)
		equal(t, fmt.Sprint(test.names), key.Secret, test.want)
		equal(t, fmt.Sprint(test.names), ok, test.want != "")
	}
}

func TestAHeldKeyIsNotReadAgain(t *testing.T) {
	held := keys.Key{Kind: keys.Secret, Secret: "A_KEY=1\n"}
	key, err := keys.Hold(held).Pick(keys.Want{Kind: keys.Secret})
	equal(t, "error", err, nil)
	equal(t, "secret", key.Secret, held.Secret)
}
