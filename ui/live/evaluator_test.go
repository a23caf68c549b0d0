package live

import (
	"testing"

	"sigscope/ui/uitest"
)

func TestOnlyTheLastEditFollowsARunningEvaluation(t *testing.T) {
	e := NewEvaluator(nil)
	first := e.Start(cpay("a=1"))
	if e.Start(cpay("a=2")) != nil || e.Start(cpay(uitest.Message)) != nil {
		t.Fatal("two evaluations run at once")
	}

	second := e.Update(uitest.Only[Evaluated](t, first()))
	if !e.Stale() || e.Outcome().Job.Message != "a=1" {
		t.Fatalf("the outcome is for %q, and stale is %v", e.Outcome().Job.Message, e.Stale())
	}

	third := e.Update(uitest.Only[Evaluated](t, second()))
	if third != nil || e.Stale() || e.Outcome().Trace.Signature != uitest.Signature {
		t.Fatalf("the outcome is for %q, and stale is %v", e.Outcome().Job.Message, e.Stale())
	}
}
