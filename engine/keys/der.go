package keys

import (
	"bytes"
	"crypto/x509"
	"encoding/asn1"
	"errors"
	"fmt"

	"github.com/youmark/pkcs8"
	"software.sslmate.com/src/go-pkcs12"

	"sigscope/engine/hint"
)

var errDamaged = hint.New("this looks like a key or certificate, but it is cut off or damaged",
	"copy it again whole; PKCS#1, PKCS#8, PKCS#12 and X.509 are read, for RSA, ECDSA and Ed25519")

// fromDER tries each structure that holds a key. It returns nil if der is none of
// them, and an entry with an error if it is one that cannot be opened.
func fromDER(der []byte, wrapping, password string) []entry {
	if len(der) < 40 || der[0] != 0x30 {
		return nil
	}
	var outer asn1.RawValue
	if _, err := asn1.Unmarshal(der, &outer); err == nil {
		der = outer.FullBytes
	}
	if key, ok := plainKey(der); ok {
		key.Container += ", " + wrapping
		return []entry{{Key: key}}
	}
	if start := der[:min(len(der), 12)]; bytes.Contains(start, pkcs12Start) {
		return fromPKCS12(der, password)
	}
	if bytes.Contains(der[:24], passwordBased) {
		return []entry{fromEncryptedPKCS8(der, wrapping, password)}
	}
	// A long sequence that starts with another, or with a number, is what keys look like.
	if size := int(der[1]) - 0x80; (size == 1 || size == 2) && (der[2+size] == 0x30 || der[2+size] == 0x02) || bytes.Contains(der[:20], ellipticCurve) {
		return []entry{{err: errDamaged}}
	}
	return nil
}

var (
	pkcs12Start   = []byte{0x02, 0x01, 0x03, 0x30}                         // version 3, then the content
	passwordBased = []byte{0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x05} // OID 1.2.840.113549.1.5
	ellipticCurve = []byte{0x2a, 0x86, 0x48, 0xce, 0x3d, 0x02, 0x01}       // OID 1.2.840.10045.2.1
)

func plainKey(der []byte) (Key, bool) {
	if parsed, err := x509.ParsePKIXPublicKey(der); err == nil {
		return publicKey(parsed, "SubjectPublicKeyInfo")
	}
	if parsed, err := x509.ParsePKCS8PrivateKey(der); err == nil {
		return privateKey(parsed, "PKCS#8")
	}
	if parsed, err := x509.ParsePKCS1PrivateKey(der); err == nil {
		return privateKey(parsed, "PKCS#1")
	}
	if parsed, err := x509.ParsePKCS1PublicKey(der); err == nil {
		return publicKey(parsed, "PKCS#1")
	}
	if parsed, err := x509.ParseECPrivateKey(der); err == nil {
		return privateKey(parsed, "SEC 1")
	}
	if certificate, err := x509.ParseCertificate(der); err == nil {
		key, ok := publicKey(certificate.PublicKey, "X.509")
		key.Certificate = certificate
		return key, ok
	}
	return Key{}, false
}

func passwordError(password string) error {
	if password == "" {
		return hint.Add(fmt.Errorf("%w, and needs its password", ErrPassword), "give it with --key-password or --key-password-env")
	}
	return hint.Add(fmt.Errorf("%w, and this password does not open it", ErrPassword),
		`check the password; if it is right, the cipher is one that "openssl pkey" can convert`)
}

func fromPKCS12(der []byte, password string) []entry {
	parsed, certificate, _, err := pkcs12.DecodeChain(der, password)
	if errors.Is(err, pkcs12.ErrIncorrectPassword) {
		return []entry{{err: passwordError(password)}}
	}
	key, ok := privateKey(parsed, "PKCS#12")
	if err != nil || !ok {
		return []entry{{err: hint.New("this PKCS#12 file is damaged, or does not hold one private key with its certificate",
			`"openssl pkcs12 -nodes" lists what it holds`)}}
	}
	key.Certificate = certificate
	return []entry{{Key: key}}
}

func fromEncryptedPKCS8(der []byte, wrapping, password string) (found entry) {
	found.err = passwordError(password)
	if password == "" {
		return found
	}
	// The library hands a damaged file's sizes to crypto/cipher, which panics.
	defer func() {
		if recover() != nil {
			found.err = errDamaged
		}
	}()
	if parsed, _, err := pkcs8.ParsePrivateKey(der, []byte(password)); err == nil {
		if key, ok := privateKey(parsed, "encrypted PKCS#8, "+wrapping); ok {
			return entry{Key: key}
		}
	}
	return found
}
