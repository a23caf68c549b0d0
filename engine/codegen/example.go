package codegen

import (
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
)

// An example is the data of the program's own check, as literals.
type example struct {
	Values     []value
	PublicKey  []string // the lines of a key pair's public half
	PrivateKey []string
	Signature  string
}

// A value is an argument: a text, a map, or JSON to pass through parseFields.
type value struct {
	Name, Text, JSON string
	Map              [][2]string
	IsMap            bool
}

func (p *program) buildExample(t *engine.Trace) {
	in := t.Subject()
	m := in.Message
	p.lack(!utf8.ValidString(m.Body+t.String.Value), "an example that is not UTF-8")
	p.Example.Signature = p.Quote(t.Signature)
	if t.Scheme.Algorithm == "ecdsa-sha256" { // other libraries sign with a random nonce
		p.Example.Signature = p.Quote(t.Received[0])
	}
	key, _ := in.Keys.Pick(t.Scheme.Wants(true))
	texts := map[string]string{
		"method": m.Method, "url": m.Origin() + m.Target(), "target": m.Target(), "path": m.Path(), "body": m.Body, "received": t.Received[0], "key": key.Secret,
	}
	for _, param := range p.VerifyParams {
		v := value{Name: param.Name, IsMap: param.Map}
		text, known := texts[param.plain]
		switch {
		case param.plain == "key" && key.Kind != keys.Secret:
			p.Example.PrivateKey, p.Example.PublicKey = pemLines(key), pemLines(key.PublicHalf())
			continue
		case param.plain == "headers":
			for _, h := range m.Headers {
				if name := strings.ToLower(h.Name); !slices.Contains([]string{"host", "content-type", "content-length"}, name) || strings.Contains(strings.ToLower(t.Scheme.String), name) {
					v.Map = append(v.Map, [2]string{p.Quote(name), p.Quote(h.Value)})
				}
			}
		case param.plain == "fields":
			p.exampleFields(&v, in)
		case known:
			v.Text = p.Quote(text)
		default:
			v.Text = p.Quote(t.Inputs[param.plain])
		}
		p.Example.Values = append(p.Example.Values, v)
	}
}

func pemLines(key keys.Key) []string {
	pem, _ := key.Write("pkcs8-pem")
	return strings.Split(strings.TrimSpace(string(pem)), "\n")
}

// exampleFields gives JSON where the provider sends JSON, so that the program
// shows how to read it without changing its numbers. Anything else is a map, as a
// web framework would hand it over.
func (p *program) exampleFields(v *value, in engine.Input) {
	s, m := p.Scheme, in.Message
	object := message.ObjectOf(m.Fields)
	if roots := message.Find(m.Fields, s.Fields.Root); s.Fields.Root != "" && roots != nil {
		object = roots[0]
	}
	dotted := slices.ContainsFunc(append(s.Signature.Carriers(), s.Fields.List...), func(name string) bool { return strings.Contains(name, ".") })
	isJSON := strings.HasSuffix(m.Form, "JSON") || s.Unwrap.Field != "" && !s.Unwrap.Base64
	if isJSON && !dotted && s.URL == "" && (s.Fields.From == "" || len(m.Query) == 0) && len(m.Fields) > 0 {
		v.JSON, v.IsMap = p.Quote(object.Text), false
		return
	}
	every, f := engine.NewScheme(), s.Fields
	every.Algorithm, every.Fields = "hmac-sha256", engine.Fields{
		From: f.From, Root: f.Root, Null: f.Null, True: f.True, False: f.False, Numbers: f.Numbers, Nested: f.Nested, Order: "received", Pair: "{value}",
	}
	if dotted {
		every.Fields.List = append(slices.Clip(f.List), s.Signature.Field)
	}
	if p.Drops("null") {
		every.Fields.Drop = []string{"null"}
	}
	for _, param := range engine.Sign(every, in).Params {
		if param.LeftOut == "" {
			v.Map = append(v.Map, [2]string{p.Quote(param.Name), p.Quote(param.Value)})
		}
	}
}
