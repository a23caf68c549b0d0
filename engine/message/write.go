package message

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine/internal/percent"
)

// WithHeader returns a copy in which the named header has just this value.
func (m *Message) WithHeader(name, value string) *Message {
	c := *m
	named := func(h Header) bool { return strings.EqualFold(h.Name, name) }
	i := slices.IndexFunc(m.Headers, named)
	if i < 0 {
		i = len(m.Headers)
	}
	c.Headers = slices.Insert(slices.DeleteFunc(slices.Clone(m.Headers), named), i, Header{name, value})
	return &c
}

// WithURL returns a copy with another URL, and the query that it holds.
func (m *Message) WithURL(url string) *Message {
	c := *m
	c.URL = url
	if c.RawQuery() != m.RawQuery() {
		c.Query = parseForm(c.RawQuery())
	}
	return &c
}

// WithQuery returns a copy in which a parameter of the URL has the value.
func (m *Message) WithQuery(name, value string) *Message {
	origin, _ := splitURL(m.URL)
	c := *m
	c.URL = origin + m.Path() + "?" + setInForm(m.RawQuery(), name, value)
	c.Query = setField(m.Query, name, Value{Text: value})
	return &c
}

// WithBody returns a copy with another body, read anew.
func (m *Message) WithBody(body string) *Message {
	r := reader{Message: Message{Method: m.Method, URL: m.URL, Status: m.Status, Headers: m.Headers, Query: m.Query}}
	r.readBody(body)
	r.Form, r.Notes = m.Form, m.Notes
	return r.withTrueLength()
}

func (m *Message) withTrueLength() *Message {
	if m.Header("Content-Length") == nil {
		return m
	}
	return m.WithHeader("Content-Length", strconv.Itoa(len(m.Body)))
}

// WithParam returns a copy in which the field at path has the value. JSON, forms
// and XML keep every other byte; any other notation is rewritten as JSON.
func (m *Message) WithParam(path string, value Value) *Message {
	if m.paramsInQuery() {
		return m.WithQuery(path, value.Text)
	}
	if m.syntax == formSyntax || m.syntax == xmlSyntax {
		value.Kind = String
	}
	c := *m
	c.Fields = setField(m.Fields, path, value)
	switch m.syntax {
	case jsonSyntax:
		start := strings.IndexByte(m.Body, '{')
		c.Body = m.Body[:start] + setInJSON(m.Body[start:], path, value)
	case formSyntax:
		c.Body = setInForm(strings.TrimRight(m.Body, "\r\n"), path, value.Text)
		if len(parseForm(c.Body)) != len(c.Fields) || strings.ContainsAny(c.Body, "\r\n") || strings.Contains(c.Body, "&amp;") {
			c.Body = EncodeForm(c.Fields) // the paste had to be mended
		}
	case xmlSyntax:
		var ok bool
		if c.Body, ok = setInXML(m.Body, path, value.Text); ok {
			break
		}
		fallthrough
	default:
		c.Body, c.syntax, c.Lost = ObjectOf(c.Fields).Text, jsonSyntax, ""
	}
	return c.withTrueLength()
}

// setField gives the value to each field at path, or adds one.
func setField(fields []Field, path string, value Value) []Field {
	out, found := slices.Clone(fields), false
	for i, f := range out {
		if f.Name == path {
			out[i].Value, found = value, true
		} else if rest, ok := below(path, f.Name); ok && f.Nested() {
			out[i].Text, found = setInJSON(f.Text, rest, value), true
		}
	}
	if !found {
		name, value := nest(path, value)
		out = append(out, Field{name, value})
	}
	return out
}

// nest returns the first name of a path, with objects around value for the rest.
func nest(path string, value Value) (string, Value) {
	name, rest, deeper := strings.Cut(path, ".")
	if deeper {
		inner, value := nest(rest, value)
		return name, ObjectOf([]Field{{inner, value}})
	}
	return name, value
}

// setInJSON is setField on source text. A new member copies the layout of the last.
func setInJSON(text, path string, value Value) string {
	var out strings.Builder
	var last member
	done := 0
	for m := range members(text) {
		last = m
		source := text[m.start:m.end]
		if rest, ok := below(path, m.name); ok && valueOf(source).Nested() {
			source = setInJSON(source, rest, value)
		} else if m.name == path {
			source = value.JSON()
		} else {
			continue
		}
		out.WriteString(text[done:m.start])
		out.WriteString(source)
		done = m.end
	}
	if done > 0 || text[0] != '{' {
		return out.String() + text[done:]
	}
	name, value := nest(path, value)
	if last.end == 0 {
		return "{" + quote(name) + ":" + value.JSON() + text[1:]
	}
	indent := text[len(strings.TrimRight(text[:last.from], " \t\r\n")):last.from]
	colon := text[valueEnd(text, last.from):last.start]
	return text[:last.end] + "," + indent + quote(name) + colon + value.JSON() + text[last.end:]
}

func setInForm(text, name, value string) string {
	pair := EncodeForm([]Field{{name, Value{Text: value}}})
	if text == "" {
		return pair
	}
	pairs, found := strings.Split(text, "&"), false
	for i, p := range pairs {
		if n, _, _ := strings.Cut(p, "="); percent.DecodeForm(n) == name {
			pairs[i], found = pair, true
		}
	}
	if !found {
		pairs = append(pairs, pair)
	}
	return strings.Join(pairs, "&")
}

func setInXML(text, name, value string) (_ string, ok bool) {
	_, children, err := parseXML(text)
	if err != nil || len(children) == 0 {
		return "", false
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(value)) // a Builder never fails
	tag := "<" + name + ">" + escaped.String() + "</" + name + ">"
	for _, e := range slices.Backward(children) {
		if e.Name == name {
			text, ok = text[:e.start]+tag+text[e.end:], true
		}
	}
	if ok {
		return text, true
	}
	last := children[len(children)-1]
	indent := text[len(strings.TrimRight(text[:last.start], " \t\r\n")):last.start]
	return text[:last.end] + indent + tag + text[last.end:], true
}

// String writes the message in the plainest form that holds all of it: a body, a
// URL, headers above a body, or a whole request or response. [Read] reads it back.
func (m *Message) String() string {
	var b strings.Builder
	switch {
	case m.Status != "":
		b.WriteString("HTTP/1.1 " + m.Status + "\n")
	case m.URL != "" && m.Body == "" && len(m.Headers) == 0 && cmp.Or(m.Method, "GET") == "GET" && m.RawQuery() != "":
		return m.URL
	case m.URL != "":
		method := "POST"
		if m.Body == "" {
			method = "GET"
		}
		b.WriteString(cmp.Or(m.Method, method) + " " + m.URL + " HTTP/1.1\n")
	case len(m.Headers) == 0:
		return m.Body
	}
	for _, h := range m.Headers {
		b.WriteString(h.Name + ": " + h.Value + "\n")
	}
	return b.String() + "\n" + m.Body
}
