package message

import "strings"

// A typedValue is the value of a header such as Content-Type or Content-Disposition.
// mime.ParseMediaType would not do: it refuses sloppy ones that servers accept.
type typedValue struct {
	kind       string   // in lower case, such as "text/xml"
	parameters []Header // without their quotes
}

func parseTypedValue(value string) typedValue {
	kind, rest, _ := strings.Cut(value, ";")
	if end := strings.IndexAny(kind, ", \t"); end >= 0 {
		kind = kind[:end] // as PHP does
	}

	parsed := typedValue{kind: strings.ToLower(kind)}
	for rest != "" {
		end := parameterEnd(rest)
		name, text, hasValue := strings.Cut(rest[:end], "=")
		if hasValue {
			parameter := Header{Name: trimSpaces(name), Value: withoutQuotes(trimSpaces(text))}
			parsed.parameters = append(parsed.parameters, parameter)
		}
		rest = strings.TrimPrefix(rest[end:], ";")
	}
	return parsed
}

// parameterEnd returns the place of the first semicolon outside quotes.
func parameterEnd(text string) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case ';':
			return i
		case '"':
			i = stringEnd(text, i) - 1
		}
	}
	return len(text)
}

func withoutQuotes(text string) string {
	if len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

func contentTypeOf(headers []Header) typedValue {
	return parseTypedValue(firstHeader(headers, "Content-Type"))
}

func (v typedValue) parameter(name string) string { return firstHeader(v.parameters, name) }

// syntax returns the notation that a Content-Type declares. Gateways send anything as
// text/plain or text/html, so those declare none.
func (v typedValue) syntax() syntax {
	switch {
	case v.kind == "application/x-www-form-urlencoded":
		return formSyntax
	case v.kind == multipartType:
		return multipartSyntax
	case strings.HasSuffix(v.kind, "/json"), strings.HasSuffix(v.kind, "+json"):
		return jsonSyntax
	case strings.HasSuffix(v.kind, "/xml"), strings.HasSuffix(v.kind, "+xml"):
		return xmlSyntax
	}
	return noSyntax
}

// String names the notation within a sentence.
func (s syntax) String() string {
	switch s {
	case jsonSyntax:
		return "JSON"
	case formSyntax:
		return "a form"
	case xmlSyntax:
		return "XML"
	case multipartSyntax:
		return "a multipart form"
	}
	return "in a looser notation"
}
