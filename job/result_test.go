package job_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/job"
)

func TestSecrets(t *testing.T) {
	const (
		envFile = "REGION=eu-west\nCPAY_SECRET=" + secret + "\n"
		text    = "eu-west " + secret
		masked  = "eu-west " + engine.Mask
	)
	tests := []struct {
		name string
		job  job.Job
		want string
	}{
		{name: "the key that was used", job: job.Job{Profile: "cpay", Key: secret}, want: masked},
		{name: "the key although no scheme ran", job: job.Job{Profile: "nobody", Key: secret}, want: masked},
		{
			name: "of an env file, just the entry that was used",
			job:  job.Job{Profile: "cpay", Key: envFile, KeyOptions: keys.Options{File: true}},
			want: masked,
		},
		{name: "no key", job: job.Job{Profile: "cpay"}, want: text},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.job.Message = order
			secrets := test.job.Sign().Secrets()
			if got := secrets.Hide(text); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
			if secrets == nil {
				t.Error("the secrets are nil, which reveals the secret spans of a string")
			}
		})
	}
}

func TestNotes(t *testing.T) {
	anotherEvent := []message.Header{{Name: "X-GitHub-Event", Value: "push"}}
	tests := []struct {
		name      string
		job       job.Job
		wantFirst string // its start, or "" for no notes
	}{
		{name: "nothing to say", job: job.Job{Profile: "github", Message: gitHubDelivery}},
		{
			name:      "the trace's",
			job:       job.Job{Profile: "cpay", Message: signedOrder},
			wantFirst: "The provider's own code",
		},
		{
			name:      "the message's, although no scheme ran",
			job:       job.Job{Profile: "nobody", Message: gitHubDelivery, Headers: anotherEvent},
			wantFirst: "The header X-GitHub-Event",
		},
		{name: "the detection", job: job.Job{Message: gitHubDelivery}, wantFirst: "Detected github/webhook: "},
		{name: "no detection that failed", job: job.Job{Message: "colour=red"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.job.Key = secret
			notes := test.job.Verify().Notes()
			if test.wantFirst == "" && len(notes) > 0 {
				t.Errorf("unexpected notes: %q", notes)
			}
			if !strings.HasPrefix(strings.Join(notes, " "), test.wantFirst) {
				t.Errorf("the notes are %q, want %q first", notes, test.wantFirst)
			}
		})
	}
}

func TestOnlyAMismatchIsDiagnosed(t *testing.T) {
	tests := []struct {
		name      string
		job       job.Job
		wantCause bool
	}{
		{name: "a mismatch", job: job.Job{Profile: "cpay", Key: secret, Signature: keptEmpty}, wantCause: true},
		{name: "a match", job: job.Job{Profile: "cpay", Key: secret, Signature: cpaySignature}},
		{name: "no key", job: job.Job{Profile: "cpay", Signature: keptEmpty}},
		{name: "no scheme", job: job.Job{Profile: "nobody", Key: secret, Signature: keptEmpty}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.job.Message = order
			report := test.job.Verify().Diagnose(t.Context(), nil)
			hasCause := len(report.Causes) > 0
			searched := report.Tried > 0
			if hasCause != test.wantCause || searched != test.wantCause {
				t.Errorf("%d causes in %d trials", len(report.Causes), report.Tried)
			}
		})
	}
}

func TestDiagnoseTellsItsProgress(t *testing.T) {
	result := job.Job{Profile: "cpay", Message: signedOrder, Key: "another-secret"}.Verify()
	var told atomic.Bool
	result.Diagnose(t.Context(), func(int) { told.Store(true) })
	if !told.Load() {
		t.Error("progress was never called")
	}
}
