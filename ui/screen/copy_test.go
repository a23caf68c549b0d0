package screen

import (
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/job"
	"sigscope/ui/clipboard"
	"sigscope/ui/uitest"
)

func TestWhatCanBeCopied(t *testing.T) {
	c := contextOf(t, cpay)
	for query, want := range map[string]tea.Msg{
		"signature": clipboard.Copy{What: "the signature", Text: uitest.Signature},
		"string":    clipboard.Copy{What: "the string to sign", Text: uitest.String, HoldsSecret: true},
		"filtered":  clipboard.Copy{What: "the filtered params", Text: "aa=hello\nxx=1001\n"},
		"curl":      clipboard.CopyFinished{Outcome: c.Outcome, Form: clipboard.CurlCommand},
	} {
		b := newBench(t, c, Copy(c))
		b.do(query)
		b.lacks(uitest.Key)
		if got := b.choose(); got != want {
			t.Errorf("%s: got %#v, want %#v", query, got, want)
		}
	}
}

func TestAStringWithAGapIsNotOffered(t *testing.T) {
	c := contextOf(t, job.Job{Profile: "cpay", Message: uitest.Message})
	b := newBench(t, c, Copy(c))
	b.shows("filtered params")
	b.lacks("string to sign", "finished message")
}

func TestThereIsNothingToCopyWithoutATrace(t *testing.T) {
	if got := Copy(contextOf(t, job.Job{})); got != clipboard.Nothing() {
		t.Errorf("got %#v", got)
	}
}
