package message

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sigscope/internal/lazy"
)

var (
	requestStart = lazy.Regexp(`^((?i:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)) +(?:/|https?://)`)
	httpVersion  = lazy.Regexp(` +HTTP/[\d.]+\s*$`)
	statusLine   = lazy.Regexp(`^HTTP/[\d.]+ +(\d{3}.*)`)
	headerStart  = lazy.Regexp(`^:?[A-Za-z][\w.-]*:`)

	// knownHeader tells a header from a field where nothing else does.
	knownHeader = lazy.Regexp(`^(?i::\w+|host|authorization|accept|content-\w+|user-agent|x-[\w-]+` +
		`|[\w-]+-(?:signature|sig|timestamp|time|id))$`)
)

// looksLikeHTTP reports whether text has a start line, or header lines above a body.
func looksLikeHTTP(text string) bool {
	return hasStartLine(head(text)) || looksLikeHeaders(text)
}

func hasStartLine(text string) bool {
	return requestStart().MatchString(text) || statusLine().MatchString(text)
}

// looksLikeHeaders tells headers from "name: value" lines, by a name that only a
// header has or by the body below them.
func looksLikeHeaders(text string) bool {
	anyKnown := false
	anyValue := false
	for text != "" {
		line, rest := cutLine(text)
		name, value, ok := cutHeader(line)
		isURL := strings.HasPrefix(value, "//")
		if !ok || isURL {
			break
		}
		value = trim(value)
		if value == "{" || value == "[" {
			return false // it is the label of a payload
		}
		anyKnown = anyKnown || knownHeader().MatchString(name)
		anyValue = anyValue || value != ""
		text = rest
	}

	if anyKnown {
		return true
	}
	return anyValue && looksLikeBody(text)
}

// looksLikeBody judges the text below lines that may be headers.
func looksLikeBody(text string) bool {
	switch payloadForm(text).syntax {
	case noSyntax:
		return false
	case formSyntax: // with no blank line above, it could be one more line of a list
		return allBlank(firstLine(text))
	}
	return true
}

// cutHeader splits a header line at its colon, and trims nothing.
func cutHeader(line string) (name, value string, ok bool) {
	start := headerStart().FindString(head(line))
	if start == "" {
		return "", "", false
	}
	return strings.TrimSuffix(start, ":"), line[len(start):], true
}

// A startLine is the first line of a request or a response. Headers alone have none.
type startLine struct {
	method string
	url    string
	status string
}

func cutStartLine(text string) (startLine, string) {
	line, rest := cutLine(text)
	if found := statusLine().FindStringSubmatch(head(line)); found != nil {
		return startLine{status: trim(found[1])}, rest
	}
	if found := requestStart().FindStringSubmatch(head(line)); found != nil {
		method := found[1]
		url := httpVersion().ReplaceAllString(line[len(method):], "")
		return startLine{method: method, url: trim(url)}, rest
	}
	return startLine{}, text
}

func (r *reader) readHTTP(text string) (*Message, error) {
	return r.readHTTPAfter(startLine{}, trimLeft(text))
}

// readHTTPAfter reads a message that follows another in the same exchange, as a
// response follows its request. The earlier start line fills the gaps in its own.
func (r *reader) readHTTPAfter(earlier startLine, text string) (*Message, error) {
	start, text := cutStartLine(text)
	start.method = cmp.Or(start.method, earlier.method)
	start.status = cmp.Or(start.status, earlier.status)

	headers, body, err := r.readHeaders(text)
	if err != nil {
		return nil, err
	}
	if isInterim(start.status, body) && r.wrappers < maxWrappers {
		r.notes.add("An interim response before the last one was skipped.")
		r.wrappers++
		start.url = earlier.url
		return r.readHTTPAfter(start, body)
	}
	start, headers = takePseudoHeaders(start, headers)

	to := address{url: earlier.url}
	if start.url != "" {
		to = r.readAddress(start.url, headers)
	}
	m := r.readBody(r.dechunk(headers, body), headers, to.url)
	m.Method = start.method
	m.Status = start.status
	m.Headers = headers
	m.setAddress(to)
	r.checkLength(m)

	switch {
	case m.Status != "":
		m.Form = within("HTTP response", m.Form)
	case m.Method != "":
		m.Form = within("HTTP request", m.Form)
	default:
		m.Form = within("headers", m.Form)
		r.notes.add("The lines above the body were read as headers, and are not part of it.")
	}
	return m, nil
}

