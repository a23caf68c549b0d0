package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/encoding"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/template"
	"sigscope/internal/number"
	"sigscope/internal/prose"
)

// Explain returns the steps of the scheme in plain words, without results.
func (s *Scheme) Explain() []Step { return s.explain(s.Algorithm) }

func (s *Scheme) explain(algorithmName string) []Step {
	var steps []Step
	title := "String to sign"
	if s.Uses("fields") {
		steps = append(steps, Step{Name: ParamsStep, Title: "Filtered params", Why: s.explainChoice()})
		if orders[s.Fields.Ordering()] != nil {
			title = "Sorted string"
		}
	}
	steps = append(steps, Step{Name: StringStep, Title: title, Why: s.explainString()})
	if chain, _ := filter.Parse(s.Digest); chain != nil {
		why := "The string is " + chain.Describe() + ". These characters are what is signed, not the bytes that they spell."
		if chain.Binary() {
			why = "The string is " + chain.Describe() + ". The raw bytes are what is signed; they are shown in hex."
		}
		steps = append(steps, Step{Name: DigestStep, Title: "Digest, " + strings.ToUpper(chain[0].Name), Why: why})
	}
	a, _ := algorithm.Find(algorithmName)
	code, _ := encoding.Find(s.Signature.Encoding)
	return append(steps,
		Step{Name: SignatureStep, Title: a.String() + ", " + code.About, Why: s.explainSignature(a, code)},
		Step{Name: VerdictStep, Title: "Verify", Why: s.explainVerdict(a)})
}

// describe fills in the steps that the run reached.
func (t *Trace) describe(sign bool) {
	if t.Steps == nil {
		return
	}
	t.Steps = nil
	for _, step := range t.Scheme.explain(t.Algorithm) {
		switch step.Name {
		case StringStep:
			step.Text = t.String
		case DigestStep:
			step.Text.Value = t.Digest
		case SignatureStep:
			step.Text.Value = t.Signature
		case VerdictStep:
			if step.Text.Value = string(t.Verdict); sign {
				continue
			}
		}
		t.Steps = append(t.Steps, step)
	}
}

func (s *Scheme) explainChoice() string {
	f := &s.Fields
	take := "Start from every field"
	switch {
	case f.ListFrom != "":
		take = "Take the fields that " + f.ListFrom + " lists, an absent one as empty"
	case f.List != nil:
		take = "Take " + prose.List(f.List, "and") + ", an absent one as empty"
	case len(f.Only) > 3:
		take = "Take only the fields that the provider knows"
	case f.Only != nil:
		take = "Take the fields named " + prose.List(f.Only, "or")
	}
	take += prose.If(f.Root != "", " of "+f.Root) + prose.If(f.Until != "", " before "+f.Until)
	never := slices.DeleteFunc(slices.Clone(f.Exclude), func(name string) bool { return name == s.Signature.Field })
	selfSigned := s.Signature.Field != "" && f.Root == "" && f.List == nil && f.ListFrom == "" && f.Until == ""
	return prose.Sentences(
		prose.If(s.Items != "", "Each item is signed on its own."),
		prose.If(s.Unwrap.Field != "", "The fields are in the JSON that "+s.Unwrap.Field+" holds"+prose.If(s.Unwrap.Base64, " as Base64")+"."),
		take+".",
		prose.If(selfSigned, "Leave out "+s.Signature.Field+", which cannot sign itself."),
		prose.If(len(never) > 0, "Leave out "+prose.List(never, "and")+"."),
		prose.If(len(f.Drop) > 0, "Leave out "+prose.List(f.Drop, "and")+" values."),
		prose.If(len(f.Drop) > 0 && !slices.Contains(f.Drop, "zero"), "Zero stays."),
		prose.If(len(f.Drop) == 0, "Empty values stay."),
		prose.If(len(f.Add) > 0, "Add "+prose.List(slices.Sorted(maps.Keys(f.Add)), "and")+"."),
		"Both sides must choose exactly the same fields.",
	)
}

// ExplainOrder returns the rule for the order of the fields, as a command.
func (f *Fields) ExplainOrder() string {
	return map[string]string{
		"bytes":       "Sort by name in byte order (Z before a)",
		"ignore-case": "Sort by name, ignoring case",
		"descending":  "Sort by name from Z to A",
		"name-value":  "Sort by name and then by value",
		"pairs":       "Sort the finished pairs",
		"received":    "Keep the order of the message",
		"listed":      "Keep the order of the list",
	}[f.Ordering()]
}

// ExplainPair completes "write …" with the form of a pair and what joins them.
func (f *Fields) ExplainPair() string {
	pair, join := strings.ReplaceAll(strings.ReplaceAll(f.Pair, "{", ""), "}", ""), "nothing"
	if f.Join != "" {
		join = strconv.Quote(f.Join)
	}
	if pair == "value" {
		return "the values alone, joined with " + join
	}
	return "each field as " + pair + ", joined with " + join
}

// ExplainNested returns the rule for objects and lists, or "" if there is none.
func (f *Fields) ExplainNested() string { return nestings[f.Nested] }

