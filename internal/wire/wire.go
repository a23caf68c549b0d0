// Package wire is the one package that opens sockets. It is not part of the supported API.
//
// It speaks just enough HTTP/1.1 to keep what was on the wire. The server, client and
// proxy of net/http change the case and order of headers and mend a query, and a signature
// may cover any of those. So a [Message] holds its own bytes, and those are what is
// forwarded, saved and sent.
//
// [Listen] receives requests, and [Send] sends one. A connection goes only to an
// [Address], which comes from the user: no redirect is followed, and no proxy is used.
// An [Archive] saves what was received.
package wire

import (
	"slices"
	"strings"
	"time"

	"sigscope/engine/message"
)

// Limits bound what the other side can make us wait for or hold.
type Limits struct {
	Connections int           // that are served at once; more wait their turn
	Size        int           // of a whole message, in bytes
	Idle        time.Duration // before a request starts
	Request     time.Duration // for a request to arrive, or a reply to be taken
	Reply       time.Duration // to connect, send a request and have the whole reply
}

// DefaultLimits are those that docs/wire.md lists.
func DefaultLimits() Limits {
	return Limits{
		Connections: 64,
		Size:        message.MaxSize,
		Idle:        10 * time.Second,
		Request:     30 * time.Second,
		Reply:       30 * time.Second,
	}
}

// A Message is a request or a reply.
type Message struct {
	Raw string // every byte, with the framing of any chunks

	Method string // of a request
	Target string // likewise: the path and the query, as written
	Status int    // of a reply
	Reason string // likewise

	Version string
	Headers []message.Header
	Body    string // with any chunks joined

	headSize    int
	endsAtClose bool // only the end of the connection marks the end of the body
}

// Head returns the first line and the headers, with the empty line after them.
func (m *Message) Head() string { return m.Raw[:m.headSize] }

// Header returns the value of the first header with a name, in any case, or "".
func (m *Message) Header(name string) string {
	values := m.values(name)
	if values == nil {
		return ""
	}
	return values[0]
}

// Succeeded reports whether a reply has a 2xx status.
func (m *Message) Succeeded() bool { return m.Status/100 == 2 }

func (m *Message) values(name string) []string {
	var values []string
	for _, h := range m.Headers {
		if strings.EqualFold(h.Name, name) {
			values = append(values, h.Value)
		}
	}
	return values
}

// list returns the items, in lower case, of a header that separates them with commas.
func (m *Message) list(name string) []string {
	var items []string
	for _, value := range m.values(name) {
		for item := range strings.SplitSeq(value, ",") {
			items = append(items, strings.ToLower(trimSpaces(item)))
		}
	}
	return items
}

// isLast reports whether the connection must be closed after the message.
func (m *Message) isLast() bool {
	return m.endsAtClose || m.Version != "HTTP/1.1" || slices.Contains(m.list("Connection"), "close")
}

func trimSpaces(text string) string { return strings.Trim(text, " \t") }
