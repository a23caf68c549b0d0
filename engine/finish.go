package engine

import (
	"cmp"
	"errors"
	"slices"

	"sigscope/engine/hint"
	"sigscope/engine/internal/jsonfmt"
	"sigscope/engine/message"
)

// maxFinished bounds the items of a finished message, each of which copies it.
const maxFinished = 100

// Finished returns the message to send, with the computed signature in its place.
// The result is read back and verified first, so it is never subtly wrong.
func (t *Trace) Finished() (*message.Message, error) {
	switch {
	case t.Signature == "":
		return nil, cmp.Or(t.Err, hint.New("a public key cannot sign a message", "give the private key"))
	case t.Scheme.Signature.Carriers() == nil:
		return nil, hint.New("the profile does not say where the signature goes", "set signature.field or signature.header")
	case len(t.items) > maxFinished:
		return nil, errors.New("a finished message is limited to 100 items")
	}
	first := t.items[0]
	m, in := first.message, first.in
	if in.Signature = ""; t.Step(VerdictStep) != nil {
		in.Message = m
		return Sign(t.Scheme, in).Finished()
	}
	if t.Err != nil {
		return nil, t.Err
	}
	if t.Scheme.compactsBody() {
		m = m.WithBody(jsonfmt.Compact(m.Body))
	}
	for _, item := range t.items {
		e := *item // a trace may be shared, so it is left as it is
		e.explain, e.missing = false, nil
		if m = e.attach(m); e.fault() != nil {
			return nil, e.fault()
		}
	}
	if t.Scheme.URL != "" && len(m.Fields)+len(m.Query) > 0 {
		m = t.asURL(m)
	}
	if err := t.confirm(m, in); err != nil {
		return nil, err
	}
	return m, nil
}

func (e *evaluation) attach(m *message.Message) *message.Message {
	rule := e.scheme.Signature
	text := e.expand(rule.Format).Value
	present := func(name string) bool {
		return rule.Header != "" && m.Header(name) != nil || rule.Field != "" && message.Find(e.fields, name) != nil
	}
	name := rule.Carriers()[max(0, slices.IndexFunc(rule.Carriers(), present))]
	switch {
	case rule.Header != "":
		return m.WithHeader(name, text)
	case !present(name) && m.URL != "" && (e.scheme.Fields.From == "query" || message.Find(m.Query, name) != nil):
		return m.WithQuery(name, text)
	}
	return e.rewrap(m, name, message.Value{Text: text})
}

// asURL writes the fields in signing order, with the signature last. Empty ones
// that were not signed are not sent either, since gateways differ on them.
func (t *Trace) asURL(m *message.Message) *message.Message {
	e, carrier := *t.items[0], t.Scheme.Signature.Field
	e.explain = false
	var fields, last []message.Field
	for _, f := range m.Params() {
		text := message.Field{Name: f.Name, Value: message.Value{Text: e.valueText(f.Name, f.Value)}}
		if f.Name == carrier {
			last = []message.Field{text}
		} else if !e.dropped(f) {
			fields = append(fields, text)
		}
	}
	if compare := orders[t.Scheme.Fields.Ordering()]; compare != nil {
		sortStable(fields, func(a, b *message.Field) int { return compare(a.Name, b.Name) })
	}
	base := t.Scheme.URL
	if m.Origin() != "" {
		base = m.Origin() + m.Path()
	}
	return new(message.Message).WithURL(base + "?" + message.EncodeForm(append(fields, last...)))
}

func (t *Trace) confirm(m *message.Message, in Input) error {
	text := m.String()
	options := message.Options{}
	if text == m.Body {
		options.Form = "raw"
	}
	var err error
	if in.Message, err = message.Read(text, options); err == nil {
		again := Verify(t.Scheme.Alone(), in)
		if again.Verdict == Match {
			return nil
		}
		if err = again.Err; again.Objection != "" {
			err = errors.New(again.Objection)
		}
	}
	problem := "the finished message would not verify"
	if err != nil {
		problem += ": " + err.Error()
	}
	return hint.New(problem, "look at the notes, or put the signature into the message yourself")
}
