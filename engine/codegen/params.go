package codegen

import (
	"maps"
	"slices"
	"strings"

	"sigscope/internal/prose"
)

// A Param is a parameter of the generated functions.
type Param struct {
	Name, About string
	Map         bool // of strings; otherwise it is a string
	plain       string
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
		if declared[i] = strings.Replace(text, "%", p.Name, 1); p.Map {
			declared[i] = strings.Replace(table, "%", p.Name, 1)
		}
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
func (p *program) use(name string) string {
	if !slices.Contains(p.used, name) {
		p.used = append(p.used, name)
	}
	return p.paramName(name)
}

// paramName keeps an input's name clear of keywords, packages and local variables.
func (p *program) paramName(name string) string {
	switch _, isInput := p.Scheme.Inputs[name]; {
	case name == "url":
		return p.variable("full url")
	case isInput && (len(word().FindAllString(name, 2)) < 2 || name[0] <= '9'):
		return p.variable("the " + name)
	}
	return p.variable(name)
}

// params returns those used so far, in the order of a request, with the key last.
func (p *program) params() Params {
	s := p.Scheme
	fields := "the decoded fields, each as the text that is signed"
	if s.Fields.Root != "" || s.Unwrap.Field != "" || s.Items != "" {
		fields += ", from " + prose.Join(", then ", s.Items, s.Unwrap.Field, s.Fields.Root)
	}
	about := [][2]string{
		{"method", "the HTTP method"}, {"url", "the whole URL, as the provider calls it"}, {"target", "the path with its query, as it is sent"},
		{"path", "the path without its query"}, {"headers", "the HTTP headers, with their names in lower case"},
		{"body", "the body exactly as it is sent, before anything parses it"}, {"fields", fields},
	}
	for _, name := range slices.Sorted(maps.Keys(s.Inputs)) {
		about = append(about, [2]string{name, s.Inputs[name].About})
	}
	key := "the shared secret"
	if !p.Symmetric() {
		key = "in PEM or bare Base64, a PKCS#8 private key to sign or the signer's public key to verify"
	}
	var all Params
	for _, entry := range append(about, [2]string{"received", "the signature that came with the message"}, [2]string{"key", key}) {
		if name := entry[0]; slices.Contains(p.used, name) {
			all = append(all, Param{p.paramName(name), entry[1], name == "headers" || name == "fields", name})
		}
	}
	return all
}
