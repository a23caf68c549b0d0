package infer

import (
	"bytes"
	"crypto/hmac"
	"hash"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
)

// A place says what stands before and after the string, with {key} for the secret.
type place struct{ before, after string }

// rareCost is what a rare place costs, against the changes to a layout.
const rareCost = 2

var commonPlaces = []place{{}, {"", "&key={key}"}, {"", "{key}"}, {"{key}", ""}, {"{key}", "{key}"}, {"", "|{key}"}, {"", "&secret={key}"}, {"", "&{key}"}}

// secretNames are what providers call the secret inside a string.
var secretNames = []string{
	"key", "secret", "appSecret", "app_secret", "secretKey", "secret_key", "appKey", "appkey", "app_key", "apiKey", "api_key", "salt", "token", "password",
	"appsecret", "secretkey", "apikey", "signKey", "sign_key", "passphrase", "privateKey", "merchantKey", "merchant_key", "client_secret", "Key", "KEY", "SECRET",
}

func rarePlaces() []place {
	var all []place
	for _, separator := range []string{"|", "&", ":", ",", ";", ".", "\n", "#"} {
		all = append(all, place{"", separator + "{key}"}, place{"{key}" + separator, ""}, place{"{key}" + separator, separator + "{key}"})
	}
	for i, name := range secretNames {
		if all = append(all, place{"", "&" + name + "={key}"}); i < 2 {
			all = append(all, place{name + "={key}&", ""}, place{"", name + "={key}"}, place{"", name + "{key}"},
				place{"", "|" + name + "={key}"}, place{"", "," + name + "={key}"}, place{"", ";" + name + "={key}"})
		}
	}
	return slices.DeleteFunc(all, func(p place) bool { return slices.Contains(commonPlaces, p) })
}

// complete tries each place of the secret and each algorithm on a trial's string.
// It is the inner loop, so it hashes directly and asks the engine only on a hit.
func (h *hunt) complete(t *search.Trial, places []place) *engine.Scheme {
	transform := t.Scheme.Transform
	text, ok := t.Text()
	secret, err := engine.MACKey(&t.Scheme, t.Input)
	if !ok || err != nil || text.Value == "" {
		return nil
	}
	if h.key.Kind != keys.Secret {
		places = []place{{}}
	}
	hashers := make([]hash.Hash, len(h.algorithms))
	for i, a := range h.algorithms {
		if hashers[i] = a.Hash.New(); a.Family == algorithm.HMAC {
			hashers[i] = hmac.New(a.Hash.New, secret)
		}
	}
	fill := func(out []byte, source string) []byte {
		start := len(out)
		before, after, keyed := strings.Cut(source, "{key}")
		if out = append(out, before...); keyed {
			out = append(append(out, secret...), after...)
		}
		if transform != "" {
			out = append(out[:start], search.Filter(transform, string(out[start:]))...)
		}
		return out
	}
	var signed, sum []byte
	for _, p := range places {
		signed = fill(append(fill(signed[:0], p.before), text.Value...), p.after)
		if t.Scheme.Digest != "" {
			signed = append(signed[:0], t.Digest(string(signed))...)
		}
		for i, hasher := range hashers {
			hasher.Reset()
			hasher.Write(signed)
			if sum = hasher.Sum(sum[:0]); bytes.Equal(sum, h.want) {
				s := t.Scheme
				if s.String, s.Algorithm = p.before+s.String+p.after, h.algorithms[i].Name(); h.verifies(&s) {
					return &s
				}
			}
		}
	}
	return nil
}

func (h *hunt) verifies(s *engine.Scheme) bool {
	return s.Validate() == nil && !slices.ContainsFunc(h.examples, func(in engine.Input) bool { return engine.Verify(s, in).Verdict != engine.Match })
}

// sealings are the changes that act after the fields are laid out, and the ways of
// putting the secret among them.
func (h *hunt) sealings() []*search.Alteration {
	var all []*search.Alteration
	add := func(slot string, cost int, change func(*engine.Scheme)) {
		all = append(all, &search.Alteration{Slot: slot, Cost: cost, Apply: func(t *search.Trial) { change(&t.Scheme) }})
	}
	for i, chain := range []string{"md5|hex", "md5|hex-upper", "sha256|hex", "sha1|hex", "base64", "sha256", "sha256|hex-upper", "sha1|hex-upper", "md5", "sha512|hex"} {
		add("digest", 2+i/3, func(s *engine.Scheme) { s.Digest = chain })
		if i < 5 && h.key.Kind == keys.Secret {
			add("digest", 3+i/3, func(s *engine.Scheme) { s.String = "{fields|" + chain + "}" })
		}
	}
	for i, chain := range []string{"upper", "lower", "form-encode", "percent-encode -_.~"} {
		add("transform", 3+i/2, func(s *engine.Scheme) { s.Transform = chain })
	}
	if h.key.Kind != keys.Secret {
		return all
	}
	for i, name := range secretNames[:14] {
		add("secret", 2+min(i/2, 2), func(s *engine.Scheme) { s.Fields.Add = map[string]string{name: "{key}"} })
	}
	add("secret", 2, func(s *engine.Scheme) { s.Fields.Pair += "{key}" })
	for _, chain := range keyDecodings {
		add("key", 3, func(s *engine.Scheme) { s.Key.Decode = chain })
	}
	return all
}

var keyDecodings = []string{"from-hex", "from-base64", "strip-prefix whsec_|from-base64"}
