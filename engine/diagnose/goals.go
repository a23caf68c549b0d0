package diagnose

import (
	"bytes"
	"crypto"
	"crypto/hmac"
	"slices"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
)

// A textGoal is a string to sign, or its digest.
type textGoal struct {
	want   string
	digest bool
}

func (g textGoal) alterations(d *diagnosis) []*search.Alteration {
	if !g.digest {
		return nil
	}
	return d.digests()
}

func (g textGoal) reached(t *search.Trial) (search.Combination, bool) {
	text, ok := t.Text()
	if !g.digest {
		return nil, ok && text.Value == g.want
	}
	digest := t.Digest(text.Value)
	return nil, ok && t.Scheme.Digest != "" && digest == g.want
}

// A macGoal is a signature made with a shared secret.
type macGoal struct{ readings []reading }

// alterations has only the algorithms that give a signature of a received length.
func (g macGoal) alterations(d *diagnosis) []*search.Alteration {
	var all []*search.Alteration
	for _, hash := range algorithm.Hashes {
		if g.hasSize(hash.Size()) {
			all = append(all, d.algorithms(hash)...)
		}
	}
	return slices.Concat(all, d.digests(), d.macKeys())
}

func (g macGoal) hasSize(size int) bool {
	return slices.ContainsFunc(g.readings, func(r reading) bool { return len(r.bytes) == size })
}

func (g macGoal) reached(t *search.Trial) (search.Combination, bool) {
	a, _ := algorithm.Find(t.Scheme.Algorithm)
	if !g.hasSize(a.Hash.Size()) {
		return nil, false
	}
	text, ok := t.Text()
	secret, err := engine.MACKey(&t.Scheme, t.Input)
	if !ok || err != nil {
		return nil, false
	}
	key, signed := search.Filter(t.MACKey, string(secret)), t.Digest(text.Value)
	if t.Swapped {
		key, signed = signed, key
	}
	mac, _ := a.Sign(keys.Key{Secret: key}, []byte(signed))
	for _, r := range g.readings {
		if hmac.Equal(mac, r.bytes) {
			return r.mistakes(t.Scheme.Signature), true
		}
	}
	return nil, false
}

// An rsaGoal is the content of an RSA signature that the key has opened, so that
// each trial costs one hash.
type rsaGoal struct {
	reading
	hash   crypto.Hash // 0 if bare bytes were signed
	signed []byte
}

func (g rsaGoal) alterations(d *diagnosis) []*search.Alteration { return d.digests() }

func (g rsaGoal) reached(t *search.Trial) (search.Combination, bool) {
	text, ok := t.Text()
	if !ok {
		return nil, false
	}
	a, _ := algorithm.Find(t.Scheme.Algorithm)
	signed := []byte(t.Digest(text.Value))
	var did string
	switch {
	case g.hash == 0 && (bytes.Equal(signed, g.signed) || bytes.Equal(algorithm.Sum(a.Hash, signed), g.signed)):
		did = "encrypted with the private key, which leaves out the hash's identifier"
	case g.hash == 0 || !bytes.Equal(algorithm.Sum(g.hash, signed), g.signed):
		return nil, false
	case g.hash == a.Hash:
		return g.mistakes(t.Scheme.Signature), true
	default:
		did = "used " + algorithm.Algorithm{Family: algorithm.RSA, Hash: g.hash}.String()
	}
	return append(g.mistakes(t.Scheme.Signature), &search.Alteration{Slot: algorithmSlot, Kind: "algorithm", Did: did}), true
}

// A curveGoal is an ECDSA or Ed25519 signature, which can only be verified.
type curveGoal struct {
	readings []reading
	key      keys.Key
}

func (g curveGoal) alterations(d *diagnosis) []*search.Alteration { return d.digests() }

func (g curveGoal) reached(t *search.Trial) (search.Combination, bool) {
	text, ok := t.Text()
	if !ok {
		return nil, false
	}
	a, _ := algorithm.Find(t.Scheme.Algorithm)
	verify := a.Verifier(g.key, []byte(t.Digest(text.Value)))
	for _, r := range g.readings {
		if verify(r.bytes) {
			return r.mistakes(t.Scheme.Signature), true
		}
	}
	return nil, false
}
