package codegen

import (
	"strings"

	"sigscope/engine"
)

// verifying is the function that verifies.
type verifying struct {
	VerifyParams Params
	received
	Checks []string // conditions besides the signature
}

// received is the signature that came with a message.
type received struct {
	Received string // an expression for the signature, or for a list if Many
	Many     bool
	Prefix   string // to put before the computed signature, with the operator
}

func (t *translator) verifying(guards []guard) verifying {
	v := verifying{received: t.unformatted(t.carrier())}
	for _, g := range guards {
		v.Checks = append(v.Checks, g.Condition)
	}
	for _, check := range t.Scheme.Checks {
		v.Checks = append(v.Checks, t.check(check))
	}
	v.VerifyParams = t.params()
	return v
}

// carrier spells the header, field or parameter that holds the signature.
func (t *translator) carrier() string {
	rule := t.Scheme.Signature
	switch {
	case rule.Header != "":
		return t.header(rule.Carriers()...)
	case rule.Field != "" && t.takesTopFields():
		return t.field(rule.Carriers()...)
	}
	return t.use(paramReceived)
}

// unformatted undoes the format around the signature in its carrier.
func (t *translator) unformatted(carrier string) received {
	rule := t.Scheme.Signature
	prefix, suffix, _ := strings.Cut(rule.Format, "{signature}")
	switch {
	case rule.Part != "":
		return received{Received: t.call("parts", carrier, t.Quote(rule.Part)), Many: true}
	case suffix != "":
		t.lack("text after the signature")
	case rule.Split != "":
		return received{Received: t.call("prefixed", carrier, t.Quote(rule.Split), t.Quote(prefix)), Many: true}
	case prefix != "" && !t.Symmetric():
		t.lack("a prefix before a signature made with a key pair")
	case prefix != "":
		return received{Received: carrier, Prefix: t.Quote(prefix) + t.plus}
	case rule.Encoding == "hex-any-case":
		return received{Received: t.spell(formLower, carrier)}
	}
	return received{Received: carrier}
}

func (t *translator) check(c engine.Check) string {
	allowed := []string{t.expression(c.Equals)}
	for _, text := range c.Accept {
		allowed = append(allowed, t.Quote(text))
	}
	if c.Optional {
		allowed = append(allowed, t.Quote(""))
	}
	return t.spell(formOneOf, t.expression(c.Value), strings.Join(allowed, ", "))
}
