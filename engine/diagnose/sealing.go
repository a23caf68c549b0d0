package diagnose

import (
	"crypto"
	"strings"

	"sigscope/engine/internal/algorithm"
	"sigscope/internal/search"
)

// algorithms are the ways to use a hash with a shared secret.
func algorithms(hash crypto.Hash) []*mistake {
	use := func(a algorithm.Algorithm, swapped bool, did string) *mistake {
		name := a.Name()
		apply := func(t *search.Trial) {
			t.Scheme.Algorithm = name
			t.Swapped = swapped
		}
		return &mistake{Slot: algorithmSlot, Kind: "algorithm", Cost: 1, Did: did, Apply: apply}
	}
	plain := algorithm.Algorithm{Family: algorithm.Plain, Hash: hash}
	keyed := algorithm.Algorithm{Family: algorithm.HMAC, Hash: hash}
	return []*mistake{
		use(plain, false, "hashed the string with plain "+plain.String()),
		use(keyed, false, "used "+keyed.String()),
		use(keyed, true, "swapped the arguments of "+keyed.String()+
			", so that the string was its key and the secret its message"),
	}
}

// digests alters what is made of the string before it is signed.
func (sc *scene) digests() []*mistake {
	var all []*mistake
	add := func(cost int, chain, did string) {
		apply := func(t *search.Trial) { t.Scheme.Digest = chain }
		all = append(all, &mistake{Slot: digestSlot, Kind: "algorithm", Cost: cost, Did: did, Apply: apply})
	}

	add(1, "", "skipped the digest, and signed the string itself")
	own, _, _ := strings.Cut(sc.scheme.Digest, "|")
	for _, hash := range []crypto.Hash{crypto.SHA256, crypto.MD5, crypto.SHA1, crypto.SHA512} {
		name := algorithm.HashName(hash)
		cost := 4
		if name == own {
			cost = 1
		}
		signed := "signed the string's " + hash.String()
		add(cost, name+"|hex", signed+" in lower-case hex")
		add(cost, name+"|hex-upper", signed+" in upper-case hex")
		add(cost, name, signed+" as raw bytes")
		add(cost, name+"|base64", signed+" as Base64")
	}
	add(4, "base64", "signed the string's Base64")
	return all
}
