package infer

import (
	"crypto/rsa"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/search"
	"sigscope/engine/internal/template"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// A carrier is a place that holds something shaped like a signature.
type carrier struct {
	rule       engine.Signature
	inputs     map[string]engine.InputRule // the other parts of its header
	algorithms []algorithm.Algorithm
	want       []byte // the MAC, or the digest inside an RSA signature
	root       string // the object that is taken to be the signed part, if any
	cost       int
}

var (
	signatureName = lazy.Regexp(`(?i)sig|hash|mac|checksum|digest|verif|auth|secure`)
	headerPart    = lazy.Regexp(`([A-Za-z]\w*)=("?)([^\s,;"=][^\s,;"]*)("?)`)
	headerPrefix  = lazy.Regexp(`^[\w-]{1,24}[=, :]`)
)

type carrierFinder struct {
	key      keys.Key
	found    []carrier
	unopened bool // something has the key's size, but the key did not sign it
}

// findCarriers returns the candidates, those with a telling name first.
func findCarriers(in engine.Input, key keys.Key) ([]carrier, error) {
	f, m := carrierFinder{key: key}, in.Message
	for _, field := range slices.Concat(m.Fields, m.Query) {
		f.try(engine.Signature{Field: field.Name}, field.Text, nil)
		for inner := range field.Members() {
			f.try(engine.Signature{Field: field.Name + "." + inner.Name}, inner.Text, nil)
		}
	}
	for _, h := range m.Headers {
		f.tryHeader(h)
	}
	if in.Signature != "" {
		f.found = slices.DeleteFunc(f.found, func(c carrier) bool {
			return !slices.Contains(engine.Received(&engine.Scheme{Signature: c.rule}, engine.Input{Message: m}), in.Signature)
		})
		if len(f.found) == 0 {
			f.try(engine.Signature{}, in.Signature, nil)
		}
	}
	slices.SortStableFunc(f.found, func(a, b carrier) int { return a.cost - b.cost })
	switch {
	case len(f.found) > 0:
		for i := range f.found {
			f.found[len(f.found)-1-i].cost -= f.found[0].cost
		}
		return f.found[:min(len(f.found), 8)], nil
	case f.unopened:
		return nil, hint.New("this key did not make the example's signature", "give the signer's public key")
	case m.FieldsErr != nil && len(m.Headers) == 0:
		return nil, m.FieldsErr
	}
	return nil, hint.New("nothing in the example looks like a signature", "paste the message with its headers, or give the signature with --signature")
}

func (f *carrierFinder) tryHeader(h message.Header) {
	rule := engine.Signature{Header: h.Name}
	f.try(rule, h.Value, nil)
	parts := headerPart().FindAllStringSubmatch(h.Value, 8)
	if prefix := headerPrefix().FindString(h.Value); prefix != "" && len(parts) < 2 {
		rule.Format = template.Escape(prefix) + "{signature}"
		f.try(rule, h.Value[len(prefix):], nil)
	}
	for _, own := range parts {
		inputs := map[string]engine.InputRule{}
		rule.Part = own[1]
		rule.Format = headerPart().ReplaceAllStringFunc(template.Escape(h.Value), func(text string) string {
			part := headerPart().FindStringSubmatch(text)
			name := "signature"
			if part[1] != own[1] {
				name = "part_" + strings.ToLower(part[1])
				inputs[name] = engine.InputRule{From: "{header." + h.Name + "|part " + part[1] + "}"}
			}
			return part[1] + "=" + part[2] + "{" + name + "}" + part[4]
		})
		if len(parts) > 1 {
			f.try(rule, own[3], inputs)
		}
	}
}

func (f *carrierFinder) try(rule engine.Signature, text string, inputs map[string]engine.InputRule) {
	const longest = 4 << 10
	if len(text) < 20 || len(text) > longest || len(f.found) > 100 {
		return
	}
	if rule.Format == "" {
		rule.Format = "{signature}"
	}
	for _, r := range search.Readings(text) {
		c := carrier{rule: rule, inputs: inputs, want: r.Bytes}
		if c.rule.Encoding = r.Encoding.Name; !signatureName().MatchString(rule.Field + rule.Header) {
			c.cost = 4
		}
		if public, isRSA := f.key.Public.(*rsa.PublicKey); isRSA {
			hash, digest, _ := search.Open(public, r.Bytes)
			if f.unopened = f.unopened || len(r.Bytes) == public.Size(); hash != 0 {
				c.algorithms, c.want = []algorithm.Algorithm{{Family: algorithm.RSA, Hash: hash}}, digest
			}
		} else if hash := search.HashOfSize(len(r.Bytes)); hash != 0 {
			c.algorithms = []algorithm.Algorithm{{Family: algorithm.HMAC, Hash: hash}, {Family: algorithm.Plain, Hash: hash}}
		}
		if c.algorithms != nil {
			f.found = append(f.found, c)
			return
		}
	}
}
