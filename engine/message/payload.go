package message

import (
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
)

// A rawPayload is a body or a query that is still to be parsed, with the other
// places in which its character set may be declared.
type rawPayload struct {
	text        string
	contentType string
	url         string
}

// A payload is what parsing one gives.
type payload struct {
	form   string // for Message.Form
	syntax syntax
	fields []Field
}

// newMessage returns a message that has just a body. If parsing the body failed,
// the message keeps the name of its form and the error.
func newMessage(body string, parsed payload, err error) *Message {
	if err != nil {
		return &Message{Form: parsed.form, Body: body, FieldsErr: err}
	}
	return &Message{Form: parsed.form, Body: body, Fields: parsed.fields, syntax: parsed.syntax}
}

// readBody reads the body of a request or response, whose bytes are certain. The
// headers and the URL only help to parse it: adding them is left to the caller.
func (r *reader) readBody(body string, headers []Header, url string) *Message {
	raw := rawPayload{
		text:        strings.TrimPrefix(body, charset.BOM),
		contentType: firstHeader(headers, "Content-Type"),
		url:         url,
	}
	if allBlank(raw.text) {
		return &Message{Body: body}
	}

	f := payloadForm(raw.text)
	parse := f.parse
	if f.vague && strings.Contains(raw.contentType, "form-urlencoded") {
		parse = (*reader).parseForm
	}
	parsed, err := parse(r, raw)
	return newMessage(body, parsed, err)
}

// parseText says that plain text has no fields.
func (*reader) parseText(raw rawPayload) (payload, error) {
	blanks, _ := cutBlanks(raw.text)
	err := syntaxError(raw.text, len(blanks), "this text has no fields that sigscope can read")
	return payload{form: "text"}, hint.Add(err,
		"paste JSON, a form, a URL, XML, a dump, a curl command or a raw HTTP message, or name the form with --form")
}

// within names an envelope with the form that it holds, if it holds any.
func within(envelope, form string) string {
	if form == "" {
		return envelope
	}
	return envelope + ", " + form
}
