package job

import (
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/capture"
	"sigscope/engine/detect"
	"sigscope/engine/message"
)

// A selection says which messages of a capture count.
type selection int

const (
	signedOnes   selection = iota
	signableOnes           // where none is signed: the requests that have something to sign
)

// A checker gives each message of a capture its result.
type checker struct {
	survey
	wanted  selection
	schemes []*engine.Scheme // those that the job names, or else all
}

// A checked message is still without its number.
type checked struct {
	Entry
	isBare bool

	// carriers is set while it is unclear which of these schemes the message is of, if any.
	carriers []*engine.Scheme
}

type checkedBatch struct {
	messages []checked
	skipped  int
	known    experience
	err      error
}

// experience is what earlier messages have shown. Detection tries every scheme, so it is
// done once for all messages that have the same names.
type experience map[string]Result

func (s survey) newChecker(wanted selection) (*checker, error) {
	library := orBuiltin(s.library)
	if s.job.Profile == "" {
		return &checker{survey: s, wanted: wanted, schemes: allSchemes(library)}, nil
	}
	named, err := library.Schemes(s.job.Profile)
	return &checker{survey: s, wanted: wanted, schemes: named}, err
}

// checkBatch may run beside others, and leaves what it is given as it is.
func (c *checker) checkBatch(b batch, known experience) checkedBatch {
	done := checkedBatch{known: experience{}, err: b.err}
	maps.Copy(done.known, known)
	for it := range b.items {
		if next, counts := c.check(it, done.known); counts {
			done.messages = append(done.messages, next)
		} else if it.Role != capture.Aside {
			done.skipped++
		}
	}

	for i := range done.messages {
		c.settle(&done.messages[i], done.known)
	}
	all := len(done.messages)
	done.messages = slices.DeleteFunc(done.messages, checked.seemsUnsigned)
	done.skipped += all - len(done.messages)
	return done
}

// check returns the result of a message, unless it is not one of those wanted.
func (c *checker) check(it capture.Item, known experience) (checked, bool) {
	m, err := it.Message(c.job.Reading)
	next := checked{isBare: it.Role == capture.Payload && it.Signature == "" && it.Timestamp == ""}
	next.Line = it.Line
	next.Job = c.job
	next.Job.Message = ""
	next.Job.Pick = 0
	if err != nil {
		next.Label = LabelOf(nil)
		next.Result = c.failure(err)
		return next, it.Role != capture.Aside && (c.wanted == signableOnes || mentionsSignature(it))
	}

	next.Job.Parsed = m
	carriers := c.carriersIn(m)
	if carriers == nil {
		next.Job = c.withLabelled(next.Job, it)
	}
	isLabelled := carriers == nil && it.Signature != ""
	switch {
	case c.wanted == signableOnes && !isSignable(it, m):
		return next, false
	case c.wanted == signedOnes && carriers == nil && !isLabelled && !c.mayHideSignature(it, m):
		return next, false
	}

	next.Label = LabelOf(m)
	next.Result = c.run(next.Job, known)
	if next.Result.Scheme == nil && c.wanted == signedOnes {
		next.carriers = carriers
	}
	return next, true
}

func mentionsSignature(it capture.Item) bool {
	return it.Mentions("sign") || it.Mentions("hash") || it.Mentions("hmac")
}

func isSignable(it capture.Item, m *message.Message) bool {
	hasContent := m.Body != "" || m.Lost != "" || len(m.Params()) > 0
	return it.Role == capture.Payload || (it.Role == capture.Request && hasContent)
}

// carriersIn returns the schemes that find a signature in a message.
func (c *checker) carriersIn(m *message.Message) []*engine.Scheme {
	var carriers []*engine.Scheme
	for _, s := range c.schemes {
		if carries(s, m) {
			carriers = append(carriers, s)
		}
	}
	return carriers
}

