package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/internal/exchange"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/internal/wire"
	"sigscope/job"
)

// listenLines prints a line for each request, and keeps count for the exit status.
type listenLines struct {
	*listenCommand
	settings job.Job
	ring     keys.Ring

	received  int
	standings map[exchange.Standing]int
	saveErr   error
}

// A listenReport is what --json prints of a request.
type listenReport struct {
	Number int    `json:"number"`
	Method string `json:"method"`
	Target string `json:"target"`
	*report
	Unsigned    bool   `json:"unsigned,omitempty"`
	ReplyStatus int    `json:"reply_status"`
	ReplyError  string `json:"reply_error,omitempty"`
}

func newListenLines(c *listenCommand, settings job.Job) *listenLines {
	return &listenLines{
		listenCommand: c,
		settings:      settings,
		ring:          keys.Read(settings.Key, settings.KeyOptions),
		standings:     map[exchange.Standing]int{},
	}
}

func (l *listenLines) print(ctx context.Context, e wire.Exchange) {
	if e.Request == nil {
		l.stderr.line(fmt.Sprintf("sigscope: %v (%d)", e.Err, e.Reply.Status))
		return
	}
	if e.SaveErr != nil {
		l.stderr.fault(fmt.Errorf("request %d: %w", e.Number, e.SaveErr))
		l.saveErr = e.SaveErr
	}

	given := exchange.JobOf(l.settings, e.Request)
	given.Now = e.Started
	result := given.RunWith(l.profiles, l.ring, job.Verify)
	verdict := exchange.Judge(result)
	l.received++
	l.standings[verdict.Standing]++

	found := diagnoseBriefly(ctx, result)
	secrets := l.conceal(result.Secrets(), l.flags.reveal)
	if l.json {
		l.printReport(e, result, verdict, found, secrets)
		return
	}
	if verdict.Standing == exchange.Mismatch {
		verdict.Why = cmp.Or(verdict.Why, exchange.Cause(result, found))
	}
	l.stdout.write(l.stdout.theme.Paint(requestLine(e, verdict, secrets)) + "\n")
}

// diagnoseBriefly keeps one large request from holding up the lines of those behind it.
func diagnoseBriefly(ctx context.Context, result job.Result) diagnose.Report {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	return result.Diagnose(ctx, nil)
}

func requestLine(e wire.Exchange, v exchange.Verdict, secrets engine.Secrets) render.Line {
	const longestTarget = 120
	request := prose.Shorten(secrets.Hide(e.Request.Method+" "+e.Request.Target), longestTarget)
	about := exchange.AboutApp(v.Standing, e)
	parts := []render.Line{
		v.Standing.Line(),
		render.Say(render.Strong, request),
		render.Say(render.Faint, v.Scheme),
		exchange.AppStatus(e),
		render.Say(render.Plain, prose.Sentences(v.Why, secrets.Hide(about))),
	}

	line := render.Say(render.Faint, fmt.Sprint(e.Number, "  ", e.Started.Format(time.TimeOnly)))
	for _, part := range parts {
		if part.Width() > 0 {
			line = render.Join(line, render.Gap(columnGap), part)
		}
	}
	return line
}

func (l *listenLines) printReport(
	e wire.Exchange,
	result job.Result,
	verdict exchange.Verdict,
	found diagnose.Report,
	secrets engine.Secrets,
) {
	out := listenReport{
		Number:      e.Number,
		Method:      shown(e.Request.Method, secrets),
		Target:      shown(e.Request.Target, secrets),
		report:      jobReport(result, secrets),
		Unsigned:    verdict.Standing == exchange.Unsigned,
		ReplyStatus: e.Reply.Status,
	}
	out.addDiagnosis(found, secrets)
	if e.Err != nil {
		out.ReplyError = shown(e.Err.Error(), secrets)
	}

	// Unlike printJSON, this keeps to one line on a terminal too.
	encoder := json.NewEncoder(jsonEscaper{l.stdout.w})
	encoder.SetEscapeHTML(false)
	l.stdout.record(encoder.Encode(out))
	l.printedJSON = true
}

// outcome returns the error that gives the exit status. Without --count an interrupt is
// the ordinary end, and says nothing about the requests.
func (l *listenLines) outcome() error {
	refusesCaution := l.flags.strict && l.standings[exchange.Cautioned] > 0
	switch {
	case l.saveErr != nil:
		return l.saveErr
	case l.count == 0:
		return nil
	case l.standings[exchange.Mismatch] > 0:
		return errMismatch
	case l.received < l.count:
		return fmt.Errorf("stopped after %d of %s", l.received, prose.Count(l.count, "request"))
	case l.standings[exchange.Unchecked] > 0:
		return fmt.Errorf("%s could not be checked", prose.Count(l.standings[exchange.Unchecked], "request"))
	case l.standings[exchange.Unsigned] == l.received:
		return hint.New("no request had a signature", "check that the sender is set up to sign")
	case refusesCaution:
		return errMismatch
	}
	return nil
}
