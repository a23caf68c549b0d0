package infer

import (
	"crypto/rsa"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/encoding"
	"sigscope/engine/internal/template"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// A spot is a text in the message that might be a signature.
type spot struct {
	text   string
	rule   engine.Signature
	inputs map[string]engine.InputRule // the other parts of its header
}

// A carrier is a spot whose text has the shape of a signature.
type carrier struct {
	spot
	algorithms []algorithm.Algorithm
	want       []byte // the MAC, or the digest inside an RSA signature
	root       string // the object that is taken to be the signed part, if any
	cost       int
}

const (
	maxCarriers   = 8   // that are hunted
	maxConsidered = 101 // before they are ranked
	maxRoots      = 3

	// oddNameCost is that of a carrier whose name says nothing of signatures.
	oddNameCost = 4

	// A signature's text is no shorter than MD5 in Base64, nor longer than RSA's in hex.
	shortestSignature = 20
	longestSignature  = 4 << 10
)

// findCarriers returns the candidates, those with a telling name first.
func findCarriers(in engine.Input, key keys.Key) ([]carrier, error) {
	m := in.Message
	spots := spotsIn(m)
	carriers := carriersAt(spots, key)
	if in.Signature != "" {
		carriers = slices.DeleteFunc(carriers, func(c carrier) bool { return !c.holds(in.Signature, m) })
		if len(carriers) == 0 {
			apart := bareSpot(engine.Signature{}, in.Signature)
			spots = append(spots, apart)
			carriers = carriersAt([]spot{apart}, key)
		}
	}
	if len(carriers) == 0 {
		return nil, errNoCarrier(m, spots, key)
	}

	slices.SortStableFunc(carriers, func(a, b carrier) int { return a.cost - b.cost })
	cheapest := carriers[0].cost
	for i := range carriers {
		carriers[i].cost -= cheapest
	}
	return carriers[:min(len(carriers), maxCarriers)], nil
}

func errNoCarrier(m *message.Message, spots []spot, key keys.Key) error {
	switch {
	case slices.ContainsFunc(spots, func(s spot) bool { return s.hasSizeOf(key) }):
		return hint.New("this key did not make the example's signature", "give the signer's public key")
	case m.FieldsErr != nil && len(m.Headers) == 0:
		return m.FieldsErr
	}
	return hint.New("nothing in the example looks like a signature",
		"paste the message with its headers, or give the signature with --signature")
}

// withRoots adds each carrier again for each object that might be the signed part.
func withRoots(carriers []carrier, m *message.Message) []carrier {
	var roots []string
	for _, f := range m.Fields {
		if f.Kind == message.Object && len(roots) < maxRoots {
			roots = append(roots, f.Name)
		}
	}
	all := slices.Clone(carriers)
	for _, c := range carriers {
		for _, root := range roots {
			c.root = root
			c.cost++
			all = append(all, c)
		}
	}
	return all
}

func (c carrier) holds(signature string, m *message.Message) bool {
	received := engine.Received(&engine.Scheme{Signature: c.rule}, engine.Input{Message: m})
	return slices.Contains(received, signature)
}

func carriersAt(spots []spot, key keys.Key) []carrier {
	var carriers []carrier
	for _, s := range spots {
		if c, ok := s.asCarrier(key); ok {
			carriers = append(carriers, c)
		}
		if len(carriers) == maxConsidered {
			break
		}
	}
	return carriers
}

var signatureName = lazy.Regexp(`(?i)sig|hash|mac|checksum|digest|verif|auth|secure`)

// asCarrier takes the first reading of the text that the key could have made.
func (s spot) asCarrier(key keys.Key) (carrier, bool) {
	for _, r := range s.readings() {
		algorithms, want := algorithmsFor(r.Bytes, key)
		if algorithms == nil {
			continue
		}
		c := carrier{spot: s, algorithms: algorithms, want: want}
		c.rule.Encoding = r.Encoding.Name
		if !signatureName().MatchString(s.rule.Field + s.rule.Header) {
			c.cost = oddNameCost
		}
		return c, true
	}
	return carrier{}, false
}

func couldBeSignature(text string) bool {
	return len(text) >= shortestSignature && len(text) <= longestSignature
}

func (s spot) readings() []encoding.Reading {
	if !couldBeSignature(s.text) {
		return nil
	}
	return encoding.Readings(s.text)
}

func (s spot) hasSizeOf(key keys.Key) bool {
	public, isRSA := key.Public.(*rsa.PublicKey)
	if !isRSA {
		return false
	}
	return slices.ContainsFunc(s.readings(), func(r encoding.Reading) bool { return len(r.Bytes) == public.Size() })
}

// algorithmsFor returns those that could have made a signature, and the hash to look for.
func algorithmsFor(signature []byte, key keys.Key) (algorithms []algorithm.Algorithm, want []byte) {
	if public, isRSA := key.Public.(*rsa.PublicKey); isRSA {
		opened, _ := algorithm.OpenRSA(public, signature)
		if opened.Hash == 0 {
			return nil, nil
		}
		return []algorithm.Algorithm{{Family: algorithm.RSA, Hash: opened.Hash}}, opened.Signed
	}
	hash := algorithm.HashOfSize(len(signature))
	if hash == 0 {
		return nil, nil
	}
	return []algorithm.Algorithm{{Family: algorithm.HMAC, Hash: hash}, {Family: algorithm.Plain, Hash: hash}}, signature
}

func bareSpot(rule engine.Signature, text string) spot {
	rule.Format = "{signature}"
	return spot{text: text, rule: rule}
}

// spotsIn returns the fields, their members, the headers and their parts.
func spotsIn(m *message.Message) []spot {
	var spots []spot
	addField := func(path, text string) {
		if couldBeSignature(text) {
			spots = append(spots, bareSpot(engine.Signature{Field: path}, text))
		}
	}
	for _, f := range slices.Concat(m.Fields, m.Query) {
		addField(f.Name, f.Text)
		for member := range f.Members() {
			addField(f.Name+"."+member.Name, member.Text)
		}
	}
	for _, h := range m.Headers {
		spots = append(spots, spotsInHeader(h)...)
	}
	return spots
}

var (
	headerLabel = lazy.Regexp(`^[\w-]{1,24}[=, :]`)
	headerPart  = lazy.Regexp(`([A-Za-z]\w*)=("?)([^\s,;"=][^\s,;"]*)("?)`)
)

// The groups of headerPart.
const (
	partName = 1 + iota
	openingQuote
	partValue
	closingQuote
)

// spotsInHeader returns the whole value, and what follows a label or else each of its parts.
func spotsInHeader(h message.Header) []spot {
	const mostParts = 8
	spots := []spot{bareSpot(engine.Signature{Header: h.Name}, h.Value)}

	if parts := headerPart().FindAllStringSubmatch(h.Value, mostParts); len(parts) > 1 {
		for _, part := range parts {
			spots = append(spots, partSpot(h, part[partName], part[partValue]))
		}
		return spots
	}
	if label := headerLabel().FindString(h.Value); label != "" {
		rule := engine.Signature{Header: h.Name, Format: template.Escape(label) + "{signature}"}
		spots = append(spots, spot{text: h.Value[len(label):], rule: rule})
	}
	return spots
}

// partSpot takes one part of a header for the signature, and makes inputs of the others.
func partSpot(h message.Header, name, value string) spot {
	inputs := map[string]engine.InputRule{}
	asReference := func(text string) string {
		part := headerPart().FindStringSubmatch(text)
		reference := "signature"
		if part[partName] != name {
			reference = "part_" + strings.ToLower(part[partName])
			inputs[reference] = engine.InputRule{From: "{header." + h.Name + "|part " + part[partName] + "}"}
		}
		return part[partName] + "=" + part[openingQuote] + "{" + reference + "}" + part[closingQuote]
	}
	format := headerPart().ReplaceAllStringFunc(template.Escape(h.Value), asReference)
	return spot{text: value, rule: engine.Signature{Header: h.Name, Part: name, Format: format}, inputs: inputs}
}
