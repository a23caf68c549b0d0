package job_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/job"
)

// callback returns a line of a log with a CPay message, which was changed after signing if asked.
func callback(number int, memo string, changed bool) string {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write(fmt.Appendf(nil, "amount=10&memo=%s&orderId=%d&key=%s", memo, number, secret))
	amount := 10
	if changed {
		amount = 99
	}
	const format = `2026-01-05 10:00:00 INFO got {"orderId":"%d","amount":"%d","memo":"%s","sign":"%x"}` + "\n"
	return fmt.Sprintf(format, number, amount, memo, mac.Sum(nil))
}

func callbacks(count int, memo string, changed ...int) string {
	var log strings.Builder
	for number := 1; number <= count; number++ {
		log.WriteString(callback(number, memo, slices.Contains(changed, number)))
	}
	return log.String()
}

// stream runs a log as the command does, and returns the numbers of the messages that fail.
func stream(t *testing.T, j job.Job, log io.Reader) (result job.Result, failed []int) {
	t.Helper()
	start, err := io.ReadAll(io.LimitReader(log, message.MaxSize+1))
	if err != nil {
		t.Fatal(err)
	}
	j.Message = string(start)
	seen := 0
	result = j.Stream(nil, job.Verify, log, func(e job.Entry) {
		seen++
		if want := fmt.Sprintf("orderId=%d", seen); e.Number != seen || e.Line != seen || e.Label != want {
			t.Fatalf("message %d came as number %d, line %d, %q", seen, e.Number, e.Line, e.Label)
		}
		if !e.Result.Matches() {
			failed = append(failed, e.Number)
		}
	})
	return result, failed
}

func TestEachChangedMessageIsFoundInItsPlace(t *testing.T) {
	changed := []int{1, 64, 65, 400, 500}
	for _, j := range []job.Job{{Key: secret}, {Key: secret, Brief: true}, {Key: secret, Profile: "cpay", Brief: true}} {
		result, failed := stream(t, j, strings.NewReader(callbacks(500, "x", changed...)))
		if !slices.Equal(failed, changed) || result.Tally != (job.Tally{Matched: 495, Mismatched: 5}) {
			t.Errorf("%+v: %v failed, of %+v", j, failed, result.Tally)
		}
		if result.Verdict() != engine.Mismatch || result.Summary() != "495 of 500 match" {
			t.Errorf("%+v: %s, %q", j, result.Verdict(), result.Summary())
		}
	}
}

func TestALogBeyondTheSizeOfAMessageIsStreamed(t *testing.T) {
	log := callbacks(1100, strings.Repeat("x", 32<<10), 1099)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := io.WriteString(packer, log); errors.Join(err, packer.Close()) != nil {
		t.Fatal(err)
	}

	for name, source := range map[string]io.Reader{"plain": strings.NewReader(log), "gzip": &packed} {
		result, failed := stream(t, job.Job{Key: secret, Brief: true}, source)
		if !slices.Equal(failed, []int{1099}) || result.Tally.Total() != 1100 {
			t.Errorf("%s: %v failed, of %+v: %v", name, failed, result.Tally, result.Err)
		}
	}

	broken := errors.New("the disk is gone")
	source := io.MultiReader(strings.NewReader(log), iotest.ErrReader(broken))
	if result, _ := stream(t, job.Job{Key: secret}, source); !errors.Is(result.Err, broken) || result.Matches() {
		t.Errorf("a log that breaks off gave %s, %v", result.Verdict(), result.Err)
	}
}

func TestAPickedMessageHasItsSteps(t *testing.T) {
	result := job.Job{Message: callbacks(100, "x"), Key: secret, Pick: 90, Brief: true}.Verify()
	if !result.Matches() || result.Trace.Steps == nil || result.Messages != nil {
		t.Fatalf("got %+v", result)
	}
	if want := "amount=10&memo=x&orderId=90&key=" + secret; result.Trace.String.Value != want {
		t.Errorf("the string is %q, want %q", result.Trace.String.Value, want)
	}
}

func TestAnEntryRunsAlone(t *testing.T) {
	result := job.Job{Message: callbacks(3, "x", 2), Key: secret}.Verify()
	var verdicts []engine.Verdict
	for _, e := range result.Messages {
		verdicts = append(verdicts, e.Job.Verify().Verdict())
	}
	if want := []engine.Verdict{engine.Match, engine.Mismatch, engine.Match}; !slices.Equal(verdicts, want) {
		t.Errorf("got %v, want %v", verdicts, want)
	}
}

