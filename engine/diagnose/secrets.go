package diagnose

import (
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
)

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
