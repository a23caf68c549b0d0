// Package job takes what the user gave, chooses a scheme and runs it. The command
// line and the workbench both go through it, so they never disagree.
package job

import (
	"slices"
	"time"

	"sigscope/engine"
	"sigscope/engine/detect"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/profiles"
	"sigscope/samples"
)

// ErrEmpty is the error of a job that has no message yet.
var ErrEmpty = hint.New("the message is empty", "give it in a file, or on standard input")

// A Job is everything that the user gave.
type Job struct {
	Profile, Dialect string // no profile means: detect one
	Message          string
	Reading          message.Options
	Headers          []message.Header
	Key              string
	KeyOptions       keys.Options
	Signature        string
	Vars             map[string]string
	Fresh            bool
	Now              time.Time
}

// FromSample returns the job that a sample describes.
func FromSample(s *samples.Sample) Job {
	return Job{
		Profile: s.Profile, Dialect: s.Dialect, Message: s.Message, Reading: message.Options{Form: s.Form, Charset: s.Charset},
		Key: s.Key, KeyOptions: keys.Options{File: s.KeyFile != ""}, Signature: s.Signature, Vars: s.Vars,
	}
}

// Mode is what to do with a job.
type Mode int

// The modes. Either verifies a message that has a signature, and signs any other.
const (
	Sign Mode = iota
	Verify
	Either
)

// A Result is how far a job got.
type Result struct {
	Input    engine.Input
	Scheme   *engine.Scheme   // nil if none could be chosen
	Siblings []*engine.Scheme // all those of its profile
	Trace    *engine.Trace    // nil if the scheme did not run

	Detected   bool               // the user named no profile
	Candidates []detect.Candidate // if so, the best first

	Err error // the trace's, or what came before it
}

// Secrets returns what to hide. Before a scheme has run, that is every secret given.
func (r Result) Secrets() engine.Secrets {
	secrets := engine.Secrets{}
	if r.Trace != nil {
		secrets = secrets.With(r.Trace.Secrets...)
	}
	all, _ := r.Input.Keys.All()
	for _, key := range all {
		if key.Variable == "" {
			secrets = secrets.With(key.Secret)
		}
	}
	return secrets
}

// Input reads the message and the key.
func (j Job) Input() (engine.Input, error) {
	return j.input(keys.Read(j.Key, j.KeyOptions))
}

func (j Job) input(ring keys.Ring) (engine.Input, error) {
	in := engine.Input{Keys: ring, Signature: j.Signature, Vars: j.Vars, Now: j.Now}
	m, err := message.Read(j.Message, j.Reading)
	if err != nil {
		return in, err
	}
	for _, h := range j.Headers {
		if old := m.Header(h.Name); old != nil && !slices.Equal(old, []string{h.Value}) {
			m.Notes = append(m.Notes, "The header "+h.Name+" given separately was used instead of the message's own.")
		}
		m = m.WithHeader(h.Name, h.Value)
	}
	in.Message = m
	return in, nil
}

// Run does the job.
func (j Job) Run(library *profiles.Library, mode Mode) Result {
	return j.RunWith(library, keys.Read(j.Key, j.KeyOptions), mode)
}

// RunWith is Run for a caller that has read the key already.
func (j Job) RunWith(library *profiles.Library, ring keys.Ring, mode Mode) Result {
	r := j.attempt(library, ring, mode)
	if mode == Sign || j.Reading.Form != "" || r.matches() || !wasTakenApart(r.Input.Message, j.Message) {
		return r
	}
	// What looked like a log line or a dump may be the very body that was signed.
	j.Reading.Form = "raw"
	if raw := j.attempt(library, ring, mode); raw.matches() && raw.Scheme.SignsRawBody() {
		return raw
	}
	return r
}

func (r Result) matches() bool { return r.Trace != nil && r.Trace.Verdict == engine.Match }

func wasTakenApart(m *message.Message, text string) bool {
	return m != nil && m.Method == "" && m.Status == "" && (m.Body != text || m.Lost != "")
}

func (j Job) attempt(library *profiles.Library, ring keys.Ring, mode Mode) Result {
	r := Result{Detected: j.Profile == ""}
	var readErr error
	r.Input, readErr = j.input(ring)
	if r.Err = j.choose(library, &r); readErr != nil && (r.Err == nil || r.Detected) {
		r.Err = readErr
	}
	if r.Err == nil && j.Fresh {
		r.Input, r.Err = engine.Freshen(r.Scheme, r.Input)
	}
	if r.Err == nil && lacksMessage(r.Scheme, r.Input) {
		r.Err = ErrEmpty
	}
	if r.Err != nil {
		return r
	}
	r.Trace = run(r.Scheme, r.Input, mode)
	if r.Detected && r.matches() && r.Trace.Key.Kind == "" {
		r.Trace.Verdict, r.Trace.Err = engine.Unchecked, hint.New("no key was given, so nothing has been verified",
			"give the key; if the account has none, name the scheme with -p "+r.Scheme.Name)
	}
	r.Err = r.Trace.Err
	return r
}

// lacksMessage tells an empty paste from a request that has no body.
func lacksMessage(s *engine.Scheme, in engine.Input) bool {
	return in.Message.Form == "empty" && len(in.Message.Fields) == 0 && s.Uses("fields") && len(in.Vars)+len(in.Message.Headers) == 0
}

func run(s *engine.Scheme, in engine.Input, mode Mode) *engine.Trace {
	if mode == Either {
		_, cannotSign := in.Keys.Pick(s.Wants(true))
		_, cannotVerify := in.Keys.Pick(s.Wants(false))
		if mode = Sign; cannotSign != nil && cannotVerify == nil || engine.Received(s, in) != nil {
			mode = Verify
		}
	}
	if mode == Sign {
		return engine.Sign(s, in)
	}
	return engine.Verify(s, in)
}

// Notes returns the detection and every warning.
func (r Result) Notes() []string {
	var notes []string
	if detection := r.detection(); detection != "" {
		notes = append(notes, detection)
	}
	switch {
	case r.Trace != nil:
		return append(notes, r.Trace.Notes...)
	case r.Input.Message != nil:
		return append(notes, r.Input.Message.Notes...)
	}
	return notes
}
