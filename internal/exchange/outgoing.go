package exchange

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/internal/wire"
	"sigscope/job"
	"sigscope/profiles"
)

// An Outgoing is a request that is ready to be sent, and where to.
type Outgoing struct {
	To      wire.Address // with the request's own path and query
	Request *wire.Message
	Result  job.Result // of signing it or, if it goes as it is, of checking it
	Notes   []string   // each thing that was changed for sending
}

// Signed signs a job's message as it will be sent to an address. Even with an error, the
// Result says how far it got.
func Signed(library *profiles.Library, given job.Job, to wire.Address) (Outgoing, error) {
	if given.Message == "" && to.Query != "" {
		given.Message = to.String()
	}
	// The scheme decides where the fields go, so it is chosen before the address is added.
	out := Outgoing{To: to, Result: given.Run(library, job.Sign)}
	if out.Result.Trace == nil {
		return out, out.Result.Err
	}
	scheme := out.Result.Scheme
	in := out.Result.Input
	if in.Message.Status != "" {
		return out, errIsReply
	}

	in.Message = out.addressed(in.Message)
	out.Result.Input = in
	out.Result.Trace = engine.Sign(scheme, in)
	out.Result.Err = out.Result.Trace.Err
	if out.Result.Err != nil {
		return out, out.Result.Err
	}
	finished, err := out.Result.Trace.Finished()
	if err != nil {
		return out, err
	}
	if err := out.write(finished, scheme.SignsRawBody()); err != nil {
		return out, err
	}
	return out, out.confirm(finished)
}

// AsItIs sends a result's message with whatever signature it has. If the message came from
// the wire and the address has no path, those very bytes go out again.
func AsItIs(result job.Result, received *wire.Message, to wire.Address) (Outgoing, error) {
	out := Outgoing{To: to, Result: result}
	m := result.Input.Message
	switch {
	case received != nil && to.Target() == "":
		out.setRequest(received)
		return out, nil
	case m == nil:
		return out, cmp.Or(result.Err, job.ErrEmpty)
	case m.Status != "":
		return out, errIsReply
	case m.Lost != "":
		return out, hint.New("the paste does not hold the body's own bytes", "sign it again, or give the raw request")
	}
	const keepsBody = true
	err := out.write(out.addressed(m), keepsBody)
	return out, err
}

var errIsReply = hint.New("this message is a response, and only a request can be sent", "give the request")

// addressed gives a message the address's origin, and its path and query if it has them.
func (o *Outgoing) addressed(m *message.Message) *message.Message {
	query := m.RawQuery()
	if o.isBareQuery(m) {
		query = message.EncodeForm(m.Fields)
		m = m.WithBody("")
		o.note("The scheme signs the query, so the fields were sent in it.")
	}
	if o.To.Query != "" && query != "" && query != o.To.Query {
		o.note("The address has a query, which took the place of the message's own.")
	}
	if o.To.Path != "" && m.Path() != "" && m.Path() != o.To.Path {
		o.note("The address has a path, which took the place of the message's own.")
	}
	if hosts := m.Header("Host"); hosts != nil && hosts[0] != o.To.Host {
		o.note("The Host header is the address's, in place of the message's own.")
	}

	target := prose.Join("?", cmp.Or(o.To.Path, m.Path(), "/"), cmp.Or(o.To.Query, query))
	moved := m.WithURL(o.To.Origin() + target)
	moved.Method = methodOf(moved)
	return withHost(moved, o.To.Host)
}

// isBareQuery reports whether what was pasted as a body is the query that the scheme signs.
func (o *Outgoing) isBareQuery(m *message.Message) bool {
	s := o.Result.Scheme
	return s != nil && s.Fields.From == "query" && m.URL == "" && len(m.Fields) > 0
}

func methodOf(m *message.Message) string {
	if m.Body == "" {
		return cmp.Or(m.Method, "GET")
	}
	return cmp.Or(m.Method, "POST")
}

// withHost leaves the header where it was, or else puts it first.
func withHost(m *message.Message, host string) *message.Message {
	if m.Header("Host") != nil {
		return m.WithHeader(nameIn(m, "Host"), host)
	}
	changed := *m
	changed.Headers = slices.Concat([]message.Header{{Name: "Host", Value: host}}, m.Headers)
	return &changed
}

// nameIn returns a header's name in the message's own case.
func nameIn(m *message.Message, name string) string {
	for _, h := range m.Headers {
		if strings.EqualFold(h.Name, name) {
			return h.Name
		}
	}
	return name
}

// write makes the request. The message's URL is the one that was signed, which a variable
// may have set, and it never decides the host.
func (o *Outgoing) write(m *message.Message, keepsBody bool) error {
	m, err := m.Sendable(keepsBody)
	if err != nil {
		return err
	}
	m = o.framed(withHost(m, o.To.Host))
	target := prose.Join("?", cmp.Or(o.To.Path, m.Path(), "/"), cmp.Or(m.RawQuery(), o.To.Query))
	request, err := wire.NewRequest(methodOf(m), target, m.Headers, m.Body)
	if err != nil {
		return err
	}
	givenQuery := o.To.Query
	o.setRequest(request)
	if !strings.Contains(o.To.Query, givenQuery) {
		o.note("The query is the one that was signed, and not the address's as it was written.")
	}
	if signed := m.Origin() + m.Target(); signed != o.To.String() {
		o.note("It was signed for " + signed + ", as a variable says.")
	}
	return nil
}

func (o *Outgoing) setRequest(request *wire.Message) {
	target := (&message.Message{URL: request.Target}).Target()
	o.To.Path, o.To.Query, _ = strings.Cut(target, "?")
	o.Request = request
}

// framed makes the headers that describe the body true of the one that is sent.
func (o *Outgoing) framed(m *message.Message) *message.Message {
	if m.Header("Transfer-Encoding") != nil {
		m = without(m, "Transfer-Encoding")
		o.note("The body was sent in one piece, without Transfer-Encoding.")
	}
	saysGzip := slices.ContainsFunc(m.Header("Content-Encoding"), isGzip)
	if saysGzip && !strings.HasPrefix(m.Body, gzipStart) {
		m = without(m, "Content-Encoding")
		o.note("The body is not compressed, so Content-Encoding was left out.")
	}

	takesBody := slices.Contains([]string{"POST", "PUT", "PATCH"}, m.Method)
	if m.Body == "" && !takesBody && m.Header("Content-Length") == nil {
		return m
	}
	return m.WithHeader(nameIn(m, "Content-Length"), strconv.Itoa(len(m.Body)))
}

func without(m *message.Message, name string) *message.Message {
	changed := *m
	changed.Headers = slices.DeleteFunc(slices.Clone(m.Headers), func(h message.Header) bool {
		return strings.EqualFold(h.Name, name)
	})
	return &changed
}

// confirm verifies the very bytes that will be sent, as their receiver would read them.
func (o *Outgoing) confirm(finished *message.Message) error {
	m, err := message.Read(o.Request.Raw, message.Options{Form: "http"})
	if err != nil {
		return err
	}
	in := o.Result.Input
	in.Signature = ""
	in.Message = m.WithURL(finished.Origin() + finished.Target())
	again := engine.Verify(o.Result.Scheme.Alone(), in)
	if again.Verdict == engine.Match {
		return nil
	}

	reason := again.Objection
	if again.Err != nil {
		reason = again.Err.Error()
	}
	problem := errors.New(prose.Join(": ", "the request would not verify as it is sent", reason))
	return hint.Add(problem, "give the message as a raw HTTP request, with its Content-Type")
}

func (o *Outgoing) note(text string) { o.Notes = append(o.Notes, text) }
