package algorithm

import (
	"bytes"
	"crypto"
	"crypto/rsa"
	"encoding/asn1"
	"math/big"
)

// An Opened signature is what its signer put inside the padding.
type Opened struct {
	Hash   crypto.Hash // 0 if bare bytes were signed, without a hash's identifier
	Signed []byte      // the digest, or those bytes
}

// OpenRSA undoes a PKCS#1 v1.5 signature with the public key. If that gives the
// padding, the matching private key made it.
func OpenRSA(key *rsa.PublicKey, signature []byte) (Opened, bool) {
	n := new(big.Int).SetBytes(signature)
	if len(signature) != key.Size() || n.Cmp(key.N) >= 0 {
		return Opened{}, false
	}
	n.Exp(n, big.NewInt(int64(key.E)), key.N)
	content, padded := unpad(n.FillBytes(make([]byte, key.Size())))
	if !padded {
		return Opened{}, false
	}

	digest := digestIn(content)
	hash := HashOfSize(len(digest))
	if hash != 0 && rsa.VerifyPKCS1v15(key, hash, digest, signature) == nil {
		return Opened{Hash: hash, Signed: digest}, true
	}
	return Opened{Signed: content}, true
}

// unpad takes off 00 01, eight or more FF, and 00, as in RFC 8017, section 9.2.
func unpad(block []byte) (content []byte, padded bool) {
	rest, started := bytes.CutPrefix(block, []byte("\x00\x01\xff\xff\xff\xff\xff\xff\xff\xff"))
	if !started {
		return nil, false
	}
	return bytes.CutPrefix(bytes.TrimLeft(rest, "\xff"), []byte{0})
}

// digestIn returns the digest of a DigestInfo, or nil if content is something else.
func digestIn(content []byte) []byte {
	var info struct {
		Algorithm asn1.RawValue
		Digest    []byte
	}
	rest, err := asn1.Unmarshal(content, &info)
	if err != nil || len(rest) > 0 {
		return nil
	}
	return info.Digest
}