// isInterim reports whether another response follows this one, as it does 100 Continue,
// a redirect or a proxy's 200. The body of an error may quote a response.
func isInterim(status, body string) bool {
	if status == "" || hasAnyPrefix(status, "4", "5") {
		return false
	}
	return statusLine().MatchString(head(body))
}

// readHeaders returns the headers at the start of text, and the body after them.
func (r *reader) readHeaders(text string) ([]Header, string, error) {
	var headers []Header
	for rest := text; rest != ""; {
		line, next := cutLine(rest)
		indent, content := cutBlanks(line)
		name, value, isHeader := cutHeader(content)
		switch {
		case content == "":
			return headers, next, nil
		case isHeader:
			headers = append(headers, Header{Name: name, Value: trim(value)})
		case payloadForm(head(line)).syntax != noSyntax:
			r.notes.add("No blank line follows the headers, so the body was taken to start after the last one.")
			return headers, rest, nil
		case indent != "" && canContinue(headers):
			r.notes.add("An indented line was joined to the header above it.")
			headers[len(headers)-1].Value += " " + trim(content)
		default:
			at := len(text) - len(rest)
			return nil, "", expected(text, at, `a header ("Name: value"), or a blank line before the body`)
		}
		rest = next
	}
	return headers, "", nil
}

// maxFolded bounds a header continued over lines, each of which copies it.
const maxFolded = 8 << 10

// canContinue reports whether there is a last header, with room for another line.
func canContinue(headers []Header) bool {
	return len(headers) > 0 && len(headers[len(headers)-1].Value) < maxFolded
}

// takePseudoHeaders moves the :method, :path and so on of an HTTP/2 capture from
// the headers to the start line.
func takePseudoHeaders(start startLine, headers []Header) (startLine, []Header) {
	pseudo := map[string]string{}
	for _, h := range headers {
		if isPseudoHeader(h) {
			pseudo[h.Name] = h.Value
		}
	}

	url := pseudo[":path"]
	if host := pseudo[":authority"]; host != "" {
		url = cmp.Or(pseudo[":scheme"], "https") + "://" + host + url
	}
	start.url = cmp.Or(url, start.url)
	start.method = cmp.Or(pseudo[":method"], start.method)
	start.status = cmp.Or(pseudo[":status"], start.status)
	return start, slices.DeleteFunc(headers, isPseudoHeader)
}

func isPseudoHeader(h Header) bool { return strings.HasPrefix(h.Name, ":") }

// dechunk joins the chunks of a body. Most tools have done so already, and leave
// the header in place, so a body that is not in chunks is returned as it is.
func (r *reader) dechunk(headers []Header, body string) string {
	if !strings.EqualFold(firstHeader(headers, "Transfer-Encoding"), "chunked") {
		return body
	}
	joined, ok := joinChunks(body)
	if !ok {
		return body
	}
	r.notes.add("The chunks of the body were joined.")
	return joined
}

func joinChunks(body string) (string, bool) {
	const sizeBits = 31 // so that it fits an int everywhere
	var joined strings.Builder
	for {
		sizeLine, data := cutLine(body)
		size, err := strconv.ParseUint(sizeLine, 16, sizeBits)
		if err != nil || int(size) > len(data) {
			return "", false
		}
		if size == 0 {
			return joined.String(), true
		}

		joined.WriteString(data[:size])
		surplus, rest := cutLine(data[size:])
		if surplus != "" {
			return "", false
		}
		body = rest
	}
}

// checkLength notes a body that is not as long as Content-Length says.
func (r *reader) checkLength(m *Message) {
	declared, err := strconv.Atoi(firstHeader(m.Headers, "Content-Length"))
	if err != nil || declared == len(m.Body) {
		return
	}
	why := explainLength(m.Body, declared)
	r.notes.add(fmt.Sprintf("Content-Length is %d, but the body has %d bytes. %s", declared, len(m.Body), why))
}

func explainLength(body string, declared int) string {
	switch declared {
	case len(strings.TrimRight(body, "\r\n")):
		return "The line end after it was probably added when it was saved or pasted."
	case len(body) + strings.Count(body, "\n"):
		return "Its line ends were probably CRLF."
	case len(body) + 1:
		return "A final newline may have been lost."
	}
	return "It was changed after it was sent, or the paste is incomplete."
}
