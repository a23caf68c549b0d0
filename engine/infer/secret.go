package infer

import (
	"bytes"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/filter"
	"sigscope/internal/search"
)

// A place says what stands before and after the string, with {key} for the secret.
type place struct{ before, after string }

// nowhere keeps the secret out of the string.
var nowhere = place{}

var commonPlaces = []place{
	nowhere,
	{after: "&key={key}"},
	{after: "{key}"},
	{before: "{key}"},
	{before: "{key}", after: "{key}"},
	{after: "|{key}"},
	{after: "&secret={key}"},
	{after: "&{key}"},
}

// rareCost is what a rare place costs, against the changes to a layout.
const rareCost = 2

// What providers call the secret inside a string, the commonest first.
var (
	usualNames  = []string{"key", "secret"}
	commonNames = []string{
		"appSecret", "app_secret", "secretKey", "secret_key", "appKey", "appkey", "app_key", "apiKey", "api_key",
		"salt", "token", "password",
	}
	rareNames = []string{
		"appsecret", "secretkey", "apikey", "signKey", "sign_key", "passphrase", "privateKey", "merchantKey",
		"merchant_key", "client_secret", "Key", "KEY", "SECRET",
	}
)

func rarePlaces() []place {
	var all []place
	for _, separator := range []string{"|", "&", ":", ",", ";", ".", "\n", "#"} {
		all = append(all,
			place{after: separator + "{key}"},
			place{before: "{key}" + separator},
			place{before: "{key}" + separator, after: separator + "{key}"},
		)
	}
	for _, name := range usualNames {
		all = append(all,
			place{after: "&" + name + "={key}"},
			place{before: name + "={key}&"},
			place{after: name + "={key}"},
			place{after: name + "{key}"},
			place{after: "|" + name + "={key}"},
			place{after: "," + name + "={key}"},
			place{after: ";" + name + "={key}"},
		)
	}
	for _, name := range slices.Concat(commonNames, rareNames) {
		all = append(all, place{after: "&" + name + "={key}"})
	}
	return slices.DeleteFunc(all, func(p place) bool { return slices.Contains(commonPlaces, p) })
}

// complete tries each place of the secret and each algorithm on a trial's string.
// It is the inner loop, so it hashes directly and asks the engine only on a hit.
func (h *hunt) complete(b *search.Bench, t *search.Trial, places []place) *engine.Scheme {
	o := b.Run(t)
	if !o.HasText || !o.HasKey || len(o.Text) == 0 {
		return nil
	}
	transform, _ := filter.Parse(t.Scheme.Transform)
	fill := func(affix string) []byte {
		return []byte(transform.Try(strings.Replace(affix, "{key}", o.Key, 1)))
	}

	for _, p := range places {
		signed := [][]byte{fill(p.before), o.Text, fill(p.after)}
		if t.Scheme.Digest != "" {
			signed = [][]byte{o.Digest(slices.Concat(signed...))}
		}
		for _, a := range h.algorithms {
			if !bytes.Equal(hashOf(b, a, o.Key, signed), h.want) {
				continue
			}
			s := t.Scheme
			s.String = p.before + s.String + p.after
			s.Algorithm = a.Name()
			if s.Validate() == nil && verifiesAll(&s, h.examples) {
				return &s
			}
		}
	}
	return nil
}

// hashOf returns the MAC, or the hash that a plain or an RSA signature holds.
func hashOf(b *search.Bench, a algorithm.Algorithm, key string, signed [][]byte) []byte {
	if a.Family == algorithm.HMAC {
		return b.MAC(a.Hash, key, signed...)
	}
	return b.Sum(a.Hash, signed...)
}
