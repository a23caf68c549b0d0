package capture

import (
	"cmp"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var (
	paneStart = lazy.Regexp(`^(?:General\r?\n|Request URL\b|Request Headers\b|:authority:?\r?\n` +
		`|[a-z][a-z-]*:?\r?\n[^\r\n]+\r?\n(?:[a-z][a-z\d-]*:?\r?\n[^\r\n]+\r?\n)*content-(?:type|length):?\r?\n)`)
	paneRow = lazy.Regexp(`^(:?[A-Za-z][\w -]*?)(?::|:[ \t]+(.*)|\t(.*))?$`)
)

// readHeaderPane reads what a browser's network pane gives when all of it is selected. A name
// and its value are on one line or on two.
func (f *finder) readHeaderPane(text string) bool {
	text = trimLeft(text)
	if strings.ContainsAny(text[:min(len(text), 1)], "{[<") || !paneStart().MatchString(head(text)) {
		return false
	}
	p := pane{}
	p.side = &p.request
	for text != "" {
		text = p.readRow(text)
	}

	f.emitDraft("header pane", &p.request)
	if p.response.Headers != nil {
		p.response.Status = cmp.Or(p.response.Status, "200")
		p.response.Method = p.request.Method
		p.response.URL = p.request.URL
		f.emitDraft("header pane", &p.response)
	}
	return true
}

type pane struct {
	request, response draft
	side              *draft // whose headers are being listed
}

func (p *pane) readRow(text string) (rest string) {
	line, rest := cutLine(text)
	switch plainName(strings.TrimSuffix(line, ":")) {
	case "", "general", "raw", "viewsource", "viewparsed", "requestpayload", "payload":
		return rest
	case "responseheaders":
		p.side = &p.response
		return rest
	case "requestheaders":
		p.side = &p.request
		return rest
	case "formdata":
		p.takeFormData(rest)
		return ""
	}

	row := paneRow().FindStringSubmatch(line)
	if row == nil {
		p.request.takeShownBody(text)
		return ""
	}
	value := row[2] + row[3]
	if value == "" {
		value, rest = cutLine(rest)
	}
	p.take(row[1], value)
	return rest
}

func (p *pane) take(name, value string) {
	switch plainName(name) {
	case "requesturl":
		p.request.URL = value
	case "requestmethod":
		p.request.Method = value
	case "statuscode":
		p.response.Status = value
	case "remoteaddress", "referrerpolicy":
	case ":authority":
		// Without their titles, the response's headers are those before this one.
		if p.side == &p.request && p.response.Headers == nil {
			p.response.Headers = p.request.Headers
			p.request.Headers = nil
		}
		p.side = &p.request
		p.side.addHeader(name, value)
	default:
		p.side.addHeader(name, value)
	}
}

// takeFormData reads the form's source or, as the pane first shows it, its decoded fields.
func (p *pane) takeFormData(text string) {
	m, err := message.Read(text, message.Options{})
	if err != nil || m.FormEncoded() || m.FieldsErr != nil {
		p.request.takeShownBody(text)
		return
	}
	p.request.takeRows(m.Fields, true)
}
