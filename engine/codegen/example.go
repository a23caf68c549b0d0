package codegen

import (
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/keys"
	"sigscope/engine/message"
)

// An example is the data of the program's own check, as literals.
type example struct {
	Values     []argument
	PublicKey  []string // the lines of a key pair's public half
	PrivateKey []string
	Signature  string
}

// An argument is a text, a map, or JSON to pass through parseFields.
type argument struct {
	Name  string
	Text  string
	JSON  string
	Map   []entry
	IsMap bool
}

// An entry is a name and its value.
type entry [2]string

func (t *translator) example(sample *engine.Trace, params Params) example {
	in := sample.Subject()
	if !utf8.ValidString(in.Message.Body + sample.String.Value) {
		t.lack("an example that is not UTF-8")
	}

	e := example{Signature: t.Quote(sample.Signature)}
	if t.Algorithm.Family == algorithm.ECDSA { // other libraries sign with a random nonce
		e.Signature = t.Quote(sample.Received[0])
	}

	key, _ := in.Keys.Pick(t.Scheme.Wants(true))
	for _, param := range params {
		switch {
		case param.plain == paramKey && key.Kind != keys.Secret:
			e.PrivateKey = pemLines(key)
			e.PublicKey = pemLines(key.PublicHalf())
		case param.plain == paramHeaders:
			e.Values = append(e.Values, t.exampleHeaders(param, in.Message))
		case param.plain == paramFields:
			e.Values = append(e.Values, t.exampleFields(param, in))
		default:
			text := exampleText(param, sample, key)
			e.Values = append(e.Values, argument{Name: param.Name, Text: t.Quote(text)})
		}
	}
	return e
}

func pemLines(key keys.Key) []string {
	pem, _ := key.Write("pkcs8-pem")
	return strings.Split(strings.TrimSpace(string(pem)), "\n")
}

func exampleText(param Param, sample *engine.Trace, key keys.Key) string {
	m := sample.Subject().Message
	switch param.plain {
	case paramMethod:
		return m.Method
	case paramURL:
		return m.Origin() + m.Target()
	case paramTarget:
		return m.Target()
	case paramPath:
		return m.Path()
	case paramBody:
		return m.Body
	case paramReceived:
		return sample.Received[0]
	case paramKey:
		return key.Secret
	}
	return sample.Inputs[param.plain]
}

// exampleHeaders leaves out those that every request has, unless they are signed.
func (t *translator) exampleHeaders(param Param, m *message.Message) argument {
	routine := []string{"host", "content-type", "content-length"}
	signed := strings.ToLower(t.Scheme.String)

	headers := argument{Name: param.Name, IsMap: true}
	for _, h := range m.Headers {
		name := strings.ToLower(h.Name)
		if !slices.Contains(routine, name) || strings.Contains(signed, name) {
			headers.Map = append(headers.Map, entry{t.Quote(name), t.Quote(h.Value)})
		}
	}
	return headers
}

// exampleFields gives JSON where the provider sends JSON, so that the program
// shows how to read it without changing its numbers. Anything else is a map, as a
// web framework would hand it over.
func (t *translator) exampleFields(param Param, in engine.Input) argument {
	s := t.Scheme
	if hasFieldsInJSON(s, in.Message) {
		object := signedObject(s, in.Message)
		return argument{Name: param.Name, JSON: t.Quote(object.Text)}
	}

	fields := argument{Name: param.Name, IsMap: true}
	for _, p := range engine.Sign(keepingEveryField(s), in).Params {
		if p.LeftOut == "" {
			fields.Map = append(fields.Map, entry{t.Quote(p.Name), t.Quote(p.Value)})
		}
	}
	return fields
}

// hasFieldsInJSON reports whether the fields are just the members of one JSON object.
func hasFieldsInJSON(s *engine.Scheme, m *message.Message) bool {
	unwrapsJSON := s.Unwrap.Field != "" && !s.Unwrap.Base64
	isJSON := strings.HasSuffix(m.Form, "JSON") || unwrapsJSON
	mayUseQuery := s.Fields.From != "" && len(m.Query) > 0
	isSentAsURL := s.URL != ""
	return isJSON && len(m.Fields) > 0 && !namesNestedFields(s) && !isSentAsURL && !mayUseQuery
}

func namesNestedFields(s *engine.Scheme) bool {
	isPath := func(name string) bool { return strings.Contains(name, ".") }
	return slices.ContainsFunc(s.Signature.Carriers(), isPath) || slices.ContainsFunc(s.Fields.List, isPath)
}

func signedObject(s *engine.Scheme, m *message.Message) message.Value {
	if roots := message.Find(m.Fields, s.Fields.Root); s.Fields.Root != "" && roots != nil {
		return roots[0]
	}
	return message.ObjectOf(m.Fields)
}

// keepingEveryField returns a scheme that writes values as s does, and leaves the
// choosing, filtering and sorting to the generated program.
func keepingEveryField(s *engine.Scheme) *engine.Scheme {
	f := s.Fields
	every := engine.NewScheme()
	every.Algorithm = "hmac-sha256"
	every.Fields = engine.Fields{
		From:    f.From,
		Root:    f.Root,
		Null:    f.Null,
		True:    f.True,
		False:   f.False,
		Numbers: f.Numbers,
		Nested:  f.Nested,
		Order:   orderReceived,
		Pair:    "{value}",
	}
	if namesNestedFields(s) {
		every.Fields.List = slices.Concat(f.List, []string{s.Signature.Field})
	}
	if drops(f, dropNull) {
		every.Fields.Drop = []string{dropNull}
	}
	return every
}
