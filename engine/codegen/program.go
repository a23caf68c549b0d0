package codegen

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/filter"
	"sigscope/internal/prose"
)

// A program is what a template prints: a scheme, as expressions of one language.
type program struct {
	*language
	Scheme  *engine.Scheme
	lacking []string          // building blocks
	carried map[string]string // the inputs that the example's own headers give
	used    []string          // parameters, by their plain names

	StringParams, SignParams, VerifyParams Params

	Parts     []string // of the string
	Transform string   // an expression on text, if the whole string is changed
	Signed    string   // a call of stringToSign, with any digest around it
	Pairs     *pairs   // nil if the scheme has no {fields}
	Guards    []guard

	Algorithm algorithm.Algorithm
	Hash      string // an expression
	Choices   []choice
	KeyBytes  string // an expression on key
	Encoded   string // an expression on signature

	Received string // an expression for the signature, or for a list if Many
	Many     bool
	Prefix   string   // to put before the computed signature, with the operator
	Checks   []string // conditions besides the signature

	Example example
	Helpers string
	Imports []string
}

// A guard is a condition outside which the program would sign differently, and so refuses.
type guard struct{ Condition, Problem string }

// A choice is a hash that a message may ask for.
type choice struct {
	Label, Hash string
	Length      int // of its signature, if that also chooses it
}

func newProgram(l language, example *engine.Trace) *program {
	p := &program{language: &l, Scheme: example.Scheme}
	p.Algorithm, _ = algorithm.Find(p.Scheme.Algorithm)
	bare := example.Subject()
	bare.Vars = nil
	p.carried = engine.Sign(p.Scheme, bare).Inputs
	p.buildString()
	p.StringParams = p.params()
	p.buildSigning()
	p.SignParams = p.params()
	p.buildVerifying()
	p.VerifyParams = p.params()
	p.buildExample(example)
	return p
}

// lack records a missing building block, if the condition holds.
func (p *program) lack(condition bool, block string) {
	if condition && !slices.Contains(p.lacking, block) {
		p.lacking = append(p.lacking, block)
	}
}

func (p *program) buildString() {
	s := p.Scheme
	p.Parts = p.parts(s.String)
	if s.Transform != "" {
		p.Transform = p.filtered(p.variable("text"), s.Transform, false)
	}
}

func (p *program) buildSigning() {
	s := p.Scheme
	p.lack(s.Key.Optional, "a key that is optional")
	p.lack(s.Key.Derive.Cipher != "", "a key derived with "+s.Key.Derive.Cipher)
	p.lack(s.Key.Decode != "" && s.Uses("key"), "a decoded secret inside the string")
	p.Signed = p.filtered(p.form("string to sign", p.StringParams.Names()), s.Digest, false)
	if p.Symmetric() { // an unset variable must not let anyone sign
		p.guard(p.form("is not", p.use("key"), p.Quote("")), "the secret is empty")
	}
	if _, checks := p.forms["is JSON"]; checks && p.flattens() {
		p.guard(p.form("is JSON", p.use("body")), "the body is not JSON")
	}
	if s.Charset != "" {
		p.guard(p.form("one of", p.form("lower", p.expression(s.Charset)), p.quoteAll("", "utf-8")), "this code signs only UTF-8 messages")
	}
	if s.Fields.Repeats == "list" {
		p.guard(p.form("no lists"), "this code does not sign names that end in []")
	}
	if p.Algorithm.Hash != 0 {
		p.Hash = p.hashes(algorithm.HashName(p.Algorithm.Hash))
	}
	p.buildChoice()
	p.KeyBytes = p.keyBytes()
	encoding, upper := strings.CutSuffix(strings.TrimSuffix(s.Signature.Encoding, "-any-case"), "-upper")
	_, known := p.forms[encoding]
	p.lack(!known || !p.Symmetric() && encoding == "hex", "a signature in "+s.Signature.Encoding)
	if p.Encoded = p.form(encoding, p.variable("signature")); upper {
		p.Encoded = p.form("upper", p.Encoded)
	}
}

func (p *program) guard(condition, problem string) {
	p.Guards = append(p.Guards, guard{condition, p.Quote(problem)})
}

