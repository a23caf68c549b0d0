package message

import (
	"cmp"
	"strings"
)

// String writes the message in the plainest form that holds all of it: a body, a
// URL, headers above a body, or a whole request or response. [Read] reads it back.
func (m *Message) String() string {
	var b strings.Builder
	switch {
	case m.Status != "":
		b.WriteString("HTTP/1.1 " + m.Status + "\n")
	case m.isJustURL():
		return m.URL
	case m.URL != "":
		b.WriteString(cmp.Or(m.Method, m.impliedMethod()) + " " + m.URL + " HTTP/1.1\n")
	case len(m.Headers) == 0:
		return m.Body
	}

	for _, h := range m.Headers {
		b.WriteString(h.Name + ": " + h.Value + "\n")
	}
	return b.String() + "\n" + m.Body
}

// isJustURL reports whether the URL says everything, and has a query to be recognised by.
func (m *Message) isJustURL() bool {
	isGet := m.Method == "" || m.Method == "GET"
	return isGet && m.Body == "" && len(m.Headers) == 0 && m.RawQuery() != ""
}

// impliedMethod is the one that curl would choose.
func (m *Message) impliedMethod() string {
	if m.Body == "" {
		return "GET"
	}
	return "POST"
}

// Curl returns a command that sends the message. Where the host is unknown, it
// uses example.com.
func (m *Message) Curl() string {
	command := "curl --globoff"
	if m.Method != "" && m.Method != m.impliedMethod() {
		command += " -X " + shellQuote(m.Method)
	}
	url := cmp.Or(m.Origin(), "https://example.com") + m.Target()
	lines := []string{command + " --url " + shellQuote(url)}

	for _, h := range m.Headers {
		if belongsInCurl(h) {
			lines = append(lines, "-H "+shellQuote(h.Name+": "+h.Value))
		}
	}
	if contentType := m.missingContentType(); contentType != "" {
		lines = append(lines, "-H "+shellQuote("Content-Type: "+contentType))
	}
	if m.Body != "" {
		lines = append(lines, "--data-raw "+shellQuote(m.Body))
	}
	return strings.Join(lines, " \\\n  ")
}

func belongsInCurl(h Header) bool {
	switch strings.ToLower(h.Name) {
	case "host", "content-length", "transfer-encoding":
		return false // curl works these out
	}
	return !strings.HasPrefix(h.Name, "@") // curl would read the header from a file
}

// missingContentType returns the type of a body that curl would otherwise call a form.
func (m *Message) missingContentType() string {
	if m.Body == "" || m.Header("Content-Type") != nil {
		return ""
	}
	switch m.syntax {
	case jsonSyntax:
		return "application/json"
	case xmlSyntax:
		return "text/xml"
	}
	return ""
}
