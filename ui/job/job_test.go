package job_test

import (
	"errors"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/profiles"
	"sigscope/samples"
	"sigscope/ui/job"
)

func TestAProgramThatImportsThisPackageWorks(t *testing.T) {
	sample, err := samples.Library{}.Sample("cpay/guide")
	if err != nil {
		t.Fatal(err)
	}
	library := &profiles.Library{}

	verdicts := map[job.Mode]engine.Verdict{
		job.Sign:   engine.Unchecked,
		job.Verify: engine.Match,
		job.Either: engine.Match,
	}
	var result job.Result
	for mode, want := range verdicts {
		result = job.FromSample(sample).Run(library, mode)
		if result.Err != nil || result.Trace.Verdict != want {
			t.Fatalf("mode %d: got %s and the error %v, want %s", mode, result.Verdict(), result.Err, want)
		}
	}

	empty := job.Job{Profile: "cpay"}.Run(library, job.Sign)
	if !errors.Is(empty.Err, job.ErrEmpty) {
		t.Errorf("an empty message gives %v", empty.Err)
	}
	if source, err := job.Code(samples.Library{}, result.Scheme, "go"); !strings.Contains(source, "package main") {
		t.Errorf("Code gives %q, %v", source, err)
	}
	if text, err := job.ReadAll(strings.NewReader("abcdef"), 3); text != "abcd" {
		t.Errorf("ReadAll gives %q, %v", text, err)
	}
	if text, err := job.ReadFile("message", "job_test.go", 6); text != "package" {
		t.Errorf("ReadFile gives %q, %v", text, err)
	}
}
