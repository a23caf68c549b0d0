package engine

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/percent"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/prose"
)

// An evaluation is the state of one run over one item of a message. It carries on
// after a fault and keeps the first, so that partial input gives a partial trace.
type evaluation struct {
	scheme  *Scheme
	in      Input
	explain bool // keep params and notes

	message *message.Message
	fields  []message.Field // of the item, unwrapped
	path    string          // of the item, ending in a dot
	wrapped bool            // the fields came out of Unwrap.Field

	key    keys.Key // a secret is decoded
	keyErr error

	pair      entry  // what {name} and {value} stand for
	signature string // what {signature} stands for

	params          []Param
	signed, leftOut int
	objection       string // to the fields, whatever the signature
	overridden      []string
	notes           []string
	secrets         Secrets
	missing         []Need
	err             error
}

func newEvaluation(s *Scheme, in Input, sign, explain bool) *evaluation {
	e := &evaluation{scheme: s, in: in, explain: explain, message: in.Message, pair: entry{origin: unlisted}}
	if e.message == nil {
		e.message = &message.Message{}
	}
	e.message = e.complete(e.message)
	e.pickKey(sign)
	e.fields = e.chooseFields()
	e.unwrap()
	return e
}

// maxNotes keeps a message with a million odd fields from giving a million notes.
const maxNotes = 30

func (e *evaluation) note(text string) {
	if e.explain && len(e.notes) < maxNotes && !slices.Contains(e.notes, text) {
		e.notes = append(e.notes, text)
	}
}

// override records that a value given separately took the place of the message's own.
func (e *evaluation) override(name string) {
	if e.explain && !slices.Contains(e.overridden, name) {
		e.overridden = append(slices.Clip(e.overridden), name)
		e.note("The " + name + " given separately was used instead of the message's own.")
	}
}

func (e *evaluation) fail(err error) { e.err = cmp.Or(e.err, err) }

func (e *evaluation) keep(secret string) {
	if e.explain {
		// A log or a URL may hold it in another spelling.
		bare := strings.TrimSpace(secret)
		e.secrets = e.secrets.With(secret, bare, percent.Form(bare), percent.Encode(bare, "-_.~", "%20"), strings.ToUpper(bare), strings.ToLower(bare))
	}
}

// fault returns why the string is not whole, leaving the key aside.
func (e *evaluation) fault() error {
	if e.err != nil || len(e.missing) == 0 {
		return e.err
	}
	var names, flags []string
	for _, need := range e.missing {
		names = append(names, need.Name)
		switch {
		case need.Header:
			flags = append(flags, "-H '"+need.Name+": …'")
		case need.About != "" || e.scheme.Inputs[need.Name].From != "":
			flags = append(flags, "--var "+need.Name+"=…")
		}
	}
	advice := "check that this is the right scheme for the message"
	if flags != nil {
		advice = "paste the whole HTTP message, or add " + strings.Join(flags, " ")
		if len(e.scheme.Fresh) > 0 {
			advice += "; when signing, --fresh makes up a time and a nonce"
		}
	}
	return hint.New("the message lacks "+prose.List(names, "and"), advice)
}

func (e *evaluation) pickKey(sign bool) {
	key, err := e.in.Keys.Pick(e.scheme.Wants(sign))
	if errors.Is(err, keys.ErrNoKey) && e.scheme.Key.About != "" {
		err = hint.Add(err, hint.Of(err)+". "+e.scheme.Key.About)
	}
	if e.keyErr = err; err != nil {
		return
	}
	for _, note := range key.Notes {
		e.note(note)
	}
	if e.keep(key.Secret); key.Kind == keys.Secret && e.scheme.Key.Decode != "" {
		chain, _ := filter.Parse(e.scheme.Key.Decode)
		if key.Secret, err = chain.Apply(key.Secret); err != nil || key.Secret == "" {
			e.keyErr = hint.New("the secret does not fit this scheme, which uses it "+chain.Describe(),
				cmp.Or(e.scheme.Key.About, "copy it again from the provider's dashboard"))
			return
		}
	}
	e.key = key
}

// keyless reports whether the scheme is running, as it may, without a key.
func (e *evaluation) keyless() bool {
	return e.scheme.Key.Optional && errors.Is(e.keyErr, keys.ErrNoKey)
}

func (e *evaluation) chooseFields() []message.Field {
	m := e.message
	switch e.scheme.Fields.From {
	case "body":
		return m.Fields
	case "query":
		if m.URL != "" {
			return m.Query
		}
	case "both":
		return slices.Concat(m.Query, m.Fields)
	}
	return m.Params()
}

// needFields records the fault of a body that has no readable fields.
func (e *evaluation) needFields() {
	if e.scheme.Fields.From != "query" || e.message.URL == "" {
		e.fail(e.message.FieldsErr)
	}
}

// one returns the last of the values, which is the one that most parsers keep.
func (e *evaluation) one(what string, values []message.Value) (message.Value, bool) {
	if len(values) == 0 {
		return message.Value{}, false
	}
	if len(values) > 1 {
		e.note("The " + what + " is repeated, and the last was used. The receiver may read another.")
	}
	return values[len(values)-1], true
}

// build makes the string to sign.
func (e *evaluation) build() Text {
	text := e.expand(e.scheme.String)
	if e.scheme.Transform != "" {
		chain, err := filter.Parse(e.scheme.Transform)
		e.fail(err)
		text = e.rewrite(text, chain.Apply)
	}
	if label, _ := e.attempt(e.scheme.Charset); label != "" {
		set, err := charset.Find(label)
		if e.fail(err); !set.IsUTF8() {
			e.note("The string is signed in " + set.Name + ", as the message asks.")
			text = e.rewrite(text, set.Encode)
		}
	}
	return text
}

// rewrite changes a text span by span, so that secrets stay marked.
func (e *evaluation) rewrite(text Text, change func(string) (string, error)) Text {
	return text.Map(func(s Span) string {
		if s.Role == Missing {
			return text.Of(s)
		}
		changed, err := change(text.Of(s))
		if e.fail(err); s.Role == Secret {
			e.keep(changed)
		}
		return changed
	})
}
