package live

import (
	"testing"

	"sigscope/job"
	"sigscope/ui/uitest"
)

func cpay(message string) Work {
	return Work{Job: job.Job{Profile: "cpay", Key: uitest.Key, Message: message}}
}

func outcomeOf(work Work) *Outcome { return Evaluate(nil, work, &Outcome{}) }

func TestComparing(t *testing.T) {
	for compared, equal := range map[string]bool{
		uitest.String:                     true,
		uitest.Signature:                  true,
		"aa=hello&xx=1001&yy=&key=abc123": false,
	} {
		work := cpay(uitest.Message)
		work.Compared = compared
		o := outcomeOf(work)
		if o.CompareErr != nil || o.Comparison.Equal != equal {
			t.Errorf("%q: got %+v, %v", compared, o.Comparison, o.CompareErr)
		}
	}
}

func TestAChangedKeyIsReadAgain(t *testing.T) {
	other := cpay(uitest.Message)
	other.Job.Key = "another"
	o := Evaluate(nil, cpay(uitest.Message), outcomeOf(other))
	if o.Trace.Signature != uitest.Signature {
		t.Errorf("signed as %s", o.Trace.Signature)
	}
}

func TestOnlyRevealingMasksNothing(t *testing.T) {
	var empty Outcome
	if empty.Masked(false) == nil || outcomeOf(cpay(uitest.Message)).Masked(true) != nil {
		t.Error("nil secrets must mean revealed, and nothing else")
	}
}

func TestAwaitingAMessage(t *testing.T) {
	for _, c := range []struct {
		job  job.Job
		want bool
	}{
		{job.Job{}, true},
		{job.Job{Profile: "cpay"}, true},
		{job.Job{Profile: "cpay", Message: "a=1"}, false},
		{job.Job{Profile: "no-such-profile"}, false},
		{job.Job{Profile: "tokapay", Vars: map[string]string{"method": "GET"}}, false},
	} {
		work := Work{Job: c.job}
		if got := outcomeOf(work).AwaitsMessage(work); got != c.want {
			t.Errorf("%+v: got %v", c.job, got)
		}
	}
}
