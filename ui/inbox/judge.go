package inbox

import (
	"context"
	"slices"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/exchange"
	"sigscope/job"
)

// Judged has some verdicts. It is for [Inbox.Take].
type Judged struct {
	items      []*item
	judgements []judgement
}

// Diagnosed has the cause of a mismatch. It is for [Inbox.TakeCause].
type Diagnosed struct {
	run   *diagnosis
	cause string
}

type diagnosis struct {
	item   *item
	round  int
	cancel context.CancelFunc
}

// Next starts whatever background work is due. It follows every update.
func (in *Inbox) Next() tea.Cmd {
	if !in.Shown() || in.round == 0 {
		in.Stop()
		return nil
	}
	return tea.Batch(in.judge(), in.diagnose())
}

// judge takes a few at a time, the newest first, so that verdicts appear as they are reached.
func (in *Inbox) judge() tea.Cmd {
	if in.judging {
		return nil
	}
	due := in.due()
	if due == nil {
		return nil
	}
	in.judging = true

	round := in.round
	var runs []func() job.Result
	for _, it := range due {
		runs = append(runs, in.verifier(it))
	}
	return func() tea.Msg {
		judged := Judged{items: due}
		for _, run := range runs {
			judged.judgements = append(judged.judgements, judgementOf(run(), round))
		}
		return judged
	}
}

func (in *Inbox) due() []*item {
	const most = 16
	var due []*item
	for _, it := range slices.Backward(in.heard.items) {
		if it.round != in.round && !it.wasRefused() && len(due) < most {
			due = append(due, it)
		}
	}
	return due
}

// verifier returns what gives an item's result, and is safe to call off the update loop.
func (in *Inbox) verifier(it *item) func() job.Result {
	if entry := it.entry; entry != nil {
		return func() job.Result { return entry.Result }
	}
	settings := in.followed.Job
	heard := it.exchange
	library := in.library
	ring := in.followed.Input.Keys
	return func() job.Result { return jobOfHeard(settings, heard).RunWith(library, ring, job.Verify) }
}

// Take keeps the verdicts, unless the key or the profile may have changed meanwhile.
func (in *Inbox) Take(judged Judged) {
	in.judging = false
	for i, it := range judged.items {
		if judged.judgements[i].round == in.round {
			it.judgement = judged.judgements[i]
			it.cause = ""
		}
	}
}

// diagnose looks for the cause of the selected item's mismatch, and of no other.
func (in *Inbox) diagnose() tea.Cmd {
	it := in.list().current()
	if run := in.diagnosing; run != nil && run.item == it && run.round == in.round {
		return nil
	}
	in.Stop()
	if it == nil || it.round != in.round || it.verdict.Standing != exchange.Mismatch || it.cause != "" {
		return nil
	}

	ctx, cancel := context.WithCancel(context.Background())
	run := &diagnosis{item: it, round: in.round, cancel: cancel}
	in.diagnosing = run
	verify := in.verifier(it)
	return func() tea.Msg {
		result := verify()
		return Diagnosed{run: run, cause: exchange.Cause(result, result.Diagnose(ctx, nil))}
	}
}

// TakeCause keeps a cause, unless the search for it was stopped.
func (in *Inbox) TakeCause(found Diagnosed) {
	if found.run == in.diagnosing {
		found.run.item.cause = found.cause
		in.Stop()
	}
}

// Stop cancels the diagnosis under way, if there is one.
func (in *Inbox) Stop() {
	if in.diagnosing != nil {
		in.diagnosing.cancel()
		in.diagnosing = nil
	}
}
