package message

import (
	"cmp"
	"slices"

	"sigscope/engine/internal/charset"
)

// Parts are those of a message that a tool has taken apart, as in a HAR file or a log.
type Parts struct {
	Method  string
	URL     string
	Status  string // of a response
	Headers []Header

	// Body holds the exact bytes. Where those are gone, Lost says why, and Fields has what
	// is left of them, if anything is.
	Body   string
	Fields []Field
	Lost   string
}

// Assemble makes a message of its parts, as [Read] does of a raw request. It heeds only
// the character set of the options.
func Assemble(p Parts, options Options) (*Message, error) {
	if len(p.Body)+len(p.URL) > MaxSize {
		return nil, ErrTooLarge
	}
	set, err := charset.Find(options.Charset)
	if err != nil {
		return nil, err
	}
	r := &reader{options: Options{Charset: options.Charset}, charset: set}

	headers := make([]Header, len(p.Headers))
	for i, h := range p.Headers {
		headers[i] = Header{Name: h.Name, Value: r.trimHeader(h.Name, h.Value)}
	}
	r.doubtRepeatedHeaders(headers)
	start, headers := takePseudoHeaders(startLine{method: p.Method, url: p.URL, status: p.Status}, headers)
	var to address
	if start.url != "" {
		to = r.readAddress(start.url, headers)
	}

	m := r.bodyOfParts(p, bodyUnder(headers, to.query, p.Body))
	m.Method = start.method
	m.Status = start.status
	m.Headers = headers
	m.setAddress(to)
	if p.Lost == "" {
		r.checkLength(m)
	}
	switch {
	case m.Status != "":
		m.Form = within("response", m.Form)
	case m.Method != "" || m.URL != "" || len(headers) > 0:
		m.Form = within("request", m.Form)
	}
	return r.finish(m), nil
}

func (r *reader) bodyOfParts(p Parts, raw rawPayload) *Message {
	if p.Fields == nil {
		m := r.readBody(raw)
		m.Lost = cmp.Or(p.Lost, m.Lost)
		return m
	}
	m := &Message{Form: "fields", Fields: slices.Clone(p.Fields), Lost: p.Lost}
	m.Body = ObjectOf(p.Fields).Text
	if raw.contentType.syntax() == formSyntax && !slices.ContainsFunc(p.Fields, Field.Nested) {
		m.Body = EncodeForm(p.Fields) // so that signing it gives a form again
		m.syntax = formSyntax
	}
	return m
}
