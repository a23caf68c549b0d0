package keys

import (
	"crypto/rsa"
	"encoding/xml"
	"math/big"
	"strings"
)

// numbers is a key written as its bare numbers, in Base64: a JWK, or the XML of .NET.
type numbers struct {
	Type  string `json:"kty,omitempty" xml:"-"`
	Curve string `json:"crv,omitempty" xml:"-"`
	X     string `json:"x,omitempty"   xml:"-"`
	Y     string `json:"y,omitempty"   xml:"-"`
	K     string `json:"k,omitempty"   xml:"-"`
	N     string `json:"n,omitempty"   xml:"Modulus"`
	E     string `json:"e,omitempty"   xml:"Exponent"`
	D     string `json:"d,omitempty"   xml:"D"`
	P     string `json:"p,omitempty"   xml:"P"`
	Q     string `json:"q,omitempty"   xml:"Q"`
}

const xmlKeyStart = "<RSAKeyValue"

// fromXML reads what .NET's RSA.ToXmlString writes, from a text that holds xmlKeyStart.
func fromXML(text string) entry {
	start := strings.Index(text, xmlKeyStart)
	var n numbers
	if err := xml.Unmarshal([]byte(text[start:]), &n); err != nil {
		return entry{err: errDamaged}
	}
	key, ok := n.rsa("C# XML")
	if !ok {
		return entry{err: errDamaged}
	}
	return entry{Key: key}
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