func (p *program) buildChoice() {
	c := p.Scheme.Choice
	if len(c.Options) == 0 {
		return
	}
	signature := p.Scheme.Signature
	p.lack(p.Algorithm.Family != algorithm.Plain || c.From == "" || signature.Field == "" || !strings.HasPrefix(signature.Encoding, "hex"), "this choice of hash")
	labels := []string{""}
	for _, label := range slices.Sorted(maps.Keys(c.Options)) {
		labels = append(labels, strings.ToUpper(label))
		if a, _ := algorithm.Find(c.Options[label]); a != p.Algorithm {
			next := choice{Label: p.Quote(strings.ToUpper(label)), Hash: p.hashes(algorithm.HashName(a.Hash))}
			if c.ByLength {
				next.Length = 2 * a.Hash.Size()
			}
			p.Choices = append(p.Choices, next)
		}
	}
	label := p.form("upper", p.expression(c.From))
	p.guard(p.form("one of", label, p.quoteAll(labels...)), "unknown hash type")
	p.Hash = p.form("hash for", label, p.get("fields", signature.Carriers()...))
}

// Unless spells the opposite of a condition.
func (p *program) Unless(condition string) string {
	for _, operators := range [][2]string{{" !== ", " === "}, {" != ", " == "}, {" in [", " not in ["}} {
		if strings.Count(condition, operators[0]) == 1 && !strings.Contains(condition, " for ") {
			return strings.Replace(condition, operators[0], operators[1], 1)
		}
	}
	negation := p.form("not", "")
	if positive, negated := strings.CutPrefix(condition, negation); negated {
		return positive
	}
	return negation + condition
}

// UsualHash is the hash that hashFor falls back on.
func (p *program) UsualHash() string { return p.hashes(algorithm.HashName(p.Algorithm.Hash)) }

// HashName is the hash in capitals, as in SHA256.
func (p *program) HashName() string { return strings.ToUpper(algorithm.HashName(p.Algorithm.Hash)) }

// Symmetric reports whether both sides hold the same secret.
func (p *program) Symmetric() bool {
	return p.Algorithm.Family == algorithm.Plain || p.Algorithm.Family == algorithm.HMAC
}

// Is reports whether the algorithm is of a family such as "hmac".
func (p *program) Is(family string) bool { return string(p.Algorithm.Family) == family }

// Accepts reports whether a signature may come in an encoding whose name holds the word.
func (p *program) Accepts(word string) bool {
	rule := p.Scheme.Signature
	return strings.Contains(rule.Encoding+" "+strings.Join(rule.Accept, " "), word)
}

func (p *program) keyBytes() string {
	key := p.use("key")
	chain, _ := filter.Parse(p.Scheme.Key.Decode)
	if !chain.Binary() {
		p.lack(chain != nil, "a secret that is used "+chain.Describe())
		return p.form("key", key)
	}
	last := len(chain) - 1
	_, known := p.forms[chain[last].Name]
	p.lack(!known, "a secret that is used "+chain.Describe())
	return p.form(chain[last].Name, p.chained(key, chain[:last], false))
}

func (p *program) buildVerifying() {
	s, rule := p.Scheme, p.Scheme.Signature
	switch {
	case rule.Header != "":
		p.Received = p.get("headers", rule.Carriers()...)
	case rule.Field == "" || s.Fields.Root != "" || p.flattens():
		p.Received = p.use("received")
	default:
		p.Received = p.get("fields", rule.Carriers()...)
	}
	prefix, suffix, _ := strings.Cut(rule.Format, "{signature}")
	switch {
	case rule.Part != "":
		p.Received, p.Many = p.form("parts", p.Received, p.Quote(rule.Part)), true
	case suffix != "":
		p.lack(true, "text after the signature")
	case rule.Split != "":
		p.Received, p.Many = p.form("prefixed", p.Received, p.Quote(rule.Split), p.Quote(prefix)), true
	case prefix != "":
		p.lack(!p.Symmetric(), "a prefix before a signature made with a key pair")
		p.Prefix = p.Quote(prefix) + p.plus
	case rule.Encoding == "hex-any-case":
		p.Received = p.form("lower", p.Received)
	}
	for _, g := range p.Guards {
		p.Checks = append(p.Checks, g.Condition)
	}
	for _, check := range s.Checks {
		allowed := prose.Join(", ", p.expression(check.Equals), p.quoteAll(check.Accept...), prose.If(check.Optional, p.Quote("")))
		p.Checks = append(p.Checks, p.form("one of", p.expression(check.Value), allowed))
	}
}

// Heading is the comment at the top of the file.
func (p *program) Heading() string {
	s := p.Scheme
	return prose.Sentences(s.Title()+cmp.Or(prose.If(s.About != "", ":"), "."), s.About, s.Warning,
		prose.If(s.Timestamp.From != "", "Checking the timestamp's age, against replays, is left to the caller."))
}

// Why returns the sentences of a step of the scheme.
func (p *program) Why(step string) string {
	steps := p.Scheme.Explain()
	return steps[max(0, slices.IndexFunc(steps, func(s engine.Step) bool { return s.Name == step }))].Why
}
