package samples

import (
	"slices"
	"strings"

	"sigscope/engine"
)

// An Outcome compares one step with the sample.
type Outcome struct {
	Step      string
	Want, Got string // these may hold secrets
}

// Equal reports whether the step is as the sample has it.
func (o Outcome) Equal() bool { return o.Want == o.Got }

// Compare returns an outcome for each step that the sample has a value for.
func (s *Sample) Compare(t *engine.Trace) []Outcome {
	want := s.Expect
	got := valuesOf(t)
	if want.String == withPlaceholders(t.String) {
		got.String = want.String
	}
	if got.Signature == "" && t.Verdict == engine.Match { // a public key cannot compute it
		got.Signature = t.Received[0]
	}

	var outcomes []Outcome
	if want.Signed != nil || want.LeftOut != nil {
		outcomes = append(outcomes, compareParams(want, got))
	}
	later := []Outcome{
		{Step: engine.StringStep, Want: want.String, Got: got.String},
		{Step: engine.DigestStep, Want: want.Digest, Got: got.Digest},
		{Step: engine.SignatureStep, Want: want.Signature, Got: got.Signature},
		{Step: engine.VerdictStep, Want: string(want.Verdict), Got: string(t.Verdict)},
	}
	for _, outcome := range later {
		if outcome.Want != "" {
			outcomes = append(outcomes, outcome)
		}
	}
	return outcomes
}

// compareParams passes over whichever of the two lists the sample does not have.
func compareParams(want, got Expect) Outcome {
	if want.Signed == nil {
		got.Signed = nil
	}
	if want.LeftOut == nil {
		got.LeftOut = nil
	}
	return Outcome{Step: engine.ParamsStep, Want: describeParams(want), Got: describeParams(got)}
}

// describeParams sorts the names that were left out, since their order means nothing.
func describeParams(e Expect) string {
	leftOut := slices.Sorted(slices.Values(e.LeftOut))
	return "signed: " + strings.Join(e.Signed, " ") + "; left out: " + strings.Join(leftOut, " ")
}

// valuesOf returns what a sample would expect of a trace.
func valuesOf(t *engine.Trace) Expect {
	values := Expect{String: t.String.Value, Digest: t.Digest, Signature: t.Signature}
	if t.Verdict != engine.Unchecked {
		values.Verdict = t.Verdict
	}
	for _, param := range t.Params {
		if param.LeftOut == "" {
			values.Signed = append(values.Signed, param.Name)
		} else {
			values.LeftOut = append(values.LeftOut, param.Name)
		}
	}
	return values
}

// withPlaceholders returns a string with a name such as <key> for each secret.
func withPlaceholders(text engine.Text) string {
	replaced := text.Map(func(span engine.Span) string {
		if span.Role == engine.Secret {
			return "<" + span.Label + ">"
		}
		return text.Of(span)
	})
	return replaced.Value
}
