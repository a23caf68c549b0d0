package keys_test

import (
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/keys"
)

// The keys of these tests, all made and written without the code under test.
var (
	rsaKey = readDemoKey()
	ecKey  = must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	edKey  = ed25519.NewKeyFromSeed([]byte("a demo seed of thirty-two bytes."))

	rsaPrivate     = must(x509.MarshalPKCS8PrivateKey(rsaKey))
	rsaPublic      = must(x509.MarshalPKIXPublicKey(rsaKey.Public()))
	rsaCertificate = selfSigned(rsaKey)
	ecPrivate      = must(x509.MarshalECPrivateKey(ecKey))
	ecPublic       = must(x509.MarshalPKIXPublicKey(ecKey.Public()))
	edPublic       = must(x509.MarshalPKIXPublicKey(edKey.Public()))
)

func readDemoKey() *rsa.PrivateKey {
	block, _ := pem.Decode(must(os.ReadFile("../../samples/keys/demo-rsa.pem")))
	return must(x509.ParsePKCS8PrivateKey(block.Bytes)).(*rsa.PrivateKey)
}

func selfSigned(key *rsa.PrivateKey) []byte {
	template := &x509.Certificate{SerialNumber: big.NewInt(1)}
	return must(x509.CreateCertificate(rand.Reader, template, template, key.Public(), key))
}

func inPEM(label string, der []byte) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: label, Bytes: der}))
}

func inBase64(data []byte) string { return base64.StdEncoding.EncodeToString(data) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A reading is a row of a reader's table: a text that holds one key pair.
type reading struct {
	name     string
	text     string
	password string

	public    []byte // its public half, as SubjectPublicKeyInfo
	private   bool
	container string
	notes     []string // a part of each note, in order; there must be no others
}

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, want := range readings {
		t.Run(want.name, func(t *testing.T) {
			key := only(t, want.text, keys.Options{Password: want.password})
			if key.Public == nil || !key.Public.Equal(must(x509.ParsePKIXPublicKey(want.public))) {
				t.Errorf("got another key: %v", key)
			}
			equal(t, "has a private half", key.Private != nil, want.private)
			equal(t, "container", key.Container, want.container)
			checkNotes(t, key, want.notes)
		})
	}
}

// A refusal is a text that looks like a key pair and cannot be read.
type refusal struct {
	name     string
	text     string
	password string
	problem  string // a part of the error
}

const damaged = "cut off or damaged"

func checkRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, want := range refusals {
		t.Run(want.name, func(t *testing.T) {
			all, err := keys.Read(want.text, keys.Options{Password: want.password}).All()
			equal(t, "keys", len(all), 0)
			checkError(t, err, want.problem)
		})
	}
}

// only returns the one key that text has to hold.
func only(t *testing.T, text string, options keys.Options) keys.Key {
	t.Helper()
	all, err := keys.Read(text, options).All()
	if err != nil || len(all) != 1 {
		t.Fatalf("got %v, %v", all, err)
	}
	return all[0]
}

func checkNotes(t *testing.T, key keys.Key, parts []string) {
	t.Helper()
	if !slices.EqualFunc(key.Notes, parts, strings.Contains) {
		t.Errorf("notes: got %q, want %q", key.Notes, parts)
	}
}

func checkError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want %q in it", err, part)
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

func TestAKeyIsDescribedWithoutBeingGivenAway(t *testing.T) {
	fingerprint := func(der []byte) string { return fmt.Sprintf("%x", sha256.Sum256(der)) }
	tests := []struct{ text, description, fingerprint string }{
		{"hunter2", "secret, 7 bytes", ""},
		{string(rsaPrivate), "RSA-2048 private key", fingerprint(rsaPublic)},
		{string(rsaPublic), "RSA-2048 public key", fingerprint(rsaPublic)},
		{string(rsaCertificate), "RSA-2048 certificate", fingerprint(rsaPublic)},
		{string(ecPrivate), "ECDSA-256 private key", fingerprint(ecPublic)},
		{string(edPublic), "Ed25519-256 public key", fingerprint(edPublic)},
	}
	for _, test := range tests {
		key := only(t, test.text, keys.Options{})
		equal(t, "description", key.String(), test.description)
		equal(t, test.description, key.Fingerprint(), test.fingerprint)
	}
}

func TestPairs(t *testing.T) {
	private := only(t, string(rsaPrivate), keys.Options{})
	certificate := only(t, string(rsaCertificate), keys.Options{})
	other := only(t, string(ecPublic), keys.Options{})
	secret := only(t, "hunter2", keys.Options{})

	equal(t, "with its certificate", private.Pairs(certificate), true)
	equal(t, "with its public half", private.Pairs(private.PublicHalf()), true)
	equal(t, "with another key", private.Pairs(other), false)
	equal(t, "a secret with itself", secret.Pairs(secret), false)
}