// ExplainTemplate says in a sentence what the string is made of.
func (s *Scheme) ExplainTemplate() string {
	t, _ := template.Parse(s.String)
	return "The string is " + s.spell(t) + "."
}

func (s *Scheme) explainPairs() string {
	f := &s.Fields
	names, _ := filter.Parse(f.Names)
	values, _ := filter.Parse(f.Values)
	numbers, _ := number.Find(f.Numbers)
	return prose.Sentences(
		f.ExplainOrder()+", and write "+f.ExplainPair()+".",
		prose.If(orders[f.Ordering()] != nil, "Sorting lets both sides get one string, in whatever order the fields were sent."),
		prose.If(names != nil, "Each name is "+names.Describe()+"."),
		prose.If(values != nil, "Each value is "+values.Describe()+"."),
		prose.If(values == nil && s.Transform == "", "Nothing is encoded."),
		prose.If(f.Numbers != "written", "Numbers are written "+numbers.About+"."),
		prose.If(f.Null != "", "Null is "+f.Null+"."),
		prose.If(f.True != "true" || f.False != "false", fmt.Sprintf("True is %q and false is %q.", f.True, f.False)),
		prose.If(f.Repeats == "unique", "An exact repeat counts once."),
		prose.If(f.Repeats == "list", `Names ending in [] become one list, as in ids=["2", "1"].`),
		f.ExplainNested(),
	)
}

func (s *Scheme) explainString() string {
	transform, _ := filter.Parse(s.Transform)
	var pairs string
	if s.Uses("fields") {
		pairs = s.explainPairs()
	}
	return prose.Sentences(
		pairs,
		prose.If(s.String != "{fields}", s.ExplainTemplate()),
		prose.If(transform != nil, "The whole of it is "+transform.Describe()+"."),
		prose.If(s.SignsRawBody(), "Every byte of the body counts, so it must not be parsed and written again."),
	)
}

// spell puts a template into words.
func (s *Scheme) spell(t template.Template) string {
	var parts []string
	for _, node := range t {
		switch {
		case node.Ref != nil:
			var terms []string
			for _, alternatives := range node.Ref.Terms {
				terms = append(terms, s.spellSource(alternatives[0]))
			}
			parts = append(parts, prose.List(terms, "and")+prose.If(node.Ref.Filters != nil, " ("+node.Ref.Filters.Describe()+")"))
		case node.Segment.Uses("fields") && s.Fields.Only == nil: // a message without fields is not worth a clause
			parts = append(parts, s.spell(node.Segment))
		case node.Segment != nil:
			parts = append(parts, "["+s.spell(node.Segment)+", unless empty]")
		default:
			parts = append(parts, fmt.Sprintf("%q", node.Literal))
		}
	}
	return strings.Join(parts, " + ")
}

func (s *Scheme) spellSource(source template.Source) string {
	if source.Kind == "raw" {
		return "the untouched text of " + source.Name
	}
	return cmp.Or(source.Name, map[string]string{
		"fields": "the pairs", "key": "the secret", "body": "the body", "method": "the method", "url": "the URL",
		"path": "the path", "target": "the path with its query", "query": "the query as sent",
	}[string(source.Kind)], string(source.Kind))
}

func (s *Scheme) explainSignature(a algorithm.Algorithm, code encoding.Encoding) string {
	how := "Sign it with the sender's private key, which nobody else holds, using " + a.String() + prose.If(a.Family == algorithm.RSA, " (PKCS#1 v1.5)")
	switch a.Family {
	case algorithm.Plain:
		how = "Hash it with plain " + a.String() + ", not an HMAC: the secret inside the string is what makes it a signature"
	case algorithm.HMAC:
		how = "Take its " + a.String() + " keyed with the secret, so that nobody without the secret can make it"
	}
	decode, _ := filter.Parse(s.Key.Decode)
	options := slices.Compact(slices.Sorted(maps.Values(s.Choice.Options)))
	return prose.Sentences(
		how+".",
		prose.If(decode != nil, "The secret is used "+decode.Describe()+"."),
		prose.If(s.Key.Derive.Cipher != "", "The HMAC's key is a value from the message, zero-padded and encrypted with 3DES-CBC under the secret."),
		prose.If(options != nil, "The hash may be "+prose.List(options, "or")+"."),
		"It travels as "+code.About+" in "+s.Signature.place()+prose.If(s.Signature.Format != "{signature}", ", as "+s.Signature.Format)+".",
	)
}

func (s *Scheme) explainVerdict(a algorithm.Algorithm) string {
	how := "The receiver checks the signature against its own string with the sender's public key."
	if a.Family == algorithm.Plain || a.Family == algorithm.HMAC {
		how = "The receiver takes the same steps and compares the two signatures in constant time."
	}
	var checks []string
	for _, check := range s.Checks {
		checks = append(checks, check.Name)
	}
	return prose.Sentences(how+" One changed byte in the string fails it.", prose.If(checks != nil, "The "+prose.List(checks, "and")+" must be right too."))
}
