// Package exchange joins the wire to jobs, for the command line and the workbench alike.
// It is not part of the supported API.
//
// On the way in, [JobOf] makes a job of a request, and [Judge] puts a result in a few
// words. On the way out, [Signed] and [AsItIs] make the request for an address, and
// [Outgoing.Examine] looks into its reply.
package exchange

import (
	"cmp"
	"strings"

	"sigscope/engine"
	"sigscope/engine/capture"
	"sigscope/engine/message"
	"sigscope/internal/wire"
	"sigscope/job"
)

// JobOf returns the job of verifying a request, with the key and the choices of another.
func JobOf(settings job.Job, request *wire.Message) job.Job {
	j := settings
	j.Message = textOf(request)
	j.Reading.Form = "http" // so that nothing in the body can be taken for another message
	j.Parsed = nil
	if request.Header("Content-Encoding") != "" {
		j.Parsed = inflated(j)
	}
	return j
}

// inflated unpacks a body as verify does in a saved file. It returns nil if that fails, and
// the bytes are then judged as they came.
func inflated(j job.Job) *message.Message {
	m, err := message.Read(j.Message, j.Reading)
	if err != nil {
		return nil
	}
	m, err = capture.Inflated(m)
	if err != nil {
		return nil
	}
	return m
}

// textOf returns a request's own bytes. A path alone is read as https, which is right
// behind a tunnel, so a request that plainly came straight here gets its whole URL.
func textOf(request *wire.Message) string {
	if !strings.HasPrefix(request.Target, "/") || !cameDirectly(request) {
		return request.Raw
	}
	return request.Method + " http://" + request.Header("Host") + request.Raw[len(request.Method)+1:]
}

func cameDirectly(request *wire.Message) bool {
	host := request.Header("Host")
	named, err := wire.ParseAddress("http://" + host)
	return err == nil && named.Host == host && named.IsLoopback() && request.Header("X-Forwarded-Proto") == ""
}

// URLOf returns a request's URL, with the origin that its job is verified with.
func URLOf(settings job.Job, request *wire.Message) string {
	m := &message.Message{URL: request.Target, Headers: request.Headers}
	origin := m.Origin()
	if cameDirectly(request) && m.Target() == m.URL {
		origin = "http://" + request.Header("Host")
	}
	if url, given := (engine.Input{Vars: settings.Vars}).Var("url"); given {
		origin = cmp.Or((&message.Message{URL: url}).Origin(), origin)
	}
	return cmp.Or(origin, "http://localhost") + m.Target()
}
