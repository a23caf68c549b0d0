package diagnose

import (
	"crypto"
	"strings"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/search"
	"sigscope/internal/prose"
)

const (
	algorithmSlot = "algorithm"
	digestSlot    = "digest"
	keySlot       = "key"
	variantSlot   = "variant"
)

func (d *diagnosis) algorithms(hash crypto.Hash) []*search.Alteration {
	use := func(cost int, family algorithm.Family, swapped bool, did string) *search.Alteration {
		a := algorithm.Algorithm{Family: family, Hash: hash}
		return &search.Alteration{Slot: algorithmSlot, Kind: "algorithm", Cost: cost, Did: strings.Replace(did, "%s", a.String(), 1),
			Apply: func(t *search.Trial) { t.Scheme.Algorithm, t.Swapped = a.Name(), swapped }}
	}
	return []*search.Alteration{
		use(1, algorithm.Plain, false, "hashed the string with plain %s"),
		use(1, algorithm.HMAC, false, "used %s"),
		use(1, algorithm.HMAC, true, "swapped the arguments of %s, so that the string was its key and the secret its message"),
	}
}

func (d *diagnosis) digests() []*search.Alteration {
	digest := func(cost int, chain, did string) *search.Alteration {
		return &search.Alteration{Slot: digestSlot, Kind: "algorithm", Cost: cost, Did: did, Apply: func(t *search.Trial) { t.Scheme.Digest = chain }}
	}
	own, _, _ := strings.Cut(d.base.Scheme.Digest, "|")
	all := []*search.Alteration{digest(1, "", "skipped the digest, and signed the string itself")}
	for _, hash := range algorithm.Hashes[:4] {
		name, cost := algorithm.HashName(hash), 4
		if name == own {
			cost = 1
		}
		for _, form := range [][2]string{{"hex", "in lower-case hex"}, {"hex-upper", "in upper-case hex"}, {"", "as raw bytes"}, {"base64", "as Base64"}} {
			all = append(all, digest(cost, prose.Join("|", name, form[0]), "signed the string's "+hash.String()+" "+form[1]))
		}
	}
	return append(all, digest(4, "base64", "signed the string's Base64"))
}
