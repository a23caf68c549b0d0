package codegen_test

import (
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/message"
)

var awkwardValues = []string{
	`"Trà đào 茶 😀 ~!*'()&=+%25/\\ \"q\" $x ${y} \u0060 */ ?> \u00e9\u2028"`,
	`""`,
	`0`,
	`"0"`,
	`10.50`,
	`-0.0`,
	`1.5e3`,
	`12E-7`,
	`123456789012345678901234567890.10`,
	`true`,
	`false`,
	`null`,
	`" edge\t\u00a0 "`,
	`"null"`,
	`{"z": 1.0, "a": {"b": [1, null, "x y"]}, "n": null}`,
	`["p", 2.50, null, true]`,
	`[{"b": "\u00e9\/", "a": [ ]}, 7, {}]`,
	`[]`,
	`{}`,
}

// awkwardNames sort differently in each language. There is one for each value.
// None differs from a sample's only in case, which the audit refuses for a value that is left out.
var awkwardNames = strings.Fields("a W c_d c-d c 10 9 é ｚ 😀 __proto__ k l m n o p q r")

// awkward puts every sort of value into a sample, and signs it again.
func awkward(t *testing.T, s *engine.Scheme, in engine.Input) engine.Input {
	t.Helper()
	m := in.Message
	if s.Items != "" || s.Unwrap.Field != "" {
		in = engine.Verify(s, in).Subject()
		m = new(message.Message).WithBody(message.ObjectOf(in.Message.Fields).Text)
	}
	if len(m.Params()) == 0 {
		return in
	}

	for i, source := range awkwardValues {
		value, err := message.ParseJSON(source)
		if err != nil {
			t.Fatal(err)
		}
		m = m.WithParam(awkwardPath(s.Fields, i), value)
	}
	in.Message = m
	return signed(t, s, in)
}

// awkwardPath returns a place for a value where the scheme will sign it.
func awkwardPath(f engine.Fields, i int) string {
	prefix, _, _ := strings.Cut(strings.Join(f.Only, ""), "*")
	name := prefix + awkwardNames[i]
	if i < len(f.List) {
		name = f.List[i]
	}
	if f.Root == "" {
		return name
	}
	return f.Root + "." + name
}

// signed returns the input with its signature, in the message if that has a place for it.
func signed(t *testing.T, s *engine.Scheme, in engine.Input) engine.Input {
	t.Helper()
	trace := engine.Sign(s, in)
	if s.Signature.Carriers() == nil {
		in.Signature = trace.Signature
		return in
	}

	finished, err := trace.Finished()
	if err != nil {
		t.Fatalf("%s: %v", s.Name, err)
	}
	in.Message, err = message.Read(finished.String(), message.Options{})
	if err != nil {
		t.Fatalf("%s: %v", s.Name, err)
	}
	return in
}
