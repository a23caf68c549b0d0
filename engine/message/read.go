package message

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
	"sigscope/internal/lazy"
)

// Options override the guesses of [Read]. The zero value guesses everything.
type Options struct {
	Form    string // one of [Forms]
	Charset string // of the fields, such as "gbk" or "latin-1"
}

// A Form is a way of reading a paste.
type Form struct{ Name, About string }

// Forms lists the values of [Options.Form].
func Forms() []Form {
	return []Form{
		{"raw", "the body, byte for byte"},
		{"json", "strict JSON"},
		{"form", "a query string or form body"},
		{"url", "a URL with its query"},
		{"http", "a request, a response or header lines above a body"},
		{"curl", "a curl command"},
		{"xml", "XML"},
		{"literal", "an object literal or dump of JavaScript, Python, PHP, Ruby or Java"},
		{"lines", "name: value or name=value lines"},
		{"log", "a payload inside a log line or record"},
	}
}

// A reader fills in a message.
type reader struct {
	Message
	options  Options
	charset  charset.Charset
	queryErr error // it matters only if the query is where the fields are
	wrappers int   // how many have been taken off
}

// Read works out what form data has, and reads it. Input that starts as one form
// and then breaks is never tried as another: see [Message.FieldsErr].
func Read(data string, options Options) (*Message, error) {
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	set, err := charset.Find(options.Charset)
	if err != nil {
		return nil, err
	}
	r := &reader{options: options, charset: set}
	if options.Form == "raw" {
		r.readBody(data)
		r.Form = "raw bytes"
		return &r.Message, nil
	}
	text, converted, err := charset.FromUTF16(data)
	if err != nil {
		return nil, hint.Add(err, "save it as UTF-8, or take it byte for byte with --form raw")
	}
	if converted {
		r.note("The text is UTF-16 and was converted to UTF-8.")
	}
	text, marked := strings.CutPrefix(text, charset.BOM)
	if marked {
		r.note("A byte-order mark at the start was skipped.")
	}
	source := data
	if converted {
		source = text
	}
	if err := r.readAs(options.Form, text); err != nil {
		placeIn(source, err)
		return nil, err
	}
	if r.paramsInQuery() {
		r.FieldsErr = cmp.Or(r.FieldsErr, r.queryErr)
	}
	placeIn(source, r.FieldsErr)
	return &r.Message, nil
}

func (r *reader) readAs(form, text string) error {
	switch form {
	case "":
		return r.guess(text)
	case "url":
		return r.readURL(trim(text))
	case "http":
		return r.readHTTP(trimLeft(text))
	case "curl":
		return r.readCurl(trimLeft(text))
	case "log":
		if payload, ok := r.inLog(text); ok {
			return r.unwrapped("a log line", payload)
		}
		return hint.New("no payload was found in the log line", "paste just the payload")
	case "json", "form", "xml", "literal", "lines":
		r.readBare(form, text)
		return nil
	}
	var names []string
	for _, f := range Forms() {
		names = append(names, f.Name)
	}
	return hint.New(fmt.Sprintf("unknown form %q", form), "the forms are "+strings.Join(names, ", "))
}

var (
	curlStart = lazy.Regexp(`^(?:[$%>] +)?curl(?:\.exe)?\s`)
	urlStart  = lazy.Regexp(`^(?:(?i:https?)://|\?[^\s=]+=|/[^\s?*/][^\s?]*\?|/\?|[\w.-]+(?::\d+)?/[^\s?=]*\?)`)
)

// guess picks a form by how the text starts.
func (r *reader) guess(text string) error {
	start := trimLeft(text)
	switch top := head(start); {
	case start == "":
		r.Form, r.Body = "empty", text
		return nil
	case strings.HasPrefix(top, `{"`): // by far the commonest, and it needs no pattern
		r.readBare("json", text)
		return nil
	case isTranscript(start):
		return r.readTranscript(start)
	case strings.Contains(top, "curl") && curlStart().MatchString(top):
		return r.readCurl(start)
	case strings.HasPrefix(top, "fetch("), strings.HasPrefix(top, "await fetch("):
		return hint.New("this is a call of fetch, which sigscope does not read", `use the browser's "Copy as cURL" instead`)
	case isHTTP(start):
		return r.readHTTP(start)
	case urlStart().MatchString(top):
		return r.readURL(trim(start))
	}
	form := payloadForm(trim(start))
	if form == "" || form == "lines" {
		if wrapper, payload, ok := r.unwrap(start, form == "lines"); ok {
			return r.unwrapped(wrapper, payload)
		}
	}
	r.readBare(form, text)
	return nil
}

func (r *reader) readURL(url string) error {
	r.Form = "URL"
	r.setURL(url)
	if i := strings.IndexAny(r.URL, "\r\n"); i >= 0 {
		return hint.Add(syntaxError(r.URL, i, "the URL is broken over more than one line"),
			"join the lines or, if a body follows, put the method before the URL")
	}
	return nil
}

// readBare reads a payload that was pasted with nothing around it.
func (r *reader) readBare(form, text string) {
	r.Body = text
	if form == "form" {
		text = r.mendQuery(text)
	}
	r.readPayload(form, text)
	if form == "json" || form == "literal" {
		if r.syntax == noSyntax && r.FieldsErr == nil {
			r.Body = ObjectOf(r.Fields).Text
			r.Lost = "the paste is a " + r.Form + ", which does not show the bytes that were sent"
		}
		if isLogRecord(r.Fields) {
			r.note("This looks like a log record. If the message is one of its values, read it with --form log.")
		}
	}
}

// readBody reads the body of a request or response, whose bytes are certain.
func (r *reader) readBody(body string) {
	r.Body = body
	text := strings.TrimPrefix(body, charset.BOM)
	form := payloadForm(trim(text))
	if strings.Contains(r.firstHeader("Content-Type"), "form-urlencoded") && slices.Contains([]string{"", "lines"}, form) {
		form = "form"
	}
	if trim(text) != "" {
		r.readPayload(form, text)
	}
}

// within names the envelope around the payload that was read.
func (r *reader) within(envelope string) {
	if r.Form != "" {
		envelope += ", " + r.Form
	}
	r.Form = envelope
}

// head returns enough of s to tell its form, so that no guess reads a huge paste.
func head(s string) string { return s[:min(len(s), 2048)] }

func trim(s string) string     { return strings.TrimFunc(s, isBlank) }
func trimLeft(s string) string { return strings.TrimLeftFunc(s, isBlank) }

// isBlank includes the non-breaking and zero-width spaces of web pages.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// cutLine splits at the first line end: LF, CRLF or a lone CR.
func cutLine(s string) (line, rest string) {
	i := strings.IndexAny(s, "\r\n")
	switch {
	case i < 0:
		return s, ""
	case strings.HasPrefix(s[i:], "\r\n"):
		return s[:i], s[i+2:]
	}
	return s[:i], s[i+1:]
}

func firstLine(s string) string {
	line, _ := cutLine(s)
	return line
}
