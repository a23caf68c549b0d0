package engine

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/encoding"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/template"
	"sigscope/engine/keys"
	"sigscope/internal/number"
	"sigscope/internal/prose"
)

// A SchemeError is a fault in one setting of a scheme.
type SchemeError struct {
	Setting string // such as "fields.order"
	Err     error
}

func (e *SchemeError) Error() string { return e.Setting + ": " + e.Err.Error() }
func (e *SchemeError) Unwrap() error { return e.Err }

// What templates can refer to. Those in namedSources take a name after a dot.
var (
	messageSources = []string{"body", "method", "url", "path", "target", "query", "field", "header", "raw"}
	namedSources   = []string{"field", "header", "raw"}
	otherSources   = []string{"key", "fields", "name", "value", "signature"}
)

// A validator keeps the first fault.
type validator struct {
	*Scheme
	err error
}

// Validate returns a [*SchemeError] for the first setting that is wrong.
func (s *Scheme) Validate() error {
	v := &validator{Scheme: s}
	v.oneOf("evidence", string(s.Evidence), string(ProviderExample), string(ThirdPartyExample), string(Documentation))
	v.oneOf("detect.kind", s.Detect.Kind, "", "request", "response")
	v.inputs()
	v.fields()
	v.template("string", s.String, "key", "fields")
	v.template("charset", s.Charset)
	v.template("timestamp.from", s.Timestamp.From)
	v.filters("digest", s.Digest)
	v.require("transform", v.filters("transform", s.Transform).Piecewise(),
		"it may only change case or encode", "put a hash under digest")
	v.require("items", s.Items == "" || strings.Contains(s.Items, ".*"), "it needs .* for the index", `as in "items.*"`)
	v.algorithm()
	v.signature()
	for _, check := range s.Checks {
		v.require("checks", check.Name != "" && check.Value != "", "a check needs a name and a value", "see the profile reference")
		v.template("checks", check.Value)
		v.template("checks", check.Equals)
	}
	return v.err
}

func (v *validator) check(setting string, err error) {
	if err != nil && v.err == nil {
		v.err = &SchemeError{setting, err}
	}
}

func (v *validator) require(setting string, ok bool, problem, advice string) {
	if !ok {
		v.check(setting, hint.New(problem, advice))
	}
}

func (v *validator) oneOf(setting, value string, choices ...string) {
	if !slices.Contains(choices, value) {
		v.check(setting, hint.Unknown("value", value, slices.DeleteFunc(choices, func(c string) bool { return c == "" })))
	}
}

func (v *validator) filters(setting, source string) filter.Chain {
	chain, err := filter.Parse(source)
	v.check(setting, err)
	return chain
}

// template allows the message, the inputs and any extra sources.
func (v *validator) template(setting, source string, extra ...string) {
	v.sources(setting, source, slices.Concat(messageSources, extra, slices.Sorted(maps.Keys(v.Inputs))))
}

func (v *validator) sources(setting, source string, allowed []string) {
	t, err := template.Parse(source)
	v.check(setting, err)
	for _, ref := range t.Refs() {
		for _, s := range ref.Sources() {
			if !slices.Contains(allowed, string(s.Kind)) {
				v.check(setting, hint.Unknown("reference", string(s.Kind), allowed))
			}
			named := slices.Contains(namedSources, string(s.Kind))
			v.require(setting, !named || s.Name != "", "{"+string(s.Kind)+"} needs a name", "as in {"+string(s.Kind)+".name}")
			v.require(setting, named || s.Name == "" || string(s.Kind) == "query", "{"+string(s.Kind)+"} takes no name", "remove ."+s.Name)
		}
	}
}

