package keys

import (
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"slices"
	"strings"

	"sigscope/engine/hint"
)

// Forms lists the ways in which [Key.Write] can write a key. For a public key,
// pkcs8 stands for SubjectPublicKeyInfo, as it does in providers' guides.
func Forms() []string {
	return []string{"pkcs8-pem", "pkcs8-base64", "pkcs8-der", "pkcs1-pem", "pkcs1-base64", "pkcs1-der"}
}

// Generate makes a key pair. Only RSA has a choice of bits; ECDSA is on P-256.
func Generate(kind Kind, bits int) (Key, error) {
	var key Key
	switch kind {
	case RSA:
		if !slices.Contains([]int{1024, 2048, 3072, 4096}, bits) {
			return key, hint.New(fmt.Sprintf("an RSA key cannot have %d bits here", bits), "the sizes are 1024, 2048, 3072 and 4096")
		}
		private, err := rsa.GenerateKey(rand.Reader, bits)
		if err != nil {
			return key, err
		}
		key, _ = privateKey(private, "")
	case ECDSA:
		private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
		if err != nil {
			return key, err
		}
		key, _ = privateKey(private, "")
	case Ed25519:
		_, private, err := ed25519.GenerateKey(rand.Reader)
		if err != nil {
			return key, err
		}
		key, _ = privateKey(private, "")
	default:
		return key, hint.New("this scheme uses a shared secret, not a key pair", "the provider issues the secret")
	}
	return key, nil
}

// PublicHalf returns the key without its private half or certificate.
func (k Key) PublicHalf() Key { return Key{Kind: k.Kind, Public: k.Public} }

// Write returns the key in one of [Forms]: its private half if it has one. Text
// ends in a newline.
func (k Key) Write(form string) ([]byte, error) {
	if !slices.Contains(Forms(), form) {
		return nil, hint.Unknown("form", form, Forms())
	}
	structure, wrapping, _ := strings.Cut(form, "-")
	block, err := k.marshal(structure)
	switch {
	case err != nil:
		return nil, err
	case wrapping == "pem":
		return pem.EncodeToMemory(&block), nil
	case wrapping == "base64":
		return append(base64.StdEncoding.AppendEncode(nil, block.Bytes), '\n'), nil
	}
	return block.Bytes, nil
}

func (k Key) marshal(structure string) (block pem.Block, err error) {
	private, _ := k.Private.(*rsa.PrivateKey)
	switch public, isRSA := k.Public.(*rsa.PublicKey); {
	case k.Kind == Secret:
		err = hint.New("this is not a key pair: it looks like a shared secret", "give a key as PEM, bare Base64 or DER")
	case structure == "pkcs1" && !isRSA:
		err = hint.New("PKCS#1 holds only RSA keys, and this is an "+string(k.Kind)+" key", "use a pkcs8 form")
	case structure == "pkcs1" && private != nil:
		block = pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(private)}
	case structure == "pkcs1":
		block = pem.Block{Type: "RSA PUBLIC KEY", Bytes: x509.MarshalPKCS1PublicKey(public)}
	case k.Private != nil:
		block.Type = "PRIVATE KEY"
		block.Bytes, err = x509.MarshalPKCS8PrivateKey(k.Private)
	default:
		block.Type = "PUBLIC KEY"
		block.Bytes, err = x509.MarshalPKIXPublicKey(k.Public)
	}
	return block, err
}
