package capture

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// A draft is the parts of a message, as far as they have been found.
type draft struct {
	message.Parts
	hasBody bool // it has been found, if only empty

	afterBody string // in a log, which may show the headers only later

	signature string
	timestamp string
	depth     int // within a parsed value, from 1
	line      int // where it starts, if that is not where it ends

	notes  []string
	damage error  // why not even the body's fields are known
	err    error  // why the message is not
	source string // of one with an error, or what is left of a damaged body
}

func (d *draft) setBody(body string) {
	d.Body = body
	d.Fields = nil
	d.Lost = ""
	d.damage = nil
	d.afterBody = ""
	d.hasBody = true
}

// setParsed takes a body that the program or the tool had parsed before it was captured.
func (d *draft) setParsed(body message.Value) {
	d.hasBody = true
	if shown, isAbridged := body.Abridged(); isAbridged {
		d.lose("the log has "+shown+" in place of a part of the body",
			"log the raw body as text: in Node, req.body.toString() after express.raw()")
		d.source = body.Text
		return
	}
	d.setFields(body.Fields(), "the capture has only the parsed body")
}

func (d *draft) setFields(fields []message.Field, whyNoBytes string) {
	d.hasBody = true
	if len(fields) > 0 {
		d.Fields = fields
		d.Lost = whyNoBytes
	}
}

// lose records that the body is gone, with its fields.
func (d *draft) lose(why, advice string) {
	d.hasBody = true
	d.Body = ""
	d.Fields = nil
	d.Lost = why
	d.damage = hint.New(why, advice)
}

func (d *draft) hasRawBody() bool { return d.Body != "" && d.Lost == "" }

func (d *draft) note(text string) {
	if !slices.Contains(d.notes, text) {
		d.notes = append(d.notes, text)
	}
}

func (d *draft) header(name string) string {
	for _, h := range d.Headers {
		if strings.EqualFold(h.Name, name) {
			return h.Value
		}
	}
	return ""
}

func (d *draft) addHeader(name, value string) {
	d.Headers = append(d.Headers, message.Header{Name: name, Value: value})
}

// implyType gives the body a type, unless a header does.
func (d *draft) implyType(contentType string) {
	if contentType != "" && d.header("Content-Type") == "" {
		d.addHeader("Content-Type", contentType)
	}
}

const formType = "application/x-www-form-urlencoded"

// declaredLength returns the Content-Length, or -1.
func (d *draft) declaredLength() int {
	length, err := strconv.Atoi(strings.TrimSpace(d.header("Content-Length")))
	if err != nil {
		return -1
	}
	return length
}

// addQuery appends parameters that the capture has decoded, unless the URL has its own.
func (d *draft) addQuery(fields []message.Field) {
	if len(fields) > 0 && !strings.Contains(d.URL, "?") {
		d.addRawQuery(message.EncodeForm(fields))
		d.note("The capture has only the decoded query, so its order and escapes may not be those that were sent.")
	}
}

func (d *draft) addRawQuery(query string) {
	query = strings.TrimPrefix(query, "?")
	if query != "" && !strings.Contains(d.URL, "?") {
		d.URL = cmp.Or(d.URL, "/") + "?" + query
	}
}

// signatureField is a name such as sign or vnp_SecureHash, with the start of its value.
var signatureField = lazy.Regexp(`(?i)(?:sign|hash|hmac)\w*\W{1,12}(?:[\w+/%-]{16}|FILTERED)`)

const takeFromWire = `log the body as it arrives, or receive it with "sigscope listen"`

func (d *draft) assemble(options message.Options) (*message.Message, error) {
	if d.err != nil {
		return nil, d.err
	}
	whole := *d // since an item may be read twice, or on several cores
	if whole.lacksBody() {
		whole.lose("the capture does not show the body", takeFromWire)
	}

	if whole.damage != nil && signatureField().MatchString(whole.source) {
		return nil, whole.damage // or it would pass for a message that is not signed
	}

	m, err := message.Assemble(whole.Parts, options)
	if err != nil {
		return nil, err
	}
	m.Notes = append(m.Notes, whole.notes...)
	if whole.damage != nil && len(m.Query) == 0 {
		m.FieldsErr = whole.damage
	}
	return m, nil
}

// lacksBody reports whether a body was sent, and the capture has nothing of it.
func (d *draft) lacksBody() bool {
	if d.Body != "" || d.Lost != "" {
		return false
	}
	length := d.declaredLength()
	sendsOne := d.Status == "" && slices.Contains([]string{"POST", "PUT", "PATCH"}, d.Method)
	return length > 0 || (length < 0 && sendsOne && !d.hasBody)
}

// failed returns a draft of a message that cannot be read.
func failed(source string, err error) *draft {
	return &draft{Parts: message.Parts{Method: "?"}, source: source, err: err}
}