func carries(s *engine.Scheme, m *message.Message) bool {
	rule := s.Signature
	isThere := func(header string) bool { return m.Header(header) != nil }
	if rule.Header != "" && !slices.ContainsFunc(rule.Carriers(), isThere) {
		return false
	}
	received := engine.Received(s, engine.Input{Message: m})
	if received == nil || !strings.EqualFold(rule.Header, "Authorization") {
		return received != nil
	}
	// Most of these are passwords and tokens.
	_, _, isEncodedRightly := rule.Decode(received[0])
	kind, _, hasKind := strings.Cut(rule.Format, " ")
	return isEncodedRightly || (hasKind && strings.HasPrefix(m.Header(rule.Header)[0], kind))
}

// mayHideSignature reports whether a body that cannot be read has a signature's name in it.
func (c *checker) mayHideSignature(it capture.Item, m *message.Message) bool {
	isPage := it.Role == capture.Response && !strings.HasPrefix(m.Body, "{")
	if m.FieldsErr == nil || it.Role == capture.Aside || isPage {
		return false
	}
	return slices.ContainsFunc(c.schemes, func(s *engine.Scheme) bool {
		name := s.Signature.Field
		return name != "" && (strings.Contains(m.Body, `"`+name+`"`) || strings.Contains(m.Body, "&"+name+"="))
	})
}

// withLabelled gives a job the signature and the time that a log has beside its message.
func (c *checker) withLabelled(j Job, it capture.Item) Job {
	if j.Signature == "" {
		j.Signature = it.Signature
	}
	if it.Timestamp == "" {
		return j
	}
	in := engine.Input{Vars: j.Vars}
	for _, s := range c.schemes {
		for _, need := range s.Needs() {
			_, isGiven := in.Var(need.Name)
			if !isGiven && strings.Contains(strings.ToLower(need.Name), "timestamp") {
				in = in.WithVar(need.Name, it.Timestamp)
			}
		}
	}
	j.Vars = in.Vars
	return j
}

// run tries the scheme that verified the last message of the same shape, before any other.
func (c *checker) run(j Job, known experience) Result {
	shape := shapeOf(j.Parsed)
	if earlier, isKnown := known[shape]; isKnown && !j.Fresh {
		if result := c.runLike(earlier, j); result.Matches() && result.Trace.Key.Kind != "" {
			return result
		}
	}
	result := j.runOne(c.library, c.ring, c.mode)
	if result.Matches() {
		known[shape] = result
	}
	return result
}

func (c *checker) runLike(earlier Result, j Job) Result {
	in, _ := j.input(c.ring) // the message has been read
	result := RunScheme(earlier.Scheme, in, c.mode)
	result.Siblings = earlier.Siblings
	result.Detected = earlier.Detected
	result.Candidates = earlier.Candidates
	return result
}

// shapeOf returns all the names in a message, which is what detection goes by.
func shapeOf(m *message.Message) string {
	var shape strings.Builder
	shape.WriteString(m.Method)
	for _, h := range m.Headers {
		shape.WriteString(":")
		shape.WriteString(h.Name)
	}
	for _, fields := range [][]message.Field{m.Query, m.Fields} {
		for _, f := range fields {
			shape.WriteString("&")
			shape.WriteString(f.Name)
		}
	}
	return shape.String()
}

// settle takes a message whose scheme is unclear for one of those that verify its neighbours.
// A changed message has lost its best evidence, which is that it verifies.
func (c *checker) settle(unclear *checked, known experience) {
	for _, s := range unclear.carriers {
		for _, earlier := range known {
			if earlier.Scheme.Name != s.Name {
				continue
			}
			reason := "its signature where the matching messages have theirs"
			earlier.Candidates = []detect.Candidate{{Scheme: s, Reasons: []string{reason}}}
			unclear.Job.Profile = s.Name
			unclear.Result = c.runLike(earlier, unclear.Job)
			unclear.carriers = nil
			return
		}
	}
}

// seemsUnsigned reports whether a message has no more than a field with a common name.
func (c checked) seemsUnsigned() bool {
	isCarrier := func(candidate detect.Candidate) bool { return slices.Contains(c.carriers, candidate.Scheme) }
	return c.carriers != nil && !slices.ContainsFunc(c.Result.Candidates, isCarrier)
}
