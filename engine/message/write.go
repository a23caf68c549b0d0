package message

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine/internal/charset"
	"sigscope/engine/internal/percent"
)

// WithHeader returns a copy in which the named header has just this value.
// A new Content-Type may change how the body is read.
func (m *Message) WithHeader(name, value string) *Message {
	hasName := func(h Header) bool { return strings.EqualFold(h.Name, name) }
	place := slices.IndexFunc(m.Headers, hasName)
	if place < 0 {
		place = len(m.Headers)
	}
	others := slices.DeleteFunc(slices.Clone(m.Headers), hasName)

	changed := *m
	changed.Headers = slices.Insert(others, place, Header{Name: name, Value: value})
	changed.Doubts = slices.DeleteFunc(slices.Clone(m.Doubts), func(d Doubt) bool {
		return d.Of != OneField && d.Name != "" && strings.EqualFold(d.Name, name)
	})
	if strings.EqualFold(name, "Content-Type") && m.dependsOnType(parseTypedValue(value)) {
		return changed.reread()
	}
	return &changed
}

// dependsOnType reports whether the body could be read otherwise under a new Content-Type.
func (m *Message) dependsOnType(contentType typedValue) bool {
	userChoseForm := m.options.Form != "" && m.options.Form != "raw" && m.Header("Content-Type") == nil
	if m.Lost != "" || userChoseForm {
		return false
	}
	declared := contentType.syntax()
	isAnother := declared != noSyntax && declared != m.syntax
	return isAnother || contentType.parameters != nil || m.Header("Content-Type") != nil
}

// WithURL returns a copy with another URL, and the query that it holds.
func (m *Message) WithURL(url string) *Message {
	changed := *m
	changed.URL = url
	if query := changed.RawQuery(); query != m.RawQuery() {
		changed.Query = splitForm(query)
	}
	return &changed
}

// WithQuery returns a copy in which a parameter of the URL has the value.
func (m *Message) WithQuery(name, value string) *Message {
	origin, _ := splitURL(m.URL)
	changed := *m
	changed.URL = origin + m.Path() + "?" + setInForm(m.RawQuery(), name, value)
	changed.Query = setField(m.Query, name, textValue(value))
	return &changed
}

// WithBody returns a copy with another body, read anew.
func (m *Message) WithBody(body string) *Message {
	changed := *m
	changed.Body = body
	changed.Doubts = slices.DeleteFunc(slices.Clone(m.Doubts), func(d Doubt) bool { return d.Of == RawBody })
	return changed.withTrueLength().reread()
}

// reread returns a copy with the fields and the doubts that the body has under these headers.
func (m *Message) reread() *Message {
	set, _ := charset.Find(m.options.Charset) // Read has checked it
	r := reader{options: Options{Charset: m.options.Charset}, charset: set, notes: slices.Clone(m.Notes)}
	changed := r.readBody(bodyUnder(m.Headers, m.Query, m.Body))
	changed.Form = m.Form
	changed.Method = m.Method
	changed.URL = m.URL
	changed.Status = m.Status
	changed.Headers = m.Headers
	changed.Query = m.Query
	changed.Notes = r.notes
	changed.Doubts = append(withoutEach(m.Doubts, m.bodyDoubts), r.bodyDoubts...)
	changed.bodyDoubts = r.bodyDoubts
	changed.options = m.options
	return changed
}

func (m *Message) withTrueLength() *Message {
	if m.Header("Content-Length") == nil {
		return m
	}
	return m.WithHeader("Content-Length", strconv.Itoa(len(m.Body)))
}

// WithParam returns a copy in which the field at path has the value. JSON, forms,
// multipart forms and XML keep every other byte; any other notation is rewritten as JSON.
func (m *Message) WithParam(path string, value Value) *Message {
	if m.paramsInQuery() {
		return m.WithQuery(path, value.Text)
	}
	if m.syntax != noSyntax && m.syntax != jsonSyntax {
		value.Kind = String
	}

	changed := *m
	changed.Fields = setField(m.Fields, path, value)
	if body, ok := m.bodyWith(path, value, changed.Fields); ok {
		changed.Body = body
		return changed.withTrueLength()
	}
	changed.Body = ObjectOf(changed.Fields).Text
	changed.syntax = jsonSyntax
	changed.Lost = ""
	return changed.withTrueLength()
}

