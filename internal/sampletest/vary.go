package sampletest

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"sigscope/engine"
	"sigscope/engine/message"
)

// Marker starts a value that [Vary] puts where the scheme signs it.
const Marker = "Mqzx"

// Vary returns a scheme's demo with random values in it. A scheme whose message
// holds a hash or a key's seed keeps those parts as they are.
func Vary(t *rapid.T, demo *engine.Trace) engine.Input {
	s, in := demo.Scheme, demo.Subject()
	text := func(label string) message.Value {
		return message.Value{Text: Marker + rapid.StringMatching(`[a-cZ0-9 &=+%/~*'"<é茶]{0,10}[a-c]`).Draw(t, label)}
	}
	m := in.Message
	if s.Items != "" || s.Unwrap.Field != "" {
		m = new(message.Message).WithBody(message.ObjectOf(m.Fields).Text)
	}
	var names []string // of fields that are signed
	for _, span := range demo.String.Spans {
		path := strings.TrimPrefix(s.Fields.Root+"."+span.Label, ".")
		steers := slices.Contains([]string{s.Fields.ListFrom, "charset", "sign_type"}, span.Label) || s.Key.Derive.From != ""
		if values := message.Find(m.Params(), path); span.Role < engine.Secret && len(values) == 1 && !values[0].Nested() && !steers {
			names = append(names, path)
		}
	}
	switch {
	case len(names) > 0:
		m = m.WithParam(rapid.SampledFrom(names).Draw(t, "field"), text("value"))
	case s.Uses("body") && len(m.Params()) > 0:
		m = m.WithParam("note", text("value"))
	case s.Uses("body"):
		m = m.WithBody(text("body").Text)
	}
	if open := s.Uses("fields") && s.Fields.List == nil && s.Fields.ListFrom == "" && s.Fields.Until == "" || s.Uses("body"); open && len(m.Params()) > 0 {
		values := rapid.SampledFrom([]message.Value{
			{}, {Text: " x y "}, {Text: "10.50"}, {Kind: message.Number, Text: "0"}, {Kind: message.Number, Text: "2.50"}, {Kind: message.Bool, Text: "true"}, {Kind: message.Null, Text: "null"},
		})
		prefix, _, _ := strings.Cut(strings.Join(s.Fields.Only, "*"), "*")
		for _, name := range rapid.SliceOfN(rapid.StringMatching(`[xyXY][a-cA-C_]{1,3}`), 0, 4).Draw(t, "more names") {
			m = m.WithParam(strings.TrimPrefix(s.Fields.Root+"."+prefix+name, "."), values.Draw(t, name))
		}
	}
	in.Message = m
	return in
}

// Large returns a JSON object of about so many bytes, with short unsorted fields.
func Large(size int) string {
	var b strings.Builder
	for i := 0; b.Len() < size; i++ {
		fmt.Fprintf(&b, `,"field%07d":"value %d"`, i*7919%1000003, i)
	}
	return "{" + b.String()[1:] + "}"
}
