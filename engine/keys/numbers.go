package keys

import (
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rsa"
	"encoding/json"
	"encoding/xml"
	"math/big"
	"slices"
	"strings"
)

// numbers is a key written as its bare numbers, in Base64: a JWK, or the XML of .NET.
type numbers struct {
	Type  string `json:"kty" xml:"-"`
	Curve string `json:"crv" xml:"-"`
	X     string `json:"x"   xml:"-"`
	Y     string `json:"y"   xml:"-"`
	K     string `json:"k"   xml:"-"`
	N     string `json:"n"   xml:"Modulus"`
	E     string `json:"e"   xml:"Exponent"`
	D     string `json:"d"   xml:"D"`
	P     string `json:"p"   xml:"P"`
	Q     string `json:"q"   xml:"Q"`
}

const xmlKeyStart = "<RSAKeyValue"

// fromXML reads what .NET's RSA.ToXmlString writes, from a text that holds xmlKeyStart.
func fromXML(text string) entry {
	start := strings.Index(text, xmlKeyStart)
	n := numbers{Type: "RSA"}
	if err := xml.Unmarshal([]byte(text[start:]), &n); err != nil {
		return entry{err: errDamaged}
	}
	return n.entry("C# XML")
}

// fromJWK reads one JSON Web Key, or a set of them.
func fromJWK(text string) []entry {
	var set struct {
		numbers
		Keys []numbers `json:"keys"`
	}
	if err := json.Unmarshal([]byte(text), &set); err != nil {
		return faulty(errDamaged)
	}
	if len(set.Keys) == 0 {
		set.Keys = []numbers{set.numbers}
	}

	var entries []entry
	for _, n := range set.Keys {
		entries = append(entries, n.entry("JWK"))
	}
	return entries
}

func (n numbers) entry(container string) entry {
	key, ok := n.key(container)
	if !ok {
		return entry{err: errDamaged}
	}
	return entry{Key: key}
}

// key goes by the key types of RFC 7518 and RFC 8037.
func (n numbers) key(container string) (Key, bool) {
	switch n.Type {
	case "RSA":
		return n.rsa(container)
	case "EC":
		return n.ecdsa(container)
	case "OKP":
		return n.ed25519(container)
	case "oct":
		key := Key{Kind: Secret, Secret: string(decodeBase64(n.K)), Container: container}
		return key, n.K != ""
	}
	return Key{}, false
}

// The public exponents that crypto/rsa takes.
const (
	minExponent     = 3
	maxExponentBits = 31
)

func (n numbers) rsa(container string) (Key, bool) {
	modulus := decodeInteger(n.N)
	exponent := decodeInteger(n.E)
	if modulus.Sign() == 0 || exponent.BitLen() > maxExponentBits || exponent.Int64() < minExponent {
		return Key{}, false
	}
	public := rsa.PublicKey{N: modulus, E: int(exponent.Int64())}
	if n.D == "" {
		return publicKey(&public, container)
	}

	private := &rsa.PrivateKey{
		PublicKey: public,
		D:         decodeInteger(n.D),
		Primes:    []*big.Int{decodeInteger(n.P), decodeInteger(n.Q)},
	}
	private.Precompute()
	if err := private.Validate(); err != nil {
		return Key{}, false
	}
	return privateKey(private, container)
}

func decodeInteger(text string) *big.Int {
	return new(big.Int).SetBytes(decodeBase64(text))
}

func (n numbers) ecdsa(container string) (Key, bool) {
	curve := curveNamed(n.Curve)
	if curve == nil {
		return Key{}, false
	}
	if n.D != "" {
		private, err := ecdsa.ParseRawPrivateKey(curve, decodeBase64(n.D))
		if err != nil {
			return Key{}, false
		}
		return privateKey(private, container)
	}

	const uncompressed = 4 // SEC 1's mark of a point with both its coordinates
	point := slices.Concat([]byte{uncompressed}, decodeBase64(n.X), decodeBase64(n.Y))
	public, err := ecdsa.ParseUncompressedPublicKey(curve, point)
	if err != nil {
		return Key{}, false
	}
	return publicKey(public, container)
}

func curveNamed(name string) elliptic.Curve {
	switch name {
	case "P-256":
		return elliptic.P256()
	case "P-384":
		return elliptic.P384()
	case "P-521":
		return elliptic.P521()
	}
	return nil
}

func (n numbers) ed25519(container string) (Key, bool) {
	if n.Curve != "Ed25519" {
		return Key{}, false
	}
	if seed := decodeBase64(n.D); len(seed) == ed25519.SeedSize {
		return privateKey(ed25519.NewKeyFromSeed(seed), container)
	}
	if public := decodeBase64(n.X); len(public) == ed25519.PublicKeySize {
		return publicKey(ed25519.PublicKey(public), container)
	}
	return Key{}, false
}
