package samples

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// demoSecret can be used as text, decoded from hex or decoded from Base64, which
// gives the 24 bytes of a 3DES key.
const demoSecret = "deadbeefdeadbeefdeadbeefdeadbeef"

func demoKey(kind keys.Kind) string {
	if kind == keys.Secret {
		return demoSecret
	}
	pem, _ := builtin.ReadFile("keys/demo-" + strings.ToLower(string(kind)) + ".pem")
	return string(pem)
}

// Demo returns a signed sample of a scheme that holds none of the user's keys, to
// teach with or to put into generated code. It starts from the built-in sample, the
// user's own or a made-up message, and where that cannot be used as it is, signs it
// with a demo key.
func (l Library) Demo(scheme *engine.Scheme) (*Sample, error) {
	demo := Sample{Name: scheme.Name, About: "A made-up message.", Key: demoKey(scheme.KeyKind())}
	s := l.For(scheme)
	if s != nil && s.Path != "" && holdsSecret(s, scheme) {
		s = nil
	}
	if s != nil {
		demo = Sample{Name: s.Name, About: s.About, Message: s.Message, Form: s.Form, Charset: s.Charset, Vars: s.Vars, Key: demo.Key}
	}
	public := s != nil && s.Path == ""
	if public {
		in, _ := s.Input()
		if _, err := in.Keys.Pick(scheme.Wants(true)); err == nil {
			demo.Key = s.Key
		}
		if t := engine.Verify(scheme, in); t.Verdict == engine.Match && t.Signature != "" {
			return s, nil
		}
	}
	demo.Profile, demo.Dialect, demo.Source = scheme.Name, scheme.Dialect, "Signed by sigscope with a demo key."
	in, err := demo.Input()
	if err != nil {
		return nil, err
	}
	if demo.Message == "" {
		in.Message = madeUp(scheme)
	}
	t := engine.Sign(scheme, withDemoValues(scheme, in, public))
	finished, err := t.Finished()
	if t.Signature == "" {
		return nil, err
	}
	subject := t.Subject()
	if err != nil { // the scheme does not say where the signature goes
		finished, demo.Signature = subject.Message, t.Signature
	}
	if public && t.Signature == s.Expect.Signature {
		demo.Source = s.Source
	}
	demo.Message, demo.Form, demo.Charset, demo.Vars = finished.String(), "", "", subject.Vars
	demo.Expect = Expect{Signature: t.Signature, Verdict: engine.Match}
	return &demo, nil
}

// holdsSecret reports whether a sample's message has a key or token in it.
func holdsSecret(s *Sample, scheme *engine.Scheme) bool {
	in, err := s.Input()
	return err != nil || engine.Sign(scheme, in).Secrets.With(s.Key).Hide(s.Message) != s.Message
}

// withDemoValues fills in what the message lacks, and replaces second secrets
// unless they are public.
func withDemoValues(s *engine.Scheme, in engine.Input, public bool) engine.Input {
	found := engine.Sign(s, in).Inputs
	for _, need := range s.Needs() {
		if _, has := found[need.Name]; has && (public || !need.Secret) || strings.Contains(s.Choice.From, "{"+need.Name) {
			continue
		}
		value := "demo-" + strings.ToLower(need.Name)
		if strings.Contains(value, "time") || strings.Contains(s.Timestamp.From, need.Name) {
			value = "1767225600"
		}
		in = in.WithVar(need.Name, value)
	}
	return in
}

var fieldReference = lazy.Regexp(`field\.([\w.-]+)`)

// madeUp returns a request with each field that the scheme names, and a few more
// that show how it sorts and what it leaves out.
func madeUp(s *engine.Scheme) *message.Message {
	f := s.Fields
	m := new(message.Message).WithBody("{}")
	if s.Uses("url") || s.Uses("target") || s.Uses("path") || s.Uses("method") || s.Uses("query") || f.From == "query" {
		m = m.WithURL("https://shop.example/payments")
		m.Method = "POST"
	}
	set := func(name string, value message.Value) {
		if f.From == "query" {
			m = m.WithQuery(name, value.Text)
		} else {
			m = m.WithParam(name, value)
		}
	}
	root := strings.TrimPrefix(f.Root+".", ".")
	named := slices.Concat(f.List, slices.DeleteFunc(slices.Clone(f.Only), func(name string) bool { return strings.Contains(name, "*") }))
	for _, name := range named {
		set(root+name, message.Value{Text: "demo-" + name})
	}
	for _, source := range slices.AppendSeq([]string{s.String}, maps.Values(f.Add)) {
		for _, found := range fieldReference().FindAllStringSubmatch(source, -1) {
			set(found[1], message.Value{Text: "demo-" + found[1]})
		}
	}
	if len(named) == 0 {
		prefix, _, _ := strings.Cut(cmp.Or(f.Only...), "*")
		set(root+prefix+"orderId", message.Value{Text: "A-1001"})
		set(root+prefix+"amount", message.Value{Kind: message.Number, Text: "2500"})
		set(root+prefix+"title", message.Value{Text: "Two coffees"})
		set(root+prefix+"remark", message.Value{})
	}
	if f.ListFrom != "" {
		set(root+f.ListFrom, message.Value{Text: "orderId,amount"})
	}
	return m
}