// bodyWith sets a field in the body's own syntax, and reports whether that can be
// done. The fields are those that the new body has to hold.
func (m *Message) bodyWith(path string, value Value, fields []Field) (string, bool) {
	switch m.syntax {
	case jsonSyntax:
		start := strings.IndexByte(m.Body, '{')
		return m.Body[:start] + setInJSON(m.Body[start:], path, value), true
	case formSyntax:
		body := setInForm(strings.TrimRight(m.Body, "\r\n"), path, value.Text)
		needsMending := len(splitForm(body)) != len(fields) || hasLineEnd(body) || strings.Contains(body, "&amp;")
		if needsMending {
			return EncodeForm(fields), true
		}
		return body, true
	case xmlSyntax:
		return setInXML(m.Body, path, value.Text)
	case multipartSyntax:
		return setInMultipart(m.Body, boundaryOf(m.Body, contentTypeOf(m.Headers)), path, value.Text)
	}
	return "", false
}

// setField gives the value to each field at path, or adds one.
func setField(fields []Field, path string, value Value) []Field {
	fields = slices.Clone(fields)
	found := false
	for i, f := range fields {
		rest, isBelow := below(path, f.Name)
		switch {
		case f.Name == path:
			fields[i].Value = value
			found = true
		case isBelow && f.Nested():
			fields[i].Text = setInJSON(f.Text, rest, value)
			found = true
		}
	}
	if found {
		return fields
	}
	return append(fields, fieldAt(path, value))
}

// fieldAt returns a field with the first name of a path, and objects around value for the rest.
func fieldAt(path string, value Value) Field {
	name, rest, goesDeeper := strings.Cut(path, ".")
	if goesDeeper {
		value = ObjectOf([]Field{fieldAt(rest, value)})
	}
	return Field{Name: name, Value: value}
}

// setInJSON is setField on source text. It adds no item to a list.
func setInJSON(text, path string, value Value) string {
	var out strings.Builder
	var last member
	copied := 0 // how much of text is in out
	for m := range members(text) {
		last = m
		source := text[m.start:m.end]
		rest, isBelow := below(path, m.name)
		switch {
		case m.name == path:
			source = value.JSON()
		case isBelow && valueOf(source).Nested():
			source = setInJSON(source, rest, value)
		default:
			continue
		}
		out.WriteString(text[copied:m.start])
		out.WriteString(source)
		copied = m.end
	}

	found := copied > 0
	if found || text[0] != '{' {
		return out.String() + text[copied:]
	}
	return addMember(text, last, fieldAt(path, value))
}

// addMember adds a field to an object, in the layout of its last member.
func addMember(object string, last member, f Field) string {
	isEmpty := last.end == 0
	if isEmpty {
		return "{" + quote(f.Name) + ":" + f.JSON() + object[1:]
	}
	indent := indentBefore(object, last.nameStart)
	colon := object[valueEnd(object, last.nameStart):last.start]
	return object[:last.end] + "," + indent + quote(f.Name) + colon + f.JSON() + object[last.end:]
}

// indentBefore returns the white space that ends at i, with any line end in it.
func indentBefore(text string, i int) string {
	start := len(strings.TrimRight(text[:i], " \t\r\n"))
	return text[start:i]
}

// setInForm gives the value to each pair with the name, or adds one.
func setInForm(text, name, value string) string {
	replacement := encodePair(name, value)
	if text == "" {
		return replacement
	}

	pairs := strings.Split(text, "&")
	found := false
	for i, p := range pairs {
		encodedName, _, _ := strings.Cut(p, "=")
		if percent.DecodeForm(encodedName) == name {
			pairs[i] = replacement
			found = true
		}
	}
	if !found {
		pairs = append(pairs, replacement)
	}
	return strings.Join(pairs, "&")
}

// setInXML gives the value to each child of the root with the name, or adds one in
// the layout of the last. It reports false if the root has no child to go by.
func setInXML(text, name, value string) (string, bool) {
	root, err := newXMLScanner(new(reader), text).root()
	if err != nil || len(root.children) == 0 {
		return "", false
	}
	replacement := xmlElement(name, value)

	var out strings.Builder
	copied := 0 // how much of text is in out
	for _, child := range root.children {
		if child.Name == name {
			out.WriteString(text[copied:child.start])
			out.WriteString(replacement)
			copied = child.end
		}
	}
	if copied > 0 {
		return out.String() + text[copied:], true
	}

	last := root.children[len(root.children)-1]
	return text[:last.end] + indentBefore(text, last.start) + replacement + text[last.end:], true
}

func xmlElement(name, text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return "<" + name + ">" + escaped.String() + "</" + name + ">"
}
