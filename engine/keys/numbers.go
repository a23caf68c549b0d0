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

func fromXML(text string) entry {
	n := numbers{Type: "RSA"}
	if err := xml.Unmarshal([]byte(text[max(0, strings.Index(text, "<RSAKeyValue")):]), &n); err != nil {
		return entry{err: errDamaged}
	}
	return n.entry("C# XML")
}

func fromJWK(text string) []entry {
	var set struct {
		numbers
		Keys []numbers `json:"keys"`
	}
	if err := json.Unmarshal([]byte(text), &set); err != nil {
		return []entry{{err: errDamaged}}
	}
	if len(set.Keys) == 0 {
		set.Keys = []numbers{set.numbers}
	}
	var found []entry
	for _, n := range set.Keys {
		found = append(found, n.entry("JWK"))
	}
	return found
}

func (n numbers) entry(container string) entry {
	var key Key
	var ok bool
	switch n.Type {
	case "RSA":
		key, ok = n.rsa(container)
	case "EC":
		key, ok = n.ecdsa(container)
	case "OKP":
		key, ok = n.ed25519(container)
	case "oct":
		key, ok = Key{Kind: Secret, Secret: string(decodeBase64(n.K)), Container: container}, n.K != ""
	}
	if !ok {
		return entry{err: errDamaged}
	}
	return entry{Key: key}
}

func (n numbers) rsa(container string) (Key, bool) {
	integer := func(text string) *big.Int { return new(big.Int).SetBytes(decodeBase64(text)) }
	public := rsa.PublicKey{N: integer(n.N), E: int(integer(n.E).Int64())}
	if public.N.Sign() == 0 || public.E < 3 || integer(n.E).BitLen() > 31 {
		return Key{}, false
	}
	if n.D == "" {
		return publicKey(&public, container)
	}
	private := &rsa.PrivateKey{PublicKey: public, D: integer(n.D), Primes: []*big.Int{integer(n.P), integer(n.Q)}}
	if private.Precompute(); private.Validate() != nil {
		return Key{}, false
	}
	return privateKey(private, container)
}

func (n numbers) ecdsa(container string) (Key, bool) {
	curve := map[string]elliptic.Curve{"P-256": elliptic.P256(), "P-384": elliptic.P384(), "P-521": elliptic.P521()}[n.Curve]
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
	const uncompressed = 4
	public, err := ecdsa.ParseUncompressedPublicKey(curve, slices.Concat([]byte{uncompressed}, decodeBase64(n.X), decodeBase64(n.Y)))
	if err != nil {
		return Key{}, false
	}
	return publicKey(public, container)
}

func (n numbers) ed25519(container string) (Key, bool) {
	switch seed, public := decodeBase64(n.D), decodeBase64(n.X); {
	case n.Curve != "Ed25519":
	case len(seed) == ed25519.SeedSize:
		return privateKey(ed25519.NewKeyFromSeed(seed), container)
	case len(public) == ed25519.PublicKeySize:
		return publicKey(ed25519.PublicKey(public), container)
	}
	return Key{}, false
}
