package status

import (
	"strings"
	"testing"

	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/ui/live"
	"sigscope/ui/uitest"
)

func headerOf(j job.Job) Header {
	work := live.Work{Job: j}
	return Header{Work: work, Outcome: live.Evaluate(nil, work, &live.Outcome{})}
}

func (h Header) text() string { return h.View(&render.Theme{}, 80) }

func cpay(message, key, signature string) job.Job {
	return job.Job{Profile: "cpay", Message: message, Key: key, Signature: signature}
}

func TestVerdicts(t *testing.T) {
	forged := uitest.Message + "&sign=deadbeef"
	for want, j := range map[string]job.Job{
		"no profile yet":                {},
		"waiting for a message":         cpay("", "", ""),
		"needs a key":                   cpay(uitest.Message, "", ""),
		"not checked":                   cpay(`{"a" 1}`, uitest.Key, ""),
		"signed · nothing to verify":    cpay(uitest.Message, uitest.Key, ""),
		"signature matches":             cpay(uitest.Message, uitest.Key, uitest.Signature),
		"does not match":                cpay(forged, uitest.Key, ""),
		"matches only with your Inputs": cpay(forged, uitest.Key, uitest.Signature),
	} {
		uitest.Shows(t, headerOf(j).text(), want)
	}
}

func TestAStaleVerdictIsNotShownForALargeMessage(t *testing.T) {
	h := headerOf(cpay(uitest.Message, uitest.Key, uitest.Signature))
	h.Stale = true
	h.Work.Job.Message = strings.Repeat("x", slowMessage+1)
	uitest.Shows(t, h.text(), "working…")
}

func TestAHeadingHidesTheSchemeAndTheVerdict(t *testing.T) {
	h := headerOf(cpay(uitest.Message, uitest.Key, uitest.Signature))
	h.Heading = "Guided tour"
	if got := strings.TrimSpace(h.text()); got != "sigscope  Guided tour" {
		t.Errorf("got %q", got)
	}
}
