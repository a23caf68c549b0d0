package codegen

import (
	"maps"
	"slices"
	"strings"

	"sigscope/engine/internal/template"
	"sigscope/internal/prose"
)

// The plain names of the parameters that any scheme may have. Its own inputs add more.
const (
	paramMethod   = string(template.Method)
	paramURL      = string(template.URL)
	paramTarget   = string(template.Target)
	paramPath     = string(template.Path)
	paramBody     = string(template.Body)
	paramKey      = string(template.Key)
	paramHeaders  = "headers"
	paramFields   = "fields"
	paramReceived = "received"
)

// A Param is a parameter of the generated functions.
type Param struct {
	Name, About string
	Map         bool   // of strings; otherwise it is a string
	plain       string // its name in every language
}

// Params are the parameters of one function.
type Params []Param

// Names returns them as arguments.
func (all Params) Names() string { return all.Declare("%", "%") }

// Declare returns them as a declaration, from a pattern for a string and one for
// a map, with % for the name.
func (all Params) Declare(text, table string) string {
	declared := make([]string, len(all))
	for i, p := range all {
		pattern := text
		if p.Map {
			pattern = table
		}
		declared[i] = strings.Replace(pattern, "%", p.Name, 1)
	}
	return strings.Join(declared, ", ")
}

// With returns them as arguments, with another name for the key.
func (all Params) With(key string) string {
	renamed := slices.Clone(all)
	renamed[len(all)-1].Name = key
	return renamed.Names()
}

// use records that a parameter is needed, and returns its name in the program.
func (t *translator) use(plain string) string {
	if !slices.Contains(t.used, plain) {
		t.used = append(t.used, plain)
	}
	return t.paramName(plain)
}

// paramName keeps a name clear of keywords, packages and local variables.
func (t *translator) paramName(plain string) string {
	if plain == paramURL {
		return t.variable("full url")
	}
	if _, isInput := t.Scheme.Inputs[plain]; isInput && !isSafeName(plain) {
		return t.variable("the " + plain)
	}
	return t.variable(plain)
}

// isSafeName reports whether a name has several words, as no keyword has, and
// starts with no digit.
func isSafeName(name string) bool {
	words := word().FindAllString(name, -1)
	return len(words) > 1 && name[0] > '9'
}

// params returns those used so far.
func (t *translator) params() Params {
	var used Params
	for _, p := range t.possibleParams() {
		if slices.Contains(t.used, p.plain) {
			p.Name = t.paramName(p.plain)
			p.Map = p.plain == paramHeaders || p.plain == paramFields
			used = append(used, p)
		}
	}
	return used
}

// possibleParams lists the parameters in the order of a request, with the key last.
func (t *translator) possibleParams() Params {
	all := Params{
		{plain: paramMethod, About: "the HTTP method"},
		{plain: paramURL, About: "the whole URL, as the provider calls it"},
		{plain: paramTarget, About: "the path with its query, as it is sent"},
		{plain: paramPath, About: "the path without its query"},
		{plain: paramHeaders, About: "the HTTP headers, with their names in lower case"},
		{plain: paramBody, About: "the body exactly as it is sent, before anything parses it"},
		{plain: paramFields, About: t.aboutFields()},
	}
	for _, name := range slices.Sorted(maps.Keys(t.Scheme.Inputs)) {
		all = append(all, Param{plain: name, About: t.Scheme.Inputs[name].About})
	}
	return append(all,
		Param{plain: paramReceived, About: "the signature that came with the message"},
		Param{plain: paramKey, About: t.aboutKey()},
	)
}

func (t *translator) aboutFields() string {
	const about = "the decoded fields, each as the text that is signed"
	s := t.Scheme
	if path := prose.Join(", then ", s.Items, s.Unwrap.Field, s.Fields.Root); path != "" {
		return about + ", from " + path
	}
	return about
}

func (t *translator) aboutKey() string {
	if t.Symmetric() {
		return "the shared secret"
	}
	return "in PEM or bare Base64, a PKCS#8 private key to sign or the signer's public key to verify"
}
