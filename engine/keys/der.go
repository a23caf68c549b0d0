package keys

import (
	"bytes"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"errors"
	"fmt"

	"github.com/youmark/pkcs8"
	"software.sslmate.com/src/go-pkcs12"

	"sigscope/engine/hint"
)

var errDamaged = hint.New("this looks like a key or certificate, but it is cut off or damaged",
	"copy it again whole; PKCS#1, PKCS#8, PKCS#12 and X.509 are read, for RSA, ECDSA and Ed25519")

var errOtherKind = hint.New("this is half of a key pair, of a kind that sigscope does not read",
	"it reads RSA, Ed25519, and ECDSA on P-256, P-384 and P-521; half of a pair is never a shared secret")

// The structures that hold a key, as [Key.Container] names them.
const (
	inSPKI   = "SubjectPublicKeyInfo"
	inPKCS1  = "PKCS#1"
	inPKCS8  = "PKCS#8"
	inPKCS12 = "PKCS#12"
	inSEC1   = "SEC 1"
	inX509   = "X.509"

	encryptedPrefix = "encrypted "
)

// container names a structure with what was around it, such as PEM.
func container(structure, wrapping string) string { return structure + ", " + wrapping }

// Bytes of DER, from X.690.
const (
	integerTag      = 0x02
	sequenceTag     = 0x30
	lengthInOneByte = 0x81
	lengthInTwo     = 0x82
)

// A marker is bytes near the start of a structure that tell what it is.
type marker struct {
	bytes  string
	within int // this many bytes from the start, which allows for the headers before it
}

var (
	pkcs12Marker        = marker{bytes: "\x02\x01\x03\x30", within: 12}                 // version 3, then the content
	passwordBasedMarker = marker{bytes: "\x2a\x86\x48\x86\xf7\x0d\x01\x05", within: 24} // OID 1.2.840.113549.1.5
	ellipticCurveMarker = marker{bytes: "\x2a\x86\x48\xce\x3d\x02\x01", within: 20}     // OID 1.2.840.10045.2.1
)

func (m marker) isIn(der []byte) bool {
	start := der[:min(len(der), m.within)]
	return bytes.Contains(start, []byte(m.bytes))
}

// fromDER tries each structure that holds a key, and reports whether data starts
// with one. The entry has an error if it is one that cannot be opened.
func fromDER(data []byte, wrapping, password string) (entry, bool) {
	if len(data) < shortestKey || data[0] != sequenceTag {
		return entry{}, false
	}
	der := firstElement(data)
	if key, ok := plainKey(der, wrapping); ok {
		return entry{Key: key}, true
	}

	switch {
	case pkcs12Marker.isIn(der):
		key, err := openPKCS12(der, password)
		return entry{Key: key, err: err}, true
	case passwordBasedMarker.isIn(data):
		key, err := openPKCS8(der, wrapping, password)
		return entry{Key: key, err: err}, true
	case isOfOtherKind(der):
		return entry{err: errOtherKind}, true
	case startsLikeKey(data), ellipticCurveMarker.isIn(data):
		return entry{err: errDamaged}, true
	}
	return entry{}, false
}

// isOfOtherKind reports whether der is a whole public or private key, of any algorithm.
func isOfOtherKind(der []byte) bool {
	var public struct {
		Algorithm pkix.AlgorithmIdentifier
		Key       asn1.BitString
	}
	var private struct {
		Version   int
		Algorithm pkix.AlgorithmIdentifier
		Key       []byte
	}
	if _, err := asn1.Unmarshal(der, &public); err == nil {
		return true
	}
	_, err := asn1.Unmarshal(der, &private)
	return err == nil
}

// firstElement drops what follows the first element of data, if that is whole.
func firstElement(data []byte) []byte {
	var element asn1.RawValue
	if _, err := asn1.Unmarshal(data, &element); err != nil {
		return data
	}
	return element.FullBytes
}

// startsLikeKey reports whether a sequence is long, and starts with another or with a number.
func startsLikeKey(sequence []byte) bool {
	var firstTag byte
	switch sequence[1] {
	case lengthInOneByte:
		firstTag = sequence[3]
	case lengthInTwo:
		firstTag = sequence[4]
	}
	return firstTag == sequenceTag || firstTag == integerTag
}

// plainKey reads the structures that need no password.
func plainKey(der []byte, wrapping string) (Key, bool) {
	if parsed, err := x509.ParsePKIXPublicKey(der); err == nil {
		return publicKey(parsed, container(inSPKI, wrapping))
	}
	if parsed, err := x509.ParsePKCS8PrivateKey(der); err == nil {
		return privateKey(parsed, container(inPKCS8, wrapping))
	}
	if parsed, err := x509.ParsePKCS1PrivateKey(der); err == nil {
		return privateKey(parsed, container(inPKCS1, wrapping))
	}
	if parsed, err := x509.ParsePKCS1PublicKey(der); err == nil {
		return publicKey(parsed, container(inPKCS1, wrapping))
	}
	if parsed, err := x509.ParseECPrivateKey(der); err == nil {
		return privateKey(parsed, container(inSEC1, wrapping))
	}
	if certificate, err := x509.ParseCertificate(der); err == nil {
		key, ok := publicKey(certificate.PublicKey, container(inX509, wrapping))
		key.Certificate = certificate
		return key, ok
	}
	return Key{}, false
}

func openPKCS12(der []byte, password string) (Key, error) {
	parsed, certificate, _, err := pkcs12.DecodeChain(der, password)
	if errors.Is(err, pkcs12.ErrIncorrectPassword) {
		return Key{}, passwordError(password)
	}
	key, ok := privateKey(parsed, inPKCS12)
	if err != nil || !ok {
		return Key{}, hint.New("this PKCS#12 file is damaged, or does not hold one private key with its certificate",
			`"openssl pkcs12 -nodes" lists what it holds`)
	}
	key.Certificate = certificate
	return key, nil
}

func openPKCS8(der []byte, wrapping, password string) (_ Key, err error) {
	if password == "" {
		return Key{}, passwordError(password)
	}
	// The library hands a damaged file's sizes to crypto/cipher, which panics.
	defer func() {
		if recover() != nil {
			err = errDamaged
		}
	}()

	parsed, _, err := pkcs8.ParsePrivateKey(der, []byte(password))
	if err != nil {
		return Key{}, passwordError(password)
	}
	key, ok := privateKey(parsed, encryptedPrefix+container(inPKCS8, wrapping))
	if !ok {
		return Key{}, passwordError(password)
	}
	return key, nil
}

func passwordError(password string) error {
	if password == "" {
		return hint.Add(fmt.Errorf("%w, and needs its password", ErrPassword),
			"give it with --key-password or --key-password-env")
	}
	return hint.Add(fmt.Errorf("%w, and this password does not open it", ErrPassword),
		`check the password; if it is right, the cipher is one that "openssl pkey" can convert`)
}
