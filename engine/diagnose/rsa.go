package diagnose

import (
	"crypto/rsa"
	"fmt"
	"slices"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
	"sigscope/internal/prose"
)

// openRSA opens the signature with the public key. Either that gives what was
// signed, or it proves that the key is the wrong one.
func (d *diagnosis) openRSA(all []reading) goal {
	public, ok := d.trace.Key.Public.(*rsa.PublicKey)
	if !ok {
		return nil
	}
	for _, r := range all {
		if hash, signed, ok := search.Open(public, r.bytes); ok {
			d.opened = &rsaGoal{r, hash, signed}
			return d.opened
		}
	}
	sized := func(sizes ...int) int {
		return slices.IndexFunc(all, func(r reading) bool { return slices.Contains(sizes, len(r.bytes)) })
	}
	if i := sized(public.Size()); i >= 0 {
		if !d.isPSS(public, all[i]) {
			d.wrongKey(all[i], "This key did not make this signature, unless the signature itself was changed: opening it gives no RSA padding.")
		}
	} else if i := sized(128, 256, 384, 512); i >= 0 {
		d.wrongKey(all[i], fmt.Sprintf("The signature has the length of one from a %d-bit key, and this key has %d bits.", 8*len(all[i].bytes), public.N.BitLen()))
	} else {
		d.Findings = append(d.Findings, fmt.Sprintf("The signature is cut off or damaged: this key's signatures have %d bytes, and in no encoding does it have that length.", public.Size()))
	}
	return nil
}

func (d *diagnosis) isPSS(public *rsa.PublicKey, r reading) bool {
	signed := []byte(d.base.Digest(d.trace.String.Value))
	for _, hash := range algorithm.Hashes {
		if rsa.VerifyPSS(public, hash, algorithm.Sum(hash, signed), r.bytes, nil) == nil {
			pss := &search.Alteration{Kind: "algorithm", Did: "used PSS padding with " + hash.String(), Fix: "Use PKCS#1 v1.5 padding."}
			d.addCause(append(r.mistakes(d.base.Scheme.Signature), pss), d.trace.String)
			return true
		}
	}
	return false
}

func (d *diagnosis) wrongKey(r reading, proof string) {
	used := d.trace.Key
	cause := Cause{Kinds: []string{"wrong-key"}, Summary: proof, Fix: prose.Sentences(
		"Verify with the public half of the signer's key, from the same environment, sandbox or live.",
		prose.If(d.trace.Scheme.Key.About != "", "The scheme wants: "+d.trace.Scheme.Key.About))}
	ring, _ := d.base.Input.Keys.All()
	if slices.ContainsFunc(ring, func(k keys.Key) bool { return k.Private != nil && k.Pairs(used) }) {
		cause.Summary += " It is your own public key, the other half of the private key that you gave."
	}
	for i, k := range ring {
		if public, isRSA := k.Public.(*rsa.PublicKey); isRSA {
			if _, _, ok := search.Open(public, r.bytes); ok {
				cause.Fix = "Verify with " + keyName(k, i) + ", which made it."
			}
		}
	}
	d.Causes = append(d.Causes, cause)
}

func keyName(k keys.Key, index int) string {
	if k.Variable != "" {
		return k.Variable
	}
	return fmt.Sprintf("key number %d of those that you gave", index+1)
}
