package message

import (
	"errors"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

var (
	// bracketedPrefix is the "[INFO]" or "[2026-01-21 15:45:00]" that starts a log line.
	bracketedPrefix = lazy.Regexp(`^\[[^\[\]{}"'=\r\n]*\][ \t:]*[^\s,;]`)
	xmlStart        = lazy.Regexp(`^<[?!\pL_]`)
)

// payloadForm names the form of a trimmed payload, or returns "" for plain text.
func payloadForm(text string) string {
	top := head(text)
	switch {
	case strings.HasPrefix(top, "[") && bracketedPrefix().MatchString(top) && !strings.HasPrefix(top, "[Object"):
		return ""
	case strings.HasPrefix(top, "{"), strings.HasPrefix(top, "[") && !bracketedLine().MatchString(top):
		if strings.HasPrefix(top, `{\"`) {
			return ""
		}
		return "json"
	case strings.HasPrefix(top, "<") && xmlStart().MatchString(top):
		return "xml"
	case looksLikeForm(text) && !isTightAssignment(text):
		return "form"
	case looksLikeLiteral(text):
		return "literal"
	case looksLikeLines(text):
		return "lines"
	}
	return ""
}

// isTightAssignment tells params={'a': 1} from a form whose field holds JSON.
func isTightAssignment(text string) bool {
	_, value, _ := strings.Cut(text, "=")
	return strings.HasPrefix(value, "{") && !strings.HasPrefix(value, `{"`) && strings.HasSuffix(strings.TrimSuffix(value, ";"), "}")
}

// readPayload fills in the fields, or FieldsErr.
func (r *reader) readPayload(form, text string) {
	r.Fields, r.FieldsErr = r.fieldsOf(form, text)
	if r.FieldsErr != nil {
		r.Fields, r.syntax = nil, noSyntax
	}
}

func (r *reader) fieldsOf(form, text string) ([]Field, error) {
	if form == "form" {
		r.Form, r.syntax = "form", formSyntax
		return r.readForm(r.trimForm(text))
	}
	if form == "" {
		r.Form = "text"
		return nil, hint.Add(syntaxError(text, len(text)-len(trimLeft(text)), "this text has no fields that sigscope can read"),
			"paste JSON, a form, a URL, XML, a dump, a curl command or a raw HTTP message, or name the form with --form")
	}
	r.Form = map[string]string{"json": "JSON", "literal": "literal", "xml": "XML", "lines": "lines"}[form]
	text, err := r.decodeText(text)
	if err != nil {
		return nil, err
	}
	switch form {
	case "xml":
		r.syntax = xmlSyntax
		return r.readXML(text)
	case "lines":
		return r.readLines(text)
	}
	return r.readObject(text)
}

// trimForm removes the line end that a file or a paste adds. Spaces may belong to
// the last value, so they stay.
func (r *reader) trimForm(text string) string {
	trimmed := strings.TrimPrefix(trimLeft(text), "?")
	end := len(strings.TrimRightFunc(trimmed, isBlank))
	if i := strings.IndexAny(trimmed[end:], "\r\n"); i >= 0 {
		r.note("The line end after the form was not taken as part of its last value.")
		trimmed = trimmed[:end+i]
	}
	if len(trimmed) > end {
		r.note("The last value ends with white space, which was kept.")
	}
	return trimmed
}

// readObject reads strict JSON or, failing that, a literal.
func (r *reader) readObject(text string) ([]Field, error) {
	value, err := ParseJSON(text)
	switch {
	case err == nil:
		r.Form, r.syntax = "JSON", jsonSyntax
	case r.options.Form == "json" || errors.Is(err, ErrTooDeep):
		return nil, err
	default:
		if value, err = r.readLiteral(text); err != nil {
			return nil, err
		}
	}
	if value.Kind != Object {
		return nil, hint.New("the payload is not an object, so it has no named fields", "paste the object that was signed")
	}
	return value.Fields(), nil
}
