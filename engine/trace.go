package engine

import "sigscope/engine/keys"

// A Verdict is the outcome of a verification.
type Verdict string

// The verdicts. Match means that the scheme accepts the message exactly as given, and that
// what a receiver will read is what was signed. See [Trace.Cautions] for what may qualify it.
const (
	Unchecked Verdict = "unchecked"
	Match     Verdict = "match"
	Mismatch  Verdict = "mismatch"
)

// MaxParams is how many fields a trace describes one by one. Any more are signed
// all the same, but share one span, so that memory stays in line with the message.
const MaxParams = 20_000

// A Trace records one run of a scheme. It holds secrets in the clear: pass what
// you show through [Trace.Secrets].
type Trace struct {
	Scheme *Scheme
	Steps  []Step

	Params          []Param // the signed ones in order, then those left out; up to [MaxParams] of each
	Signed, LeftOut int     // how many there are of each
	String          Text    // before any hashing; it has Missing spans if incomplete
	Digest          string  // what is signed, where that is not the string itself
	Algorithm       string
	Signature       string   // computed; empty with only a public key
	Received        []string // found in the message, a matching one first
	Verdict         Verdict
	Objection       string   // why a message is a mismatch although its signature may be right
	Cautions        []string // what qualifies a match, such as a field that is not signed
	Age             string   // of the message's timestamp, as a phrase

	Key        keys.Key          // the one that was used; its Kind is "" if none was
	Inputs     map[string]string // the value found for each of [Scheme.Needs]
	Overridden []string          // those that the message has too, with another value; "signature" among them
	Secrets    Secrets
	Notes      []string
	Err        error // why the job could not be done

	compiled *compiled
	items    []signedItem
	shown    *item // the one that the steps are of
}

// Complete reports whether the string to sign could be made in full.
func (t *Trace) Complete() bool { return t.Step(StringStep) != nil && !t.String.Has(Missing) }

// Subject returns the input narrowed to what the steps show: the parts given
// separately are in the message, and its fields are those of one item, unwrapped.
// Running the scheme on it gives the same string.
func (t *Trace) Subject() Input {
	m := *t.shown.message
	if t.shown.wrapped || t.shown.path != "" {
		m.Fields = t.shown.fields
		m.Query = nil
	}
	in := t.shown.in
	in.Message = &m
	in.Vars = nil
	for name, value := range t.Inputs {
		_, declared := t.Scheme.Inputs[name]
		// A response cannot hold the method and URL of its request.
		ofTheRequest := m.Status != "" && m.Header(name) == nil
		if declared || ofTheRequest {
			in = in.WithVar(name, value)
		}
	}
	return in
}

// Step returns the step with the given name, or nil.
func (t *Trace) Step(name string) *Step {
	for i := range t.Steps {
		if t.Steps[i].Name == name {
			return &t.Steps[i]
		}
	}
	return nil
}

// The names of steps, in their order.
const (
	ParamsStep    = "params"
	StringStep    = "string"
	DigestStep    = "digest"
	SignatureStep = "signature"
	VerdictStep   = "verdict"
)

// A Step is one stage of a scheme.
type Step struct {
	Name  string
	Title string
	Why   string // what happens, and why
	Text  Text   // its result; for the params step, see [Trace.Params]
}

// A Param is a field as the scheme sees it.
type Param struct {
	Name    string // its path, if nested
	Value   string // as signed
	LeftOut string // the reason, if it is not signed
	Change  string // how Value differs from the message
	Role    Role   // Pair, Secret or Missing
}
