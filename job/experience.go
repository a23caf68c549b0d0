package job

import (
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/detect"
	"sigscope/engine/message"
)

// experience is what earlier messages of a capture have shown. Detection tries every scheme,
// so it is done once for all messages that have the same names and the same outcome.
type experience map[precedent]Result

type precedent struct {
	shape   string
	matched bool
}

// learns reports whether experience applies, which is where messages are verified.
func (c *checker) learns() bool { return c.wanted == signedOnes && c.mode != Sign && !c.job.Fresh }

// matchLikeEarlier tries the scheme that verified a message of the same shape.
func (c *checker) matchLikeEarlier(j Job, known experience) (result Result, matches bool) {
	earlier, isKnown := known[precedent{shape: shapeOf(j.Parsed), matched: true}]
	if !isKnown {
		return Result{}, false
	}
	in, _ := j.input(c.ring) // the message has been read
	result = c.runLike(earlier, in)
	return result, result.Matches()
}

// run does the job on a message in which some schemes find a signature, or else a log has one.
func (c *checker) run(j Job, carriers []*engine.Prepared, known experience) Result {
	if !c.learns() {
		return j.runOne(c.library, c.ring, c.mode)
	}
	if carriers == nil {
		carriers = c.schemes
		if result, matches := c.matchLikeEarlier(j, known); matches {
			return result
		}
	}
	in, _ := j.input(c.ring) // the message has been read
	shape := shapeOf(j.Parsed)
	verifies := func(s *engine.Prepared) bool { return s.Verify(in).Verdict == engine.Match }
	if earlier, isKnown := known[precedent{shape: shape}]; isKnown && !slices.ContainsFunc(carriers, verifies) {
		return c.runLike(earlier, in)
	}

	result := j.runOne(c.library, c.ring, c.mode)
	if !slices.ContainsFunc(result.Candidates, isBorrowed) {
		known[precedent{shape: shape, matched: result.Matches()}] = result
	}
	return result
}

// runLike takes the scheme, or the lack of one, from an earlier result.
func (c *checker) runLike(earlier Result, in engine.Input) Result {
	result := earlier
	result.Input = in
	if result.Scheme == nil {
		return result
	}
	if prepared := preparedOf(result.Scheme, c.schemes); prepared != nil && c.job.Brief {
		result.Trace = prepared.Verify(in)
	} else {
		result.Trace = engine.Verify(result.Scheme, in)
	}
	result.Err = result.Trace.Err
	return result.refusingKeyless()
}

func preparedOf(s *engine.Scheme, all []*engine.Prepared) *engine.Prepared {
	for _, p := range all {
		if p.Scheme == s {
			return p
		}
	}
	return nil
}

// shapeOf returns all the names in a message, which is what detection goes by.
func shapeOf(m *message.Message) string {
	const usualSize = 512
	var shape strings.Builder
	shape.Grow(usualSize)
	shape.WriteString(m.Method)
	shape.WriteString(m.Status)
	for _, h := range m.Headers {
		shape.WriteByte(':')
		shape.WriteString(h.Name)
	}
	for _, fields := range [][]message.Field{m.Query, m.Fields} {
		for _, f := range fields {
			shape.WriteByte('&')
			shape.WriteString(f.Name)
		}
	}
	return shape.String()
}

// settle takes a message whose scheme is unclear for one of those that verify its neighbours.
// A changed message has lost its best evidence, which is that it verifies.
func (c *checker) settle(unclear *checked, known experience) {
	for _, s := range unclear.carriers {
		earlier, hasVerified := known.matchUnder(s.Scheme)
		if !hasVerified {
			continue
		}
		reason := "its signature where the matching messages have theirs"
		earlier.Candidates = []detect.Candidate{{Scheme: s.Scheme, Reasons: []string{reason}}}
		unclear.Job.Profile = s.Scheme.Name
		unclear.Result = c.runLike(earlier, unclear.Result.Input)
		unclear.carriers = nil
		return
	}
}

func (e experience) matchUnder(s *engine.Scheme) (Result, bool) {
	for p, result := range e {
		if p.matched && result.Scheme == s {
			return result, true
		}
	}
	return Result{}, false
}
