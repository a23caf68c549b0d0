package message

import (
	"errors"
	"strings"

	"sigscope/engine/hint"
)

// strictJSON is the form that, when the user names it, refuses a literal.
const strictJSON = "json"

// looksLikeJSON goes by the first bracket, so broken JSON and a bare literal count too.
func looksLikeJSON(text string) bool {
	if strings.HasPrefix(text, "{") {
		return !isEscapedJSON(text)
	}
	return strings.HasPrefix(text, "[") && !hasLogPrefix(text) && !hasBracketedTitle(text)
}

func (r *reader) parseJSON(raw rawPayload) (payload, error) {
	return r.parseObject(raw, "JSON")
}

func (r *reader) parseLiteral(raw rawPayload) (payload, error) {
	return r.parseObject(raw, "literal")
}

func (r *reader) readPastedJSON(text string) (*Message, error) {
	parsed, err := r.parseJSON(rawPayload{text: text})
	return r.pastedObject(text, parsed, err), nil
}

func (r *reader) readPastedLiteral(text string) (*Message, error) {
	parsed, err := r.parseLiteral(rawPayload{text: text})
	return r.pastedObject(text, parsed, err), nil
}

// pastedObject is newMessage for an object with no envelope to vouch for its bytes.
func (r *reader) pastedObject(text string, parsed payload, err error) *Message {
	m := newMessage(text, parsed, err)
	if err != nil {
		return m
	}
	if parsed.syntax != jsonSyntax {
		m.Body = ObjectOf(parsed.fields).Text
		m.Lost = "the paste is a " + parsed.form + ", which does not show the bytes that were sent"
	}
	if isLogRecord(parsed.fields) {
		r.notes.add("This looks like a log record. If the message is one of its values, read it with --form log.")
	}
	return m
}

// parseObject reads strict JSON or, failing that, a literal. Text that is neither
// goes by the name of the form that it was presumed to have.
func (r *reader) parseObject(raw rawPayload, presumed string) (payload, error) {
	return r.parseDecoded(raw, presumed, func(r *reader, text string) (payload, error) {
		return r.parseObjectText(text, presumed)
	})
}

func (r *reader) parseObjectText(text, presumed string) (payload, error) {
	value, err := ParseJSON(text)
	if err == nil {
		fields, err := fieldsOfObject(value)
		return payload{form: "JSON", syntax: jsonSyntax, fields: fields}, err
	}
	if r.options.Form == strictJSON || errors.Is(err, ErrTooDeep) {
		return payload{form: presumed}, err
	}

	value, written, err := r.readLiteral(text)
	if err != nil {
		return payload{form: presumed}, err
	}
	fields, err := fieldsOfObject(value)
	return payload{form: string(written), fields: fields}, err
}

func fieldsOfObject(value Value) ([]Field, error) {
	if value.Kind != Object {
		return nil, hint.New("the payload is not an object, so it has no named fields",
			"paste the object that was signed")
	}
	if len(value.Text) > maxTinyFields && tooManyFields(countMembers(value.Text), len(value.Text)) {
		return nil, ErrTooManyFields
	}
	return value.Fields(), nil
}
