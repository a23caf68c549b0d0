package search

import (
	"bytes"
	"crypto"
	"crypto/rsa"
	"encoding/asn1"
	"math/big"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/encoding"
	"sigscope/internal/lazy"
)

// A Reading is one way to take a text for a signature.
type Reading struct {
	Encoding encoding.Encoding
	Bytes    []byte
}

var onlyHex = lazy.Regexp(`^[[:xdigit:]]+$`)

// Readings decodes text in each encoding that could have written it. Hex digits
// are valid Base64 too, but Base64 is never made of them alone.
func Readings(text string) []Reading {
	var all []Reading
	for _, e := range encoding.All {
		if onlyHex().MatchString(text) && e.Name[:3] != "hex" {
			continue
		}
		if data, ok := e.Decode(text); ok && len(data) > 0 {
			all = append(all, Reading{e, data})
		}
	}
	return all
}

// HashOfSize returns the hash that gives so many bytes, or 0.
func HashOfSize(size int) crypto.Hash {
	for _, hash := range algorithm.Hashes {
		if hash.Size() == size {
			return hash
		}
	}
	return 0
}

// Open undoes an RSA PKCS#1 v1.5 signature with the public key. If that gives the
// padding, the matching private key made it, and what follows is what it signed:
// a digest with its hash, or bare bytes with hash 0.
func Open(key *rsa.PublicKey, signature []byte) (hash crypto.Hash, signed []byte, ok bool) {
	n := new(big.Int).SetBytes(signature)
	if len(signature) != key.Size() || n.Cmp(key.N) >= 0 {
		return 0, nil, false
	}
	block := n.Exp(n, big.NewInt(int64(key.E)), key.N).FillBytes(make([]byte, key.Size()))
	padded, ok := bytes.CutPrefix(block, []byte("\x00\x01\xff\xff\xff\xff\xff\xff\xff\xff"))
	signed, ended := bytes.CutPrefix(bytes.TrimLeft(padded, "\xff"), []byte{0})
	if !ok || !ended {
		return 0, nil, false
	}
	var info struct {
		Algorithm asn1.RawValue
		Digest    []byte
	}
	if rest, err := asn1.Unmarshal(signed, &info); err == nil && len(rest) == 0 {
		if hash = HashOfSize(len(info.Digest)); hash != 0 && rsa.VerifyPKCS1v15(key, hash, info.Digest, signature) == nil {
			return hash, info.Digest, true
		}
	}
	return 0, signed, true
}
