package diagnose

import (
	"crypto"
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
	"sigscope/engine/prose"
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

// keyBytes alters a secret, both in the string and as the HMAC's key.
func (d *diagnosis) keyBytes() []*search.Alteration {
	s, ring := &d.base.Scheme, d.base.Input.Keys
	key, err := ring.Pick(s.Wants(false))
	if err != nil || key.Kind != keys.Secret {
		return nil
	}
	use := func(cost int, secret, decode, did string) *search.Alteration {
		held := keys.Hold(keys.Key{Kind: keys.Secret, Secret: secret})
		return &search.Alteration{Slot: keySlot, Kind: "key-bytes", Cost: cost, Did: did,
			Apply: func(t *search.Trial) { t.Input.Keys, t.Scheme.Key.Decode = held, decode }}
	}
	secret, own := key.Secret, s.Key.Decode
	bare := secret[strings.LastIndex(secret[:min(len(secret), 12)], "_")+1:]
	all := []*search.Alteration{
		use(1, secret+"\n", own, "had a newline after the secret, as a file or echo gives"),
		use(1, strings.TrimSpace(secret), own, "had the secret without the white space that your copy has"),
		use(1, strings.Trim(strings.TrimSpace(secret), "\"'`“”‘’"), own, "had the secret without the quotes that your copy has"),
		use(1, secret, "", "used the secret as text, without decoding it"),
		use(1, secret, "from-hex", "decoded the secret from hex"),
		use(1, secret, "from-base64", "decoded the secret from Base64"),
		use(2, secret+"\r\n", own, "had CRLF after the secret"),
		use(2, secret+" ", own, "had a space after the secret"),
		use(2, " "+secret, own, "had a space before the secret"),
		use(2, `"`+secret+`"`, own, "had double quotes around the secret, as some env loaders leave"),
		use(2, bare, "", "removed the secret's prefix"),
		use(2, bare, "from-base64", "removed the secret's prefix and decoded the rest from Base64"),
		use(3, "'"+secret+"'", own, "had single quotes around the secret"),
		use(3, secret+"\r", own, "had a CR after the secret, as an env file saved on Windows gives"),
		use(3, "", "", "had an empty secret, as an unset variable gives"),
		use(4, "undefined", "", `had the word "undefined" for a secret, as an unset variable gives in JavaScript`),
		use(4, "whsec_"+secret, "", "had whsec_ before the secret"),
		use(4, secret, "base64", "encoded the secret as Base64"),
		use(4, secret, "hex", "encoded the secret as hex"),
		use(4, secret, "upper", "had the secret in upper case"),
		use(4, secret, "lower", "had the secret in lower case"),
	}
	others, _ := ring.All()
	for _, other := range others[:min(len(others), 50)] {
		if other.Kind == keys.Secret && other.Variable != "" {
			a := use(3, other.Secret, own, "used the secret in "+other.Variable)
			a.Kind, a.Fix = "wrong-key", "Use the same secret on both sides. This one was checked with "+key.Variable+"."
			all = append(all, a)
		}
	}
	return all
}

// macKeys decodes the HMAC's key alone, where the secret is in the string as well.
func (d *diagnosis) macKeys() []*search.Alteration {
	if !d.trace.String.Has(engine.Secret) {
		return nil
	}
	decode := func(chain, from string) *search.Alteration {
		return &search.Alteration{Slot: keySlot, Kind: "key-bytes", Cost: 3, Did: "decoded the HMAC's key from " + from,
			Apply: func(t *search.Trial) { t.MACKey = chain }}
	}
	return []*search.Alteration{decode("from-hex", "hex"), decode("from-base64", "Base64")}
}

// variants replaces the scheme with each of its dialects and siblings.
func (d *diagnosis) variants() []*search.Alteration {
	own := d.trace.Scheme
	var all []*search.Alteration
	add := func(s *engine.Scheme, kind, did, fix string) {
		algorithms := append([]string{s.Algorithm}, slices.Sorted(maps.Values(s.Choice.Options))...)
		for _, name := range algorithms {
			all = append(all, &search.Alteration{Slot: variantSlot, Kind: kind, Cost: 2, Did: did, Fix: fix,
				Apply: func(t *search.Trial) {
					t.Scheme = *s
					t.Scheme.Algorithm = name
				}})
		}
	}
	for _, s := range slices.Concat([]*engine.Scheme{own}, d.options.Siblings) {
		if s.Name == own.Name {
			for _, dialect := range s.Dialects {
				add(dialect, "dialect", "followed the dialect "+dialect.Dialect,
					prose.Sentences(dialect.About, "If that is the other side's code, choose this dialect; if it is yours, follow the default."))
			}
		}
		if s != own && s.KeyKind() == own.KeyKind() {
			add(s, "scheme", "used the scheme "+s.Name+prose.If(s.Name == own.Name, " without a dialect"),
				prose.Sentences(s.About, "If that is what this message is, choose it; if not, sign as "+own.Name+" does."))
		}
	}
	return all
}
