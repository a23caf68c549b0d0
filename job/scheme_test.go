package job_test

import (
	"strings"
	"testing"

	"sigscope/job"
)

func TestChoiceOfScheme(t *testing.T) {
	const refund = "refund_id=7&refund_mac=" + keptEmpty
	tests := []struct {
		name        string
		job         job.Job
		wantScheme  string
		wantDialect string
	}{
		{
			name:       "a scheme that is named, whatever the message looks like",
			job:        job.Job{Profile: "acme/payout", Message: refund},
			wantScheme: "acme/payout",
		},
		{
			name:       "the first of a provider, if nothing points to another",
			job:        job.Job{Profile: "acme", Message: order},
			wantScheme: "acme/payout",
		},
		{
			name:       "the one of a provider that fits",
			job:        job.Job{Profile: "acme", Message: refund},
			wantScheme: "acme/refund",
		},
		{
			name:        "the one of a provider that has the dialect",
			job:         job.Job{Profile: "acme", Dialect: "old", Message: order},
			wantScheme:  "acme/refund",
			wantDialect: "old",
		},
		{
			name:       "a scheme of a file",
			job:        job.Job{Profile: "testdata/acme.toml/refund", Message: order},
			wantScheme: "acme/refund",
		},
		{
			name:       "detected by its headers, although the key is wrong",
			job:        job.Job{Message: gitHubDelivery, Key: "another-secret"},
			wantScheme: "github/webhook",
		},
		{
			name:       "detected because it verifies",
			job:        job.Job{Message: signedOrder, Key: secret},
			wantScheme: "cpay/request",
		},
		{
			name:        "detected, in the dialect that is named",
			job:         job.Job{Dialect: "php", Message: signedOrder, Key: secret},
			wantScheme:  "cpay/request",
			wantDialect: "php",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			result := test.job.Run(withAcme, job.Verify)
			if result.Scheme == nil {
				t.Fatalf("no scheme: %v", result.Err)
			}
			if result.Scheme.Name != test.wantScheme || result.Scheme.Dialect != test.wantDialect {
				t.Errorf("got %s in the dialect %q", result.Scheme.Name, result.Scheme.Dialect)
			}
			if wantDetected := test.job.Profile == ""; result.Detected != wantDetected {
				t.Errorf("Detected is %t", result.Detected)
			}
		})
	}
}

func TestSiblingsAreTheWholeProfile(t *testing.T) {
	result := job.Job{Profile: "acme/refund", Message: order}.Run(withAcme, job.Sign)
	var names []string
	for _, sibling := range result.Siblings {
		names = append(names, sibling.Name)
	}
	if got := strings.Join(names, " "); got != "acme/payout acme/refund" {
		t.Errorf("the siblings are %s", got)
	}
}

func TestUnsureDetectionOffersCandidatesAndRunsNone(t *testing.T) {
	result := job.Job{Message: signedOrder, Key: "another-secret"}.Verify()
	checkError(t, result.Err, "it is not clear which scheme this is")
	if result.Scheme != nil || result.Trace != nil {
		t.Errorf("%v was chosen", result.Scheme)
	}
	if count := len(result.Candidates); count < 2 || count > 5 {
		t.Errorf("there are %d candidates, want 2 to 5", count)
	}
}

func TestLookalike(t *testing.T) {
	padding := strings.Repeat(" ", 64<<10)
	tests := []struct {
		name string
		job  job.Job
		want string
	}{
		{
			name: "another provider's message",
			job:  job.Job{Profile: "cpay", Message: gitHubDelivery},
			want: "github/webhook",
		},
		{
			name: "a signature given apart does not hide it",
			job:  job.Job{Profile: "acme", Message: signedOrder, Signature: "00"},
			want: "cpay/request",
		},
		{name: "the choice matches", job: job.Job{Profile: "github", Message: gitHubDelivery}},
		{name: "the same provider", job: job.Job{Profile: "github", Message: gitHubDelivery + "changed"}},
		{name: "nothing was chosen", job: job.Job{Message: gitHubDelivery + "changed"}},
		{name: "an unknown profile", job: job.Job{Profile: "nobody", Message: gitHubDelivery}},
		{name: "detection is unsure", job: job.Job{Profile: "github", Message: order + "&sign=" + payloadSignature}},
		{name: "too large to try", job: job.Job{Profile: "cpay", Message: gitHubDelivery + padding}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.job.Key = secret
			result := test.job.Run(withAcme, job.Verify)
			if got := test.job.Lookalike(withAcme, result); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}
