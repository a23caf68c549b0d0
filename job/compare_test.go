package job_test

import (
	"errors"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/job"
)

func TestCompare(t *testing.T) {
	// From: printf 'amount=25&order=A1' | md5sum
	const palmPayDigest = "0A1EE382B6FE536CA695E473E0201617"
	withKey := job.Job{Profile: "cpay", Message: order, Key: secret}
	tests := []struct {
		name      string
		job       job.Job
		expected  string
		wantStep  string
		wantEqual bool
	}{
		{name: "the string", job: withKey, expected: cpayString, wantStep: engine.StringStep, wantEqual: true},
		{name: "another string", job: withKey, expected: keptEmptyString, wantStep: engine.StringStep},
		{name: "the signature", job: withKey, expected: cpaySignature, wantStep: engine.SignatureStep, wantEqual: true},
		{name: "another signature", job: withKey, expected: keptEmpty, wantStep: engine.SignatureStep},
		{
			name:      "a digest, without a key",
			job:       job.Job{Profile: "palmpay/request", Message: order},
			expected:  palmPayDigest,
			wantStep:  engine.DigestStep,
			wantEqual: true,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			comparison, err := test.job.Sign().Compare(test.expected)
			if err != nil {
				t.Fatal(err)
			}
			if comparison.Step != test.wantStep || comparison.Equal != test.wantEqual {
				t.Errorf("taken for the %s; equal: %t", comparison.Step, comparison.Equal)
			}

			causes := comparison.Diagnose(t.Context(), nil).Causes
			switch {
			case test.wantEqual && len(causes) > 0:
				t.Errorf("a cause without a difference: %s", causes[0].Summary)
			case !test.wantEqual && len(causes) == 0:
				t.Error("no cause was found")
			case !test.wantEqual && causes[0].String.Value != keptEmptyString:
				t.Errorf("the cause signs %q, want %q", causes[0].String.Value, keptEmptyString)
			}
		})
	}
}

func TestCompareWithoutATraceSaysWhy(t *testing.T) {
	_, err := job.Job{Profile: "nobody", Message: order}.Sign().Compare(cpayString)
	checkError(t, err, `"nobody"`)

	if _, err := (job.Result{}).Compare(cpayString); !errors.Is(err, job.ErrEmpty) {
		t.Errorf("the zero result gives %v", err)
	}
}

func TestAComparisonHidesASecretThatIsCutOff(t *testing.T) {
	const logged = "demo-secr amount=25&order=A1"
	comparison, err := job.Job{Profile: "cpay", Message: order, Key: secret}.Sign().Compare(logged)
	if err != nil {
		t.Fatal(err)
	}
	if got := comparison.Secrets.Hide(logged); strings.Contains(got, "demo") {
		t.Errorf("got %q", got)
	}
}
