package cli

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/hint"
	"sigscope/internal/glyph"
	"sigscope/internal/prose"
	"sigscope/job"
)

// A report is what --json prints. docs/commands.md describes its members.
type report struct {
	Profile    string      `json:"profile"`
	Dialect    string      `json:"dialect"`
	Form       string      `json:"form,omitempty"`
	Candidates []candidate `json:"candidates,omitempty"`
	Steps      []step      `json:"steps"`
	Params     []param     `json:"params,omitempty"`
	Notes      []string    `json:"notes"`
	stringToSign
	Digest    string         `json:"digest,omitempty"`
	Signature string         `json:"signature,omitempty"`
	Received  string         `json:"received,omitempty"`
	Verdict   engine.Verdict `json:"verdict"`
	Objection string         `json:"objection,omitempty"`
	Age       string         `json:"age,omitempty"`
	Message   string         `json:"message,omitempty"`

	Difference *difference `json:"difference,omitempty"`
	Causes     []cause     `json:"causes,omitzero"`
	Findings   []string    `json:"findings,omitempty"`
	Hints      []string    `json:"hints,omitzero"`
	Tried      int         `json:"tried,omitempty"`
	Stopped    bool        `json:"stopped,omitempty"`
	Source     string      `json:"source,omitempty"`
	Unsettled  []string    `json:"unsettled,omitempty"`

	Error string `json:"error,omitempty"`
	Hint  string `json:"hint,omitempty"`
}

type stringToSign struct {
	Text *string `json:"string_to_sign,omitempty"`
	Hex  string  `json:"string_to_sign_hex,omitempty"`
}

type candidate struct {
	Profile string `json:"profile"`
	Why     string `json:"why"`
}

type step struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	Why   string `json:"why"`
	Value string `json:"value"`
}

type param struct {
	Name    string `json:"name"`
	Value   string `json:"value"`
	LeftOut string `json:"left_out,omitempty"`
}

type cause struct {
	Kinds   []string `json:"kinds"`
	Summary string   `json:"summary"`
	Fix     string   `json:"fix"`
	stringToSign
}

func newReport() *report {
	return &report{Steps: []step{}, Notes: []string{}, Verdict: engine.Unchecked}
}

// textOrHex never lets JSON replace a byte. Hex could not be masked, so a string
// that needs it and holds a secret is given only when revealed.
func textOrHex(text engine.Text, secrets engine.Secrets) stringToSign {
	shown := secrets.HideText(text).Value
	switch {
	case utf8.ValidString(shown):
		return stringToSign{Text: &shown}
	case shown == text.Value:
		return stringToSign{Hex: hex.EncodeToString([]byte(shown))}
	}
	return stringToSign{}
}

// readable spells out bytes that JSON cannot hold.
func readable(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return glyph.Safe(text)
}

func hideAll(texts []string, secrets engine.Secrets) []string {
	hidden := make([]string, len(texts))
	for i, text := range texts {
		hidden[i] = readable(secrets.Hide(text))
	}
	return hidden
}

func reportOf(result job.Result, secrets engine.Secrets) *report {
	r := newReport().failed(result.Err, secrets)
	r.Notes = hideAll(result.Notes(), secrets)
	if result.Scheme != nil {
		r.Profile, r.Dialect = result.Scheme.Name, result.Scheme.Dialect
	}
	if m := result.Input.Message; m != nil {
		r.Form = m.Form
	}
	for _, c := range result.Candidates {
		r.Candidates = append(r.Candidates, candidate{c.Scheme.Name, c.Why()})
	}
	if result.Trace != nil {
		r.addTrace(result.Trace, secrets)
	}
	return r
}

func (r *report) failed(err error, secrets engine.Secrets) *report {
	if err != nil {
		r.Error, r.Hint = readable(secrets.Hide(err.Error())), hint.Of(err)
	}
	return r
}

func (r *report) addTrace(t *engine.Trace, secrets engine.Secrets) {
	r.Digest, r.Signature, r.Verdict, r.Objection, r.Age = t.Digest, t.Signature, t.Verdict, secrets.Hide(t.Objection), t.Age
	if t.Age != "" {
		r.Notes = append(r.Notes, prose.Sentence(t.Age))
	}
	if t.Received != nil {
		r.Received = readable(secrets.Hide(t.Received[0]))
	}
	if t.Complete() {
		r.stringToSign = textOrHex(t.String, secrets)
	}
	if max(t.Signed, t.LeftOut) > engine.MaxParams {
		r.Notes = append(r.Notes, fmt.Sprintf("Of %d signed fields and %d left out, the first %d of each are listed.", t.Signed, t.LeftOut, engine.MaxParams))
	}
	var signed strings.Builder
	r.Params = make([]param, len(t.Params))
	for i, p := range t.Params {
		if r.Params[i] = (param{readable(secrets.Hide(p.Name)), readable(secrets.Hide(p.Value)), p.LeftOut}); p.Role == engine.Secret && secrets != nil {
			r.Params[i].Value = engine.Mask
		}
		if p.LeftOut == "" {
			signed.WriteString(prose.If(i > 0, ", ") + r.Params[i].Name)
		}
	}
	for _, s := range t.Steps {
		value := signed.String()
		if s.Name == engine.StringStep && r.Text != nil {
			value = *r.Text
		} else if s.Name != engine.ParamsStep {
			value = readable(secrets.HideText(s.Text).Value)
		}
		r.Steps = append(r.Steps, step{s.Name, s.Title, s.Why, value})
	}
}

func (r *report) addDiagnosis(found diagnose.Report, secrets engine.Secrets) {
	r.Causes, r.Tried, r.Stopped = []cause{}, found.Tried, found.Stopped
	r.Findings, r.Hints = hideAll(found.Findings, secrets), hideAll(found.Hints, secrets)
	for _, c := range found.Causes {
		next := cause{Kinds: c.Kinds, Summary: readable(secrets.Hide(c.Summary)), Fix: readable(secrets.Hide(c.Fix))}
		if !slices.Equal(c.Kinds, []string{"wrong-key"}) || c.String.Value != "" {
			next.stringToSign = textOrHex(c.String, secrets)
		}
		r.Causes = append(r.Causes, next)
	}
	if found.Stopped {
		r.Notes = append(r.Notes, found.Effort())
	}
}
