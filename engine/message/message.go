// Package message reads whatever was pasted into a method, a URL, headers, a
// body and ordered fields.
//
// Nothing is normalised on the way: field order, repeated names, the text of
// numbers and the bytes of the body all survive. Each guess and repair that
// [Read] makes is listed in [Message.Notes].
//
// # Reading
//
// [Read] tells the form of a paste by how it starts, unless [Options.Form] names
// one of [Forms]. A paste has up to three layers:
//
//   - a wrapper, such as a log line or a code fence, which is taken off;
//   - an envelope, such as an HTTP request or a curl command, which gives the
//     method, the URL, the headers and the body;
//   - a payload, such as JSON, XML or a PHP dump, which gives the fields.
//
// Each form has a reader in a file of its own, and one row in the table in forms.go.
//
// # Fields
//
// [Message.Params] returns the fields, each with a [Value] that is kept as text.
// [Find] follows a path such as "amount.value" into nested ones.
//
// # Writing
//
// [Message.WithParam] and the other With methods return a copy with one thing
// changed. [Message.String] and [Message.Curl] write a message out again.
package message

import "strings"

// Limits on what [Read] accepts.
const (
	MaxSize  = 32 << 20 // bytes
	MaxDepth = 200      // levels of nesting
)

// A Message is a request, a response or just a payload. Treat it as immutable:
// the With methods return changed copies.
type Message struct {
	// Form names what was read, such as "HTTP request, JSON".
	Form string

	Method  string
	URL     string // as written: absolute, or starting at the path
	Status  string // of a response, such as "200 OK"
	Headers []Header

	// Body holds the exact bytes of the body, unless Lost says why they cannot be
	// recovered from the paste. It then holds the fields, if there are any, as JSON
	// or as a multipart form.
	Body string
	Lost string

	// Query and Fields are decoded from the URL and the body. A scheme that signs
	// the raw body has no use for fields, so a body that cannot be read as fields
	// does not fail Read: FieldsErr says what is wrong with it.
	Query     []Field
	Fields    []Field
	FieldsErr error

	Notes  []string
	Doubts []Doubt

	syntax     syntax
	options    Options // with which it was read
	bodyDoubts []Doubt // those of Doubts that go when the body does
}

// syntax is the notation of a body, which decides how a field is written into it.
type syntax uint8

const (
	noSyntax syntax = iota // a dump or lines, in which nobody sends a message
	jsonSyntax
	formSyntax
	xmlSyntax
	multipartSyntax
)

// A Header is one header line.
type Header struct{ Name, Value string }

// Header returns the values of the headers with the given name, in any case.
func (m *Message) Header(name string) []string {
	return headerValues(m.Headers, name)
}

// Params returns the fields of the body or, where it has none, of the query.
func (m *Message) Params() []Field {
	if m.paramsInQuery() {
		return m.Query
	}
	return m.Fields
}

func (m *Message) paramsInQuery() bool {
	return len(m.Fields) == 0 && len(m.Query) > 0
}

// FormEncoded reports whether [Message.Params] were decoded from a query or a
// form, where + stands for a space.
func (m *Message) FormEncoded() bool {
	return m.syntax == formSyntax || m.paramsInQuery()
}

// RawMember returns the untouched source of each member of a JSON body whose
// name satisfies match.
func (m *Message) RawMember(match func(name string) bool) []string {
	if m.syntax != jsonSyntax {
		return nil
	}
	start := max(0, strings.IndexByte(m.Body, '{'))
	object := m.Body[start:]

	var found []string
	for member := range members(object) {
		if match(member.name) {
			found = append(found, object[member.start:member.end])
		}
	}
	return found
}

// Origin returns the scheme and host. Where the URL starts at the path, the host
// comes from the Host header and the scheme from X-Forwarded-Proto, or is https.
func (m *Message) Origin() string {
	if origin, _ := splitURL(m.URL); origin != "" {
		return origin
	}
	host := firstHeader(m.Headers, "Host")
	if host == "" {
		return ""
	}
	if firstHeader(m.Headers, "X-Forwarded-Proto") == "http" {
		return "http://" + host
	}
	return "https://" + host
}

// Target returns the path with its query, as written.
func (m *Message) Target() string {
	_, target := splitURL(m.URL)
	return target
}

// Path returns the path without its query.
func (m *Message) Path() string {
	path, _, _ := strings.Cut(m.Target(), "?")
	return path
}

// RawQuery returns what follows the question mark, still encoded.
func (m *Message) RawQuery() string {
	return rawQuery(m.URL)
}
