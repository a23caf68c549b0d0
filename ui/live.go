package ui

import (
	"context"
	"sync/atomic"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/diff"
	"sigscope/engine/keys"
	"sigscope/job"
	"sigscope/samples"
)

// live is the state of the work that follows each edit. All of it runs off the
// update loop, one evaluation at a time.
type live struct {
	outcome outcome
	edits   int // so far; the outcome is stale unless it is for the last
	running bool
	waiting []func(*model) tea.Cmd // actions that need the outcome of the last edit
	search  *search
	watched fileState
}

// An outcome is everything that follows from a desk.
type outcome struct {
	job.Result
	job     job.Job
	edits   int
	secrets engine.Secrets
	steps   []samples.Outcome // against the sample, if one is open

	lookalike string // the scheme that the message seems to be of, if the user chose another

	comparison *diff.Result
	compareErr error

	diagnosis, comparisonDiagnosis *diagnose.Report // once they are ready
}

// A search is a diagnosis or an inference under way.
type search struct {
	doing  string
	tried  atomic.Int64
	cancel context.CancelFunc
}

func (m *model) stale() bool { return m.outcome.edits != m.edits }

// changed starts an evaluation, unless one is running: that one starts the next.
func (m *model) changed() tea.Cmd {
	m.edits++
	m.stopSearch()
	return m.evaluate()
}

func (m *model) evaluate() tea.Cmd {
	if m.running {
		return nil
	}
	m.running = true
	next := outcome{job: m.job(), edits: m.edits}
	next.job.Now = m.now()
	last, library, sample, compared := m.outcome, m.profiles, m.sample, m.text(comparePane)
	return func() tea.Msg {
		ring := last.Input.Keys // opening an encrypted key is slow on purpose
		if next.job.Key != last.job.Key || next.job.KeyOptions != last.job.KeyOptions {
			ring = keys.Read(next.job.Key, next.job.KeyOptions)
		}
		next.Result = next.job.RunWith(library, ring, job.Either)
		next.complete(sample, compared)
		next.lookalike = next.job.Lookalike(library, next.Result)
		return done(func(m *model) tea.Cmd { return m.evaluated(next) })
	}
}

func (o *outcome) complete(sample *samples.Sample, compared string) {
	if o.secrets = o.Secrets().WithStartsIn(compared); o.Trace == nil {
		return
	}
	if sample != nil {
		o.steps = sample.Compare(o.Trace)
	}
	if compared == "" {
		return
	}
	if o.comparison, o.compareErr = diff.Compare(o.Scheme, o.Input, compared); o.compareErr == nil {
		o.secrets = o.secrets.With(o.comparison.Trace.Secrets...)
	}
}

func (m *model) evaluated(o outcome) tea.Cmd {
	if m.outcome, m.running = o, false; m.stale() {
		return m.evaluate()
	}
	cmds := []tea.Cmd{m.diagnose()}
	waiting := m.waiting
	m.waiting = nil
	for _, action := range waiting {
		cmds = append(cmds, action(m))
	}
	return tea.Batch(cmds...)
}

// current makes an action wait for the last edit, so that it never uses a stale value.
func current(action func(*model) tea.Cmd) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd {
		if m.stale() {
			m.waiting = append(m.waiting, action)
			return nil
		}
		return action(m)
	}
}

// startSearch runs work in the background until it ends or the next edit. Its
// result is dropped if it was cancelled.
func (m *model) startSearch(doing string, work func(ctx context.Context, progress func(int)) done) tea.Cmd {
	m.stopSearch()
	ctx, cancel := context.WithCancel(context.Background())
	s := &search{doing: doing, cancel: cancel}
	m.search = s
	return tea.Batch(m.spinner.Tick, func() tea.Msg {
		finish := work(ctx, func(tried int) { s.tried.Store(int64(tried)) })
		return done(func(m *model) tea.Cmd {
			if m.search != s {
				return nil
			}
			m.stopSearch()
			return finish(m)
		})
	})
}

func (m *model) stopSearch() {
	if m.search != nil {
		m.search.cancel()
		m.search = nil
	}
}

func (m *model) diagnose() tea.Cmd {
	o := m.outcome
	differs, mismatch := o.comparison != nil && !o.comparison.Equal, o.Trace != nil && o.Trace.Verdict == engine.Mismatch
	if !differs && !mismatch {
		return nil
	}
	return m.startSearch("looking for the cause", func(ctx context.Context, progress func(int)) done {
		options := diagnose.Options{Siblings: o.Siblings, Progress: progress}
		if differs {
			o.comparisonDiagnosis = new(diagnose.Difference(ctx, o.comparison, options))
		}
		if mismatch {
			o.diagnosis = new(diagnose.Signature(ctx, o.Trace, options))
		}
		return func(m *model) tea.Cmd {
			m.outcome = o // an edit would have cancelled the search
			return nil
		}
	})
}
