package engine

import (
	"cmp"
	"fmt"
	"slices"

	"sigscope/engine/hint"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/encoding"
	"sigscope/engine/internal/filter"
	"sigscope/engine/keys"
)

// Sign computes the signature of a message. It ignores any that the message has.
func Sign(s *Scheme, in Input) *Trace { return run(s, in, true) }

// Verify checks the signature of a message, and never changes the message.
func Verify(s *Scheme, in Input) *Trace {
	t := run(s, in, false)
	for _, name := range s.Tolerates {
		dialect, err := s.WithDialect(name)
		if t.Verdict != Mismatch || err != nil || dialect == s {
			break
		}
		if other := run(dialect, in, false); other.Verdict == Match {
			other.Scheme = s
			other.Notes = append(other.Notes, "It matches as the provider's SDK also tries it. "+dialect.About)
			return other
		}
	}
	return t
}

// Received returns the signatures that the input has for a scheme, if any.
func Received(s *Scheme, in Input) []string {
	in.Keys = keys.Ring{}
	for _, item := range newEvaluation(s, in, false, false).split() {
		if signatures, _ := item.received(); signatures != nil {
			return signatures
		}
	}
	return nil
}

// StringToSign returns just the string, of the first item if there are several.
// It is the fast way to try many schemes. Without a key, a string that needs one
// has a Missing span in its place.
func StringToSign(s *Scheme, in Input) (Text, error) {
	e := newEvaluation(s, in, false, false).split()[0]
	text := e.build()
	return text, e.fault()
}

func run(s *Scheme, in Input, sign bool) *Trace {
	items := newEvaluation(s, in, sign, true).split()
	var t *Trace
	shown, failed := 0, 0
	for i, item := range items {
		next := item.trace(sign)
		if next.Err != nil && next.Received == nil && next.Complete() && next.Key.Kind != "" && !sign && len(items) > 1 {
			next.Err, next.Verdict, next.Objection = nil, Mismatch, "this item has no signature"
		}
		if next.Verdict != Match {
			failed++
		}
		if t == nil || severity(next) > severity(t) {
			t, shown = next, i
		}
	}
	if t.items, t.shown = items, items[shown]; len(items) > 1 {
		note := fmt.Sprintf("The message has %d items, each signed on its own. The steps show item %d.", len(items), shown+1)
		if t.Verdict != Unchecked {
			note += fmt.Sprintf(" Matching items: %d of %d.", len(items)-failed, len(items))
		}
		t.Notes = append(t.Notes, note)
	}
	if t.Steps != nil && t.shown.fault() == nil {
		t.Notes = append(t.Notes, disagreements(s, t.Subject(), t.String)...)
	}
	t.describe(sign)
	return t
}

// severity ranks the items of a message: the worst decides the verdict.
func severity(t *Trace) int {
	switch {
	case t.Verdict == Mismatch:
		return 2
	case t.Err != nil:
		return 1
	}
	return 0
}

func (e *evaluation) trace(sign bool) *Trace {
	t := &Trace{Scheme: e.scheme, Verdict: Unchecked, Key: e.key, String: e.build()}
	received, objection := e.received()
	a := e.chooseAlgorithm(received)
	t.Algorithm = a.Name()
	if !sign {
		t.Received, t.Objection = received, objection
		t.Objection = cmp.Or(t.Objection, e.objection, e.runChecks())
		t.Age = e.age()
	}
	if t.Err = e.fault(); e.err == nil {
		t.Steps = []Step{{Name: StringStep}}
		t.Params = e.paramsOf(t.String)
		t.Signed, t.LeftOut = e.signed, e.leftOut
	} else {
		t.String = Text{}
	}
	if t.Err == nil {
		t.Err = e.seal(t, a, sign)
	}
	e.noteBody(t)
	t.Inputs = e.foundInputs()
	t.Secrets, t.Overridden = e.secrets, e.overridden
	t.Notes = slices.Concat(e.message.Notes, e.notes)
	if e.scheme.Warning != "" {
		t.Notes = append(t.Notes, e.scheme.Warning)
	}
	return t
}

// seal takes the steps from the string onwards.
func (e *evaluation) seal(t *Trace, a algorithm.Algorithm, sign bool) error {
	signed := t.String.Value
	if e.scheme.Digest != "" && !t.String.Has(Missing) {
		chain, err := filter.Parse(e.scheme.Digest)
		if err == nil {
			signed, err = chain.Apply(signed)
		}
		if err != nil {
			return err
		}
		if t.Digest = signed; chain.Binary() {
			t.Digest = fmt.Sprintf("%x", signed)
		}
	}
	key, err := e.signingKey()
	if err != nil {
		return err
	}
	if a.Family == algorithm.Plain && !e.keyless() && !t.String.Has(Secret) {
		return hint.New("the secret took no part in this string, so anyone could make its hash", "check that the message has fields to sign")
	}
	code, ok := encoding.Find(e.scheme.Signature.Encoding)
	if !ok {
		return e.scheme.Validate()
	}
	if a.KeyKind() == keys.Secret || sign {
		signature, err := a.Sign(key, []byte(signed))
		if err != nil {
			return err
		}
		t.Signature = code.Encode(signature)
		e.signature = t.Signature
	}
	if sign {
		return nil
	}
	if t.Received == nil {
		if e.scheme.Signature.Field != "" && e.message.FieldsErr != nil {
			return e.message.FieldsErr
		}
		return e.scheme.Signature.errAbsent()
	}
	e.judge(t, a.Verifier(key, []byte(signed)))
	if key.Private != nil {
		e.note("The key is a private one, so its public half did the checking.")
		if signature, err := a.Sign(key, []byte(signed)); err == nil {
			t.Signature = code.Encode(signature)
		}
	}
	return nil
}

func (e *evaluation) judge(t *Trace, verify func([]byte) bool) {
	t.Verdict = Mismatch
	for i, text := range t.Received {
		signature, instead, ok := e.scheme.Signature.Decode(text)
		if !ok || !verify(signature) || t.Objection != "" {
			continue
		}
		if instead != "" {
			code, _ := encoding.Find(e.scheme.Signature.Encoding)
			e.note("The signature is written as " + instead + ". That was accepted, but the provider's guide asks for " + code.About + ".")
		}
		if len(t.Received) > 1 {
			e.note(fmt.Sprintf("The message carries %d signatures, and number %d matches.", len(t.Received), i+1))
		}
		t.Verdict, t.Received[0], t.Received[i] = Match, text, t.Received[0]
		return
	}
	if len(t.Received) > 1 && t.Objection == "" {
		e.note(fmt.Sprintf("The message carries %d signatures, and none matches.", len(t.Received)))
	}
}

// foundInputs returns what each need resolved to, for a screen to show.
func (e *evaluation) foundInputs() map[string]string {
	probe := *e
	probe.explain, probe.missing = false, nil
	found := map[string]string{}
	for _, need := range e.scheme.Needs() {
		source := need.Name
		if need.Header {
			source = "header." + source
		} else if source == "path" {
			source = "target"
		}
		if value, ok := probe.attempt("{" + source + "}"); ok {
			found[need.Name] = value
		}
		if need.Secret {
			e.keep(found[need.Name])
		}
	}
	return found
}
