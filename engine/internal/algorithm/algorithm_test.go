package algorithm

import (
	"bytes"
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"encoding/hex"
	"testing"

	"sigscope/engine/keys"
)

func mustFind(t *testing.T, name string) Algorithm {
	t.Helper()
	a, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func generate(t *testing.T, kind keys.Kind, bits int) keys.Key {
	t.Helper()
	key, err := keys.Generate(kind, bits)
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"md5":          "MD5",
		"sha256":       "SHA-256",
		"hmac-sha512":  "HMAC-SHA512",
		"rsa-sha1":     "SHA1withRSA",
		"ecdsa-sha256": "SHA256withECDSA",
		"ed25519":      "Ed25519",
	} {
		if a := mustFind(t, name); a.String() != want || a.Name() != name {
			t.Errorf("%s is %s, named %s", name, a, a.Name())
		}
	}
	if _, err := Find("none"); err == nil {
		t.Error("none is an algorithm")
	}
}

// The second test case of RFC 2202 and of RFC 4231.
func TestHMAC(t *testing.T) {
	for name, want := range map[string]string{
		"hmac-md5":    "750c783e6ab0b503eaa86e310a5db738",
		"hmac-sha1":   "effcdf6ae5eb2fa2d27416d5f184df9c259a7c79",
		"hmac-sha256": "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
	} {
		got, err := mustFind(t, name).Sign(keys.Key{Secret: "Jefe"}, []byte("what do ya want for nothing?"))
		if err != nil || hex.EncodeToString(got) != want {
			t.Errorf("%s: got %x, %v", name, got, err)
		}
	}
}

func TestASignatureVerifiesForItsTextAlone(t *testing.T) {
	for name, key := range map[string]keys.Key{
		"hmac-sha256":  {Kind: keys.Secret, Secret: "demo"},
		"rsa-sha256":   generate(t, keys.RSA, 1024),
		"ecdsa-sha256": generate(t, keys.ECDSA, 256),
		"ed25519":      generate(t, keys.Ed25519, 256),
	} {
		a := mustFind(t, name)
		signature, err := a.Sign(key, []byte("text"))
		if err != nil || !a.Fits(len(signature)) {
			t.Fatalf("%s: %d bytes, %v", name, len(signature), err)
		}
		verifies := a.Verifier(key, []byte("text"))
		if !verifies(signature) {
			t.Errorf("%s refuses its own signature", name)
		}
		if verifies(signature[:len(signature)-1]) || verifies(nil) || a.Verifier(key, []byte("Text"))(signature) {
			t.Errorf("%s accepts a wrong signature", name)
		}
	}
}

func TestOpenRSA(t *testing.T) {
	private := generate(t, keys.RSA, 1024).Private.(*rsa.PrivateKey)
	other := generate(t, keys.RSA, 1024).Public.(*rsa.PublicKey)
	digest := sha1.Sum([]byte("text"))

	for _, hash := range []crypto.Hash{crypto.SHA1, 0} {
		signature, err := rsa.SignPKCS1v15(nil, private, hash, digest[:])
		if err != nil {
			t.Fatal(err)
		}
		opened, ok := OpenRSA(&private.PublicKey, signature)
		if !ok || opened.Hash != hash || !bytes.Equal(opened.Signed, digest[:]) {
			t.Errorf("with hash %d: got %+v, %t", hash, opened, ok)
		}
		if _, ok := OpenRSA(other, signature); ok {
			t.Error("another key opens it")
		}
		if _, ok := OpenRSA(&private.PublicKey, signature[1:]); ok {
			t.Error("it opens when cut")
		}
	}
}
