package job

import (
	"iter"
	"runtime"
	"slices"
	"sync"

	"sigscope/engine"
)

// findings is what a survey keeps of the messages that it has been through.
type findings struct {
	count    int
	bodiless int
	skipped  int
	tally    Tally
	err      error

	worst  Entry // or the one that was picked
	isBare bool  // it is a payload with nothing beside it

	buried       int  // as [capture.Item.Buried] has it
	hasEnvelopes bool // some message is more than a bare payload

	proven []*engine.Scheme // those under which a message has matched
}

// prove notes a match, or tells any other result whether there has been one.
func (f *findings) prove(r *Result) {
	r.keyProven = slices.Contains(f.proven, r.Scheme)
	if r.Matches() && !r.keyProven {
		f.proven = append(f.proven, r.Scheme)
	}
}

// collect goes through the messages that a selection takes.
func (s survey) collect(batches iter.Seq[batch], wanted selection) *findings {
	found := &findings{}
	var held *checked // until it is known not to be an echo of the next
	for done := range s.checkAll(batches, wanted) {
		found.skipped += done.skipped
		found.bodiless += done.bodiless
		found.err = done.err
		for i := range done.messages {
			next := &done.messages[i]
			switch {
			case held != nil && next.echoes(held):
				continue
			case held != nil && !held.echoes(next):
				s.record(found, held)
			}
			held = next
		}
	}
	if held != nil {
		s.record(found, held)
	}
	return found
}

// echoes reports whether a message is another one logged again, without its body.
func (c *checked) echoes(other *checked) bool {
	own, others := c.Result, other.Result
	if own.Trace == nil || others.Trace == nil || own.Trace.Received == nil {
		return false
	}
	lacksBody := own.Verdict() == engine.Unchecked && own.Input.Message.Lost != ""
	return lacksBody && others.Input.Message.Lost == "" && slices.Equal(own.Trace.Received, others.Trace.Received)
}

func (s survey) record(found *findings, next *checked) {
	found.count++
	if next.isBuried {
		found.buried++
	}
	found.hasEnvelopes = found.hasEnvelopes || !next.isBare
	entry := next.Entry
	entry.Number = found.count
	found.prove(&entry.Result)
	if s.job.Pick > 0 {
		if s.job.Pick == entry.Number {
			found.worst = entry
		}
		return
	}

	// One message is no list, so the first waits for a second.
	if found.count == 2 {
		s.list(found.worst)
	}
	if found.count > 1 {
		s.list(entry)
	}
	found.tally.Add(entry.Result)
	if found.count == 1 || entry.severity() > found.worst.severity() {
		found.worst = entry
		found.isBare = next.isBare
	}
}

func (s survey) list(entry Entry) {
	if !s.takesOnlyOne() {
		s.each(entry)
	}
}

// checkAll checks batches on every core, and yields them in their order.
func (s survey) checkAll(batches iter.Seq[batch], wanted selection) iter.Seq[checkedBatch] {
	return func(yield func(checkedBatch) bool) {
		var running sync.WaitGroup
		defer running.Wait()

		var c *checker
		var known experience // of the first batch, from which all the others start
		var queue []chan checkedBatch
		for next := range batches {
			if c == nil {
				var first checkedBatch
				c, first = s.checkFirst(next, wanted)
				known = first.known
				if !yield(first) || first.err != nil {
					return
				}
				continue
			}

			done := make(chan checkedBatch, 1)
			running.Go(func() { done <- c.checkBatch(next, known) })
			queue = append(queue, done)
			if len(queue) <= 2*runtime.GOMAXPROCS(0) {
				continue
			}
			if !yield(<-queue[0]) {
				return
			}
			queue = queue[1:]
		}
		for _, done := range queue {
			if !yield(<-done) {
				return
			}
		}
	}
}

// checkFirst compiles the schemes, which one plain message has no need of.
func (s survey) checkFirst(first batch, wanted selection) (*checker, checkedBatch) {
	schemes, err := s.job.schemesInPlay(orBuiltin(s.library))
	if err != nil {
		return nil, checkedBatch{err: err}
	}
	c := &checker{survey: s, wanted: wanted}
	for _, scheme := range schemes {
		c.schemes = append(c.schemes, engine.Prepare(scheme))
	}
	return c, c.checkBatch(first, nil)
}
