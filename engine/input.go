package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/template"
	"sigscope/engine/keys"
	"sigscope/engine/message"
)

// An Input is everything that a scheme is run on. Any of it may be absent.
type Input struct {
	Message   *message.Message
	Keys      keys.Ring
	Signature string            // to check instead of the message's own
	Vars      map[string]string // values for [Scheme.Needs]; case, - and _ do not matter in a name
	Now       time.Time         // for the age of a timestamp
}

// A Need is a value that a scheme takes from the message if it can, and otherwise
// from [Input.Vars].
type Need struct {
	Name, About string
	Secret      bool
	Header      bool
}

// Needs lists the values besides the fields and the key that s uses.
func (s *Scheme) Needs() []Need {
	var needs []Need
	for _, text := range append(s.signedTemplates(), s.Signature.Format, s.Choice.From) {
		t, _ := template.Parse(text)
		for _, ref := range t.Refs() {
			for _, alternatives := range ref.Terms {
				need := s.need(alternatives[0])
				if need.Name != "" && !slices.Contains(needs, need) {
					needs = append(needs, need)
				}
			}
		}
	}
	return needs
}

func (s *Scheme) need(source template.Source) Need {
	switch source.Kind {
	case "method":
		return Need{Name: "method", About: "the HTTP method"}
	case "path", "target":
		return Need{Name: "path", About: "the path, with any query"}
	case "url":
		return Need{Name: "url", About: "the whole URL, as the provider calls it"}
	case "header":
		return Need{Name: source.Name, About: "a header", Header: true}
	}
	if rule, ok := s.Inputs[string(source.Kind)]; ok {
		return Need{Name: string(source.Kind), About: rule.About, Secret: rule.Secret}
	}
	return Need{}
}

// signedTemplates returns the templates that make up the string.
func (s *Scheme) signedTemplates() []string {
	texts := []string{s.String}
	if strings.Contains(s.String, "{fields") {
		texts = append(texts, s.Fields.Pair)
		for _, name := range slices.Sorted(maps.Keys(s.Fields.Add)) {
			texts = append(texts, s.Fields.Add[name])
		}
	}
	return texts
}

// Uses reports whether the string draws on a kind of reference, such as "body",
// "fields" or "url".
func (s *Scheme) Uses(kind string) bool {
	return slices.ContainsFunc(s.signedTemplates(), func(text string) bool {
		t, _ := template.Parse(text)
		return t.Uses(template.Kind(kind))
	})
}

// SignsRawBody reports whether each byte of the body counts, white space included.
func (s *Scheme) SignsRawBody() bool { return s.Uses("body") && !s.compactsBody() }

func (s *Scheme) compactsBody() bool {
	t, _ := template.Parse(s.String)
	return slices.ContainsFunc(t.Refs(), func(r *template.Ref) bool { return r.First().Kind == "body" && reformats(r.Filters) })
}

// reformats reports whether the filters ignore the layout of a JSON text.
func reformats(filters filter.Chain) bool {
	return filters.Has("compact-json") || filters.Has("sort-json")
}

// KeyKind returns the kind of key that s takes.
func (s *Scheme) KeyKind() keys.Kind {
	a, _ := algorithm.Find(s.Algorithm)
	return a.KeyKind()
}

// Wants describes the key that s takes to sign, or to verify.
func (s *Scheme) Wants(sign bool) keys.Want {
	return keys.Want{Kind: s.KeyKind(), Private: sign, Variables: s.Key.Env, Provider: s.ProfileID()}
}

func sameVar(a, b string) bool {
	plain := func(name string) string { return strings.ReplaceAll(strings.ReplaceAll(name, "-", ""), "_", "") }
	return strings.EqualFold(plain(a), plain(b))
}

// Var returns the variable with the given name.
func (in Input) Var(name string) (string, bool) {
	if value, ok := in.Vars[name]; ok {
		return value, true
	}
	for given, value := range in.Vars {
		if sameVar(given, name) {
			return value, true
		}
	}
	return "", false
}

// WithVar returns a copy of the input with one variable set.
func (in Input) WithVar(name, value string) Input {
	vars := map[string]string{name: value}
	for given, value := range in.Vars {
		if !sameVar(given, name) {
			vars[given] = value
		}
	}
	in.Vars = vars
	return in
}

// complete returns the message with the parts that the user gave separately.
func (e *evaluation) complete(m *message.Message) *message.Message {
	if len(e.in.Vars) > 0 {
		m = e.withVars(m)
	}
	given, rule := e.in.Signature, e.scheme.Signature
	if rule.Header != "" && given != "" && rule.Format != "{signature}" && e.unformat(given) != nil {
		m = m.WithHeader(rule.Header, given) // it may carry a timestamp as well
	}
	return m
}

func (e *evaluation) withVars(m *message.Message) *message.Message {
	given := func(name, old string) (string, bool) {
		value, ok := e.in.Var(name)
		if ok && old != "" && old != value {
			e.override(name)
		}
		return value, ok
	}
	if method, ok := given("method", m.Method); ok {
		changed := *m
		changed.Method, m = method, &changed
	}
	if url, ok := given("url", m.Origin()+m.Target()); ok {
		m = m.WithURL(url)
	}
	if path, ok := given("path", m.Target()); ok {
		m = m.WithURL(strings.TrimSuffix(m.URL, m.Target()) + path)
	}
	known := []string{"method", "url", "path"}
	for _, need := range e.scheme.Needs() {
		known = append(known, need.Name)
		if !need.Header {
			continue
		}
		if value, ok := given(need.Name, strings.Join(m.Header(need.Name), ", ")); ok {
			m = m.WithHeader(need.Name, value)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(e.in.Vars)) {
		if !slices.ContainsFunc(known, func(k string) bool { return sameVar(k, name) }) {
			e.note(fmt.Sprintf("The variable %s is not one that %s uses.", name, cmp.Or(e.scheme.Name, "this scheme")))
		}
	}
	return m
}
