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
