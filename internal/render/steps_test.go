package render_test

import (
	"testing"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/internal/render"
	"sigscope/internal/sampletest"
	"sigscope/samples"
)

func TestStep(t *testing.T) {
	stringStep := engine.Step{
		Name:  engine.StringStep,
		Title: "String",
		Why:   "Join them.",
		Text:  engine.Text{Value: "a=1"},
	}
	tests := []struct {
		name    string
		step    engine.Step
		detail  render.Detail
		outcome samples.Outcome
		want    []string
	}{
		{name: "with its size", step: stringStep, want: []string{"1 String  3 bytes", "    a=1"}},
		{
			name:   "explained, on a page that wraps",
			step:   stringStep,
			detail: render.Detail{Why: true, MaxRows: 2},
			want:   []string{"1 String     3 bytes", "  Join them.", "    a=1"},
		},
		{
			name:    "as in the sample",
			step:    stringStep,
			outcome: samples.Outcome{Step: engine.StringStep, Want: "a=1", Got: "a=1"},
			want:    []string{"1 String  = sample", "    a=1"},
		},
		{
			name:    "not as in the sample",
			step:    stringStep,
			outcome: samples.Outcome{Step: engine.StringStep, Want: "a=2", Got: "a=1"},
			want:    []string{"1 String  ≠ sample", "    a=1"},
		},
		{
			name:    "a verdict is never marked as the sample's",
			step:    engine.Step{Name: engine.VerdictStep, Title: "Verify"},
			outcome: samples.Outcome{Step: engine.VerdictStep, Want: "mismatch", Got: "mismatch"},
			want:    []string{"1 Verify", "    ✗ signature does not match"},
		},
		{
			name: "without a value",
			step: engine.Step{Name: engine.DigestStep, Title: "MD5"},
			want: []string{"1 MD5", "    not yet"},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			trace := signedTrace(t, "a=1")
			trace.String = stringStep.Text
			trace.Verdict = engine.Mismatch
			trace.Steps = []engine.Step{test.step}

			page := newPage(20, test.detail)
			page.Step(trace, 0, []samples.Outcome{test.outcome})
			checkRows(t, page, test.want)
		})
	}
}

func signedTrace(t *testing.T, message string) *engine.Trace {
	t.Helper()
	return engine.Sign(sampletest.Scheme(t, "cpay/request"), sampletest.Input(t, message, secret))
}

func TestVerdictStep(t *testing.T) {
	tests := []struct {
		name   string
		trace  engine.Trace
		spaced bool
		want   []string
	}{
		{
			name:   "a match comes first",
			trace:  engine.Trace{Verdict: engine.Match, Received: []string{"aa"}},
			spaced: true,
			want:   []string{"    ✓ signature matches", "    received aa"},
		},
		{
			name:  "a match stands alone on a tight page",
			trace: engine.Trace{Verdict: engine.Match, Received: []string{"aa"}},
			want:  []string{"    ✓ signature matches"},
		},
		{
			name:  "a mismatch follows three signatures at most",
			trace: engine.Trace{Verdict: engine.Mismatch, Received: []string{"aa", "bb ", "cc", "dd"}},
			want:  []string{"    received aa", "    received bb·", "    received cc", "    ✗ signature does not match"},
		},
		{
			name:  "an objection and an age",
			trace: engine.Trace{Verdict: engine.Unchecked, Objection: "the hash is wrong", Age: "timestamp 2 days old"},
			want:  []string{"    not checked", "    The hash is wrong.", "    timestamp 2 days old"},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.trace.Steps = []engine.Step{{Name: engine.VerdictStep, Title: "Verify"}}
			page := newPage(40, render.Detail{Spaced: test.spaced})
			page.Step(&test.trace, 0, nil)
			checkRows(t, page, append([]string{"1 Verify"}, test.want...))
		})
	}
}

func TestStepsEndAtTheSignatureIfThereIsNothingToVerify(t *testing.T) {
	trace := &engine.Trace{
		Steps: []engine.Step{{Name: engine.SignatureStep, Title: "Sign"}, {Name: engine.VerdictStep, Title: "Verify"}},
		Err:   keys.ErrNoKey,
	}
	page := newPage(40, render.Detail{})
	page.Steps(trace, nil)
	checkRows(t, page, []string{"1 Sign", "    not yet"})

	trace.Received = []string{"aa"}
	page = newPage(40, render.Detail{})
	page.Steps(trace, nil)
	checkRows(t, page, []string{"1 Sign", "    not yet", "2 Verify", "    received aa", "    not checked"})
}
