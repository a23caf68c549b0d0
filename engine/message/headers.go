package message

import (
	"slices"
	"strings"

	"sigscope/internal/lazy"
)

// tokenPattern is the token of RFC 9110, section 5.6.2, as a method or a header's name is.
const tokenPattern = "[!#$%&'*+.^`|~\\w-]+"

var (
	wholeToken  = lazy.Regexp(`^` + tokenPattern + `$`)
	headerStart = lazy.Regexp(`^:?` + tokenPattern + `:`)
	emptyLine   = lazy.Regexp(`\n\r?\n|\r\r`)
)

func isToken(s string) bool { return wholeToken().MatchString(s) }

// cutHeader splits a header line at its colon, and trims nothing.
func cutHeader(line string) (name, value string, ok bool) {
	start := headerStart().FindString(head(line))
	if start == "" {
		return "", "", false
	}
	return strings.TrimSuffix(start, ":"), line[len(start):], true
}

// readHeaders returns the headers at the start of text, and the body after them.
func (r *reader) readHeaders(text string) ([]Header, string, error) {
	bodyIsSetOff := emptyLine().MatchString(trimRight(text))
	endsLinesWithCR := !strings.Contains(text, "\n")

	var headers []Header
	for rest := text; rest != ""; {
		line, next := cutLine(rest)
		indent, content := cutBlanks(line)
		name, value, isHeader := cutHeader(content)
		switch {
		case content == "":
			return headers, next, nil
		case !isHeader && payloadForm(head(line)).syntax != noSyntax:
			r.notes.add("No blank line follows the headers, so the body was taken to start after the last one.")
			return headers, rest, nil
		case !isHeader:
			at := len(text) - len(rest)
			return nil, "", expected(text, at, `a header ("Name: value"), or a blank line before the body`)
		}

		if trimSpaces(indent) != "" {
			r.doubtTrimmedHeader(name)
		}
		folded, after := cutFolded(next, indent, bodyIsSetOff)
		source := rest[:len(rest)-len(after)]
		if !endsLinesWithCR && strings.Count(source, "\r") > strings.Count(source, "\r\n") {
			r.doubtHeader(name, "has a CR without LF, which only some readers take for a line end")
		}
		headers = append(headers, Header{Name: name, Value: r.unfold(name, value, folded)})
		rest = after
	}
	return headers, "", nil
}

// cutFolded returns the lines that continue a header, which are those indented further
// than it is. Where no blank line sets off the body, an indented one may start that.
func cutFolded(text, headerIndent string, bodyIsSetOff bool) (folded []string, rest string) {
	for {
		line, next := cutLine(text)
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		content := trimLeft(line)
		startsBody := !bodyIsSetOff && startsDocument(content)
		if indent <= len(headerIndent) || content == "" || startsBody {
			return folded, text
		}
		folded = append(folded, line)
		text = next
	}
}

func startsDocument(text string) bool { return hasAnyPrefix(text, "{", "[", "<") }

// unfold joins the lines of a value with spaces, as in RFC 9112, section 5.2.
func (r *reader) unfold(name, first string, folded []string) string {
	value := r.trimHeader(name, first)
	if folded == nil {
		return value
	}
	r.notes.add("An indented line was joined to the header above it.")
	lines := []string{value}
	for _, line := range folded {
		lines = append(lines, r.trimHeader(name, line))
	}
	return trimSpaces(strings.Join(lines, " "))
}

// trimHeader removes the blanks around a value. HTTP allows only spaces and tabs there.
func (r *reader) trimHeader(name, value string) string {
	trimmed := trim(value)
	if trimmed != trimSpaces(value) {
		r.doubtTrimmedHeader(name)
	}
	return trimmed
}

func (r *reader) doubtTrimmedHeader(name string) {
	r.notes.add("An invisible character at the edge of a header's name or value was left out.")
	r.doubtHeader(name, "has an invisible character at the edge of its name or value")
}

// doubtRepeatedHeaders covers the headers that decide how any body is read.
func (r *reader) doubtRepeatedHeaders(headers []Header) {
	parameters := contentTypeOf(headers).parameters
	if disagree(headers, "Content-Type") || disagree(parameters, "charset") || disagree(parameters, "boundary") {
		r.notes.add("The Content-Type is given in two ways, and the first was used.")
		r.doubts.add(Doubt{Of: AllFields, Name: "Content-Type", Reason: "the Content-Type is given in two ways"})
	}
	if disagree(headers, "Content-Length") {
		r.notes.add("The Content-Length is given in two ways, and the whole body was read.")
		r.doubts.add(Doubt{Of: WholeMessage, Name: "Content-Length", Reason: "the Content-Length is given in two ways"})
	}
	if disagree(headers, ":path") || disagree(headers, ":method") || disagree(headers, ":authority") {
		r.doubts.add(Doubt{Of: WholeMessage, Reason: "a pseudo-header of HTTP/2 is given in two ways"})
	}
}

// disagree reports whether headers with the name have different values.
func disagree(headers []Header, name string) bool {
	return len(slices.Compact(headerValues(headers, name))) > 1
}

func headerValues(headers []Header, name string) []string {
	var values []string
	for _, h := range headers {
		if strings.EqualFold(h.Name, name) {
			values = append(values, h.Value)
		}
	}
	return values
}

// firstHeader returns the value of the first header with the name, or "".
func firstHeader(headers []Header, name string) string {
	for _, h := range headers {
		if strings.EqualFold(h.Name, name) {
			return h.Value
		}
	}
	return ""
}