func TestADamagedSignatureIsNotTakenForNone(t *testing.T) {
	for _, damaged := range []string{`{"orderId":"3","sign":"oops"}`, `{"orderId":"3","sign":"12ab`} {
		result := job.Job{Message: callbacks(2, "x") + "INFO got " + damaged + "\n", Key: secret}.Verify()
		if result.Matches() || result.Tally.Total() != 3 {
			t.Errorf("%s: %s, %+v, %d skipped", damaged, result.Verdict(), result.Tally, result.Skipped)
		}
	}
}

func TestAReviewStopsSearchingWhereNothingIsFound(t *testing.T) {
	result := job.Job{Message: callbacks(12, "x"), Key: "another", Profile: "cpay"}.Verify()
	var review job.Review
	for _, e := range result.Messages {
		review.Add(context.Background(), e)
	}
	var members []string
	for _, g := range review.Groups {
		members = append(members, g.Members())
	}
	want := []string{"Messages 1, 2, 3 and 4", "Messages 5, 6, 7, 8, 9, 10, 11 and 12"}
	if got := review.Conclusion(result.Tally); got != "0 of 12 match; 12 fail" || !slices.Equal(members, want) {
		t.Errorf("got %q, with %q", got, members)
	}
}

func BenchmarkLogOf10000(b *testing.B) {
	j := job.Job{Message: callbacks(10_000, strings.Repeat("x", 870)), Key: secret, Brief: true}
	b.SetBytes(int64(len(j.Message)))
	for b.Loop() {
		if result := j.Stream(nil, job.Verify, nil, func(job.Entry) {}); !result.Matches() {
			b.Fatal(result.Err)
		}
	}
}

func TestALogOfPayloadsIsNeverSignedAsOneBody(t *testing.T) {
	log := "2026-01-05 10:00:00 INFO got {\"id\":1}\n2026-01-05 10:00:01 INFO got {\"id\":2}\n"
	if result := (job.Job{Message: log, Key: secret, Profile: "github"}).Sign(); result.Err == nil {
		t.Errorf("it signed %q", result.Trace.String.Value)
	}
}

func TestALabelledSignatureIsJudgedLikeItsNeighbours(t *testing.T) {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte(`{"id":1}`))
	const entry = "10:00:00 INFO Signature: sha256=%x\n10:00:00 INFO Raw body: {\"id\":%d}\n"
	log := fmt.Sprintf(entry+entry, mac.Sum(nil), 1, mac.Sum(nil), 2)
	if result := (job.Job{Message: log, Key: secret}).Verify(); result.Tally != (job.Tally{Matched: 1, Mismatched: 1}) {
		t.Errorf("got %+v: %v", result.Tally, result.Err)
	}
}

func TestARequestWithoutItsBodyIsMentioned(t *testing.T) {
	log := callbacks(2, "x") + `10.0.0.1 - - [05/Jan/2026:10:00:00 +0000] "POST /ipn HTTP/1.1" 200 2` + "\n"
	if result := (job.Job{Message: log, Key: secret}).Verify(); result.Bodiless != 1 || result.Skipped != 1 {
		t.Errorf("%d of %d skipped messages lack their body", result.Bodiless, result.Skipped)
	}
}

func TestARequestInAPayloadsDataIsNotTheMessage(t *testing.T) {
	const request = `{"url":"https://a.example/x","method":"POST","headers":{"Accept":"*/*"},"body":"x=1"}`
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte("x=1"))
	j := job.Job{Key: secret, Profile: "github", Signature: fmt.Sprintf("%x", mac.Sum(nil))}

	j.Message = `{"id":1,"data":{"object":` + request + `}}`
	if signed := j.Sign().Trace.String.Value; signed != j.Message || j.Verify().Verdict() != engine.Mismatch {
		t.Errorf("it signed %q, and the verdict is %s", signed, j.Verify().Verdict())
	}
	j.Message = `{"id":1,"request":` + request + `}`
	if cautions := j.Verify().Cautions(); len(cautions) != 1 {
		t.Errorf("a match of the inner request has the cautions %q", cautions)
	}
}