func (v *validator) inputs() {
	for _, name := range slices.Sorted(maps.Keys(v.Inputs)) {
		taken := slices.Contains(messageSources, name) || slices.Contains(otherSources, name)
		v.require("inputs."+name, !taken && !strings.ContainsAny(name, ". |"), "an input cannot have this name", "choose another, such as "+name+"_id")
		v.sources("inputs."+name+".from", v.Inputs[name].From, messageSources)
	}
	for _, place := range slices.Sorted(maps.Keys(v.Fresh)) {
		v.sources("fresh", "{"+place+"}", slices.AppendSeq([]string{"field", "header"}, maps.Keys(v.Inputs)))
		v.oneOf("fresh", v.Fresh[place], slices.Sorted(maps.Keys(generators))...)
	}
}

func (v *validator) fields() {
	f := &v.Fields
	v.oneOf("fields.from", f.From, "", "body", "query", "both")
	v.oneOf("fields.repeats", f.Repeats, "", "unique", "list")
	v.oneOf("fields.order", f.Ordering(), slices.Sorted(maps.Keys(orders))...)
	v.oneOf("fields.nested", f.Nested, slices.Sorted(maps.Keys(nestings))...)
	var styles []string
	for _, style := range number.Styles {
		styles = append(styles, style.Name)
	}
	v.oneOf("fields.numbers", f.Numbers, styles...)
	for _, drop := range f.Drop {
		v.oneOf("fields.drop", drop, slices.Sorted(maps.Keys(drops))...)
	}
	v.filters("fields.names", f.Names)
	v.filters("fields.values", f.Values)
	v.template("fields.pair", f.Pair, "name", "value", "key")
	for _, name := range slices.Sorted(maps.Keys(f.Add)) {
		v.template("fields.add."+name, f.Add[name], "key")
	}
}

func (v *validator) algorithm() {
	v.require("algorithm", v.Algorithm != "", "the scheme has no algorithm", `add one, such as algorithm = "hmac-sha256"`)
	usual, err := algorithm.Find(v.Algorithm)
	v.check("algorithm", err)
	v.template("choice.from", v.Choice.From)
	for _, name := range slices.Sorted(maps.Values(v.Choice.Options)) {
		option, err := algorithm.Find(name)
		v.check("choice.options", err)
		v.require("choice.options", option.Family == usual.Family && option.Hash != 0,
			fmt.Sprintf("%s and %s differ in more than their hash", name, v.Algorithm), "make it a scheme of its own")
	}
	secret := usual.KeyKind() == keys.Secret
	v.require("string", secret || !v.Uses("key"), "{key} is for a shared secret, and this algorithm takes a key pair", "remove {key}")
	v.require("algorithm", usual.Family != algorithm.Plain || v.Uses("key"),
		"a plain hash of a string without {key} uses no secret, so anyone could forge it", "put {key} in the string, or use hmac-"+v.Algorithm)
	v.require("key.optional", !v.Key.Optional || usual.Family == algorithm.Plain, "only a plain hash can go without a key", "remove it")
	v.filters("key.decode", v.Key.Decode)
	v.oneOf("key.derive.cipher", v.Key.Derive.Cipher, "", "3des-cbc")
	v.template("key.derive.from", v.Key.Derive.From)
	v.oneOf("key.form", v.Key.Form, append(keys.Forms(), "")...)
}

func (v *validator) signature() {
	s := v.Signature
	if s.Field != "" && s.Header != "" {
		v.check("signature", hint.Add(errors.New("it has both a field and a header"), `keep one; to cancel an inherited one, set it to ""`))
	}
	for _, name := range append([]string{s.Encoding}, s.Accept...) {
		v.oneOf(cmp.Or(prose.If(name == s.Encoding, "signature.encoding"), "signature.accept"), name, encoding.Names()...)
	}
	v.template("signature.format", s.Format, "signature")
	before, _, found := strings.Cut(s.Format, "{signature}")
	v.require("signature.format", found, "it lacks {signature}", `as in "sha256={signature}"`)
	v.require("signature.format", s.Part != "" || !strings.Contains(before, "{"),
		"a reference comes before {signature}", "name the part that holds the signature with signature.part")
}
