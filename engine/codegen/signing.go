package codegen

import (
	"encoding/hex"
	"maps"
	"slices"
	"strings"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/template"
)

// signing is the function that signs.
type signing struct {
	SignParams Params
	Signed     string // a call of stringToSign, with any digest around it
	Guards     []guard
	Hash       string // an expression, if the algorithm has a hash
	UsualHash  string // the hash where the message chooses no other
	Choices    []choice
	KeyBytes   string // an expression on key
	Encoded    string // an expression on signature
}

// A guard is a condition outside which the program would sign differently, and so refuses.
type guard struct {
	Condition string
	Problem   string // a literal
}

// A choice is a hash that a message may ask for.
type choice struct {
	Label  string // a literal
	Hash   string // an expression
	Length int    // of its signature, if that also chooses it
}

func (t *translator) signing(stringParams Params) signing {
	t.lackKeyRules()
	text := t.call("string to sign", stringParams.Names())
	s := signing{
		Signed: t.filtered(text, t.Scheme.Digest, anyText),
		Guards: t.guards(),
	}

	if t.Algorithm.Hash != 0 {
		s.UsualHash = t.hashOf(t.Algorithm)
		s.Hash = s.UsualHash
	}
	if len(t.Scheme.Choice.Options) > 0 {
		label := t.chosenLabel()
		s.Guards = append(s.Guards, t.labelGuard(label))
		s.Hash = t.call("hash for", label, t.carrier())
		s.Choices = t.choices()
	}

	s.KeyBytes = t.keyBytes()
	s.Encoded = t.encoded(t.variable("signature"))
	s.SignParams = t.params()
	return s
}

func (t *translator) lackKeyRules() {
	key := t.Scheme.Key
	if key.Optional {
		t.lack("a key that is optional")
	}
	if key.Derive.Cipher != "" {
		t.lack("a key derived with " + key.Derive.Cipher)
	}
	if key.Decode != "" && t.Scheme.Uses(string(template.Key)) {
		t.lack("a decoded secret inside the string")
	}
}

func (t *translator) guards() []guard {
	var guards []guard
	if t.Symmetric() { // an unset variable must not let anyone sign
		hasSecret := t.spell(formIsNot, t.use(paramKey), t.Quote(""))
		guards = append(guards, t.guard(hasSecret, "the secret is empty"))
	}
	if t.flattens() && t.spells(formIsJSON) {
		isJSON := t.spell(formIsJSON, t.use(paramBody))
		guards = append(guards, t.guard(isJSON, "the body is not JSON"))
	}
	if t.Scheme.Charset != "" {
		charset := t.spell(formLower, t.expression(t.Scheme.Charset))
		isUTF8 := t.spell(formOneOf, charset, t.quoteAll([]string{"", "utf-8"}))
		guards = append(guards, t.guard(isUTF8, "this code signs only UTF-8 messages"))
	}
	if t.Scheme.Fields.Repeats == repeatsList {
		guards = append(guards, t.guard(t.spell(formNoLists), "this code does not sign names that end in []"))
	}
	return guards
}

func (t *translator) guard(condition, problem string) guard {
	return guard{Condition: condition, Problem: t.Quote(problem)}
}

func (t *translator) hashOf(a algorithm.Algorithm) string { return t.hash(algorithm.HashName(a.Hash)) }

// chosenLabel spells the value with which a message asks for a hash, in upper case.
func (t *translator) chosenLabel() string {
	s := t.Scheme
	isHexInField := s.Signature.Field != "" && strings.HasPrefix(s.Signature.Encoding, "hex")
	if !t.Symmetric() || s.Choice.From == "" || (s.Choice.ByLength && !isHexInField) {
		t.lack("this choice of hash")
	}
	return t.spell(formUpper, t.expression(s.Choice.From))
}

func (t *translator) labelGuard(label string) guard {
	known := []string{""}
	for _, option := range slices.Sorted(maps.Keys(t.Scheme.Choice.Options)) {
		known = append(known, strings.ToUpper(option))
	}
	return t.guard(t.spell(formOneOf, label, t.quoteAll(known)), "unknown hash type")
}

// choices returns the options whose hash is not the usual one.
func (t *translator) choices() []choice {
	rule := t.Scheme.Choice
	var choices []choice
	for _, label := range slices.Sorted(maps.Keys(rule.Options)) {
		a, _ := algorithm.Find(rule.Options[label])
		if a == t.Algorithm {
			continue
		}

		c := choice{Label: t.Quote(strings.ToUpper(label)), Hash: t.hashOf(a)}
		if rule.ByLength {
			c.Length = hex.EncodedLen(a.Hash.Size())
		}
		choices = append(choices, c)
	}
	return choices
}

// keyBytes spells the secret as bytes: as it is, or through filters that end in a decoder.
func (t *translator) keyBytes() string {
	key := t.use(paramKey)
	chain, _ := filter.Parse(t.Scheme.Key.Decode)
	if len(chain) == 0 {
		return t.spell(formBytes, key)
	}

	last := len(chain) - 1
	decoder, known := t.decoders[chain[last].Name]
	if !known {
		t.lack("a secret that is used " + chain.Describe())
	}
	if !chain.Binary() {
		return ""
	}
	return fill(decoder, t.chained(key, chain[:last], anyText))
}

// encoded spells a signature's bytes as text.
func (t *translator) encoded(signature string) string {
	name := t.Scheme.Signature.Encoding
	base := strings.TrimSuffix(name, "-any-case")
	base, isUpper := strings.CutSuffix(base, "-upper")

	// The templates read a key pair's signature back from Base64 only.
	isUnreadable := !t.Symmetric() && base == "hex"
	spelling, known := t.encodings[base]
	if !known || isUnreadable {
		t.lack("a signature in " + name)
	}

	text := fill(spelling, signature)
	if isUpper {
		return t.spell(formUpper, text)
	}
	return text
}
