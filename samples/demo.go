package samples

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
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
// teach with or to put into generated code. It is the built-in sample if that
// fits. Otherwise it is the user's sample, or a made-up message, signed anew with
// a demo key; its expected values then come from the engine.
func (l Library) Demo(scheme *engine.Scheme) (*Sample, error) {
	demo := Sample{Name: scheme.Name, About: "A made-up message."}
	if s := l.For(scheme); s != nil {
		if in, err := s.Input(); err == nil && s.Path == "" {
			if t := engine.Verify(scheme, in); t.Verdict == engine.Match && t.Signature != "" {
				return s, nil
			}
		}
		demo = Sample{Name: s.Name, About: s.About, Message: s.Message, Form: s.Form, Charset: s.Charset, Vars: s.Vars}
	}
	demo.Profile, demo.Dialect, demo.Key = scheme.Name, scheme.Dialect, demoKey(scheme.KeyKind())
	demo.Source = "Signed by sigscope with a demo key."
	in, err := demo.Input()
	if err != nil {
		return nil, err
	}
	if demo.Message == "" {
		in.Message = madeUp(scheme)
	}
	t := engine.Sign(scheme, withDemoValues(scheme, in))
	finished, err := t.Finished()
	if t.Signature == "" {
		return nil, err
	}
	subject := t.Subject()
	if err != nil { // the scheme does not say where the signature goes
		finished, demo.Signature = subject.Message, t.Signature
	}
	demo.Message, demo.Vars, demo.Expect = finished.String(), subject.Vars, expectOf(t, false)
	demo.Form, demo.Charset, demo.Expect.Signed, demo.Expect.LeftOut = "", "", nil, nil
	return &demo, nil
}

// withDemoValues replaces second secrets, and fills in what the message lacks.
func withDemoValues(s *engine.Scheme, in engine.Input) engine.Input {
	found := engine.Sign(s, in).Inputs
	for _, need := range s.Needs() {
		if _, has := found[need.Name]; has && !need.Secret || strings.Contains(s.Choice.From, need.Name) {
			continue
		}
		value := "demo-" + strings.ToLower(need.Name)
		if strings.Contains(value, "time") || need.Name == "part_t" {
			value = "1767225600"
		}
		in = in.WithVar(need.Name, value)
	}
	return in
}

var fieldReference = regexp.MustCompile(`field\.([\w.-]+)`)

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
		for _, found := range fieldReference.FindAllStringSubmatch(source, -1) {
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
