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
	requestStart = lazy.Regexp(`^(` + tokenPattern + `) [\pZ\x{200b}\x{feff}]*(?:/|\* |` + schemePattern + `)`)
	commonMethod = lazy.Regexp(`^(?i:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$`)
	httpVersion  = lazy.Regexp(` +HTTP/[\d.]+[\s\pZ\x{200b}]*$`)
	statusLine   = lazy.Regexp(`^HTTP/[\d.]+ +(\d{3}.*)`)
	plainName    = lazy.Regexp(`^:?[A-Za-z][\w.-]*$`)

	// knownHeader tells a header from a field where nothing else does.
	knownHeader = lazy.Regexp(`^(?i::\w+|host|authorization|accept|content-\w+|user-agent|x-[\w-]+` +
		`|[\w-]+-(?:signature|sig|timestamp|time|id))$`)
)

// looksLikeHTTP reports whether text has a start line, or header lines above a body.
func looksLikeHTTP(text string) bool {
	return hasStartLine(text) || looksLikeHeaders(text)
}

func hasStartLine(text string) bool {
	start, _ := cutStartLine(text)
	return start != startLine{}
}

// looksLikeHeaders tells headers from "name: value" lines, by a name that only a
// header has or by the body below them.
func looksLikeHeaders(text string) bool {
	anyKnown := false
	anyValue := false
	allPlain := true // the time that starts a log line is a token before a colon too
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
		allPlain = allPlain && plainName().MatchString(name)
		_, text = cutFolded(rest, "", false)
	}

	if anyKnown {
		return true
	}
	return anyValue && allPlain && looksLikeBody(text)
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
	found := requestStart().FindStringSubmatch(head(line))
	if found == nil {
		return startLine{}, text
	}

	// Any word may be a method, so only a version shows that a rare one is.
	method := found[1]
	target := line[len(method):]
	url := httpVersion().ReplaceAllString(target, "")
	if url == target && !commonMethod().MatchString(method) {
		return startLine{}, text
	}
	return startLine{method: method, url: trimSpaces(url)}, rest
}

func (r *reader) readHTTP(text string) (*Message, error) {
	blanks, rest := cutBlanks(text)
	if !hasStartLine(rest) {
		// The indent of the first header shows which of the next lines are folded.
		rest = text[strings.LastIndexAny(blanks, "\r\n")+1:]
	}
	return r.readHTTPAfter(startLine{}, rest)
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
	r.doubtRepeatedHeaders(headers)
	start, headers = takePseudoHeaders(start, headers)

	to := address{url: earlier.url}
	if start.url != "" {
		to = r.readTarget(start.url, headers)
	}
	body, wasChunked, err := r.dechunk(headers, body)
	if err != nil {
		return nil, err
	}
	raw := bodyUnder(headers, to.query, body)
	raw.exact = raw.exact || wasChunked
	m := r.readBody(raw)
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

// readTarget is readAddress for a request line, in which a server would mend nothing.
func (r *reader) readTarget(target string, headers []Header) address {
	to := r.readAddress(target, headers)
	_, fragment, _ := strings.Cut(target, "#")
	if strings.Contains(fragment, "&") {
		r.doubts.add(Doubt{Of: AllFields, Reason: "the request target has pairs after a #, which some servers read"})
	}
	if to.url != trim(target) {
		r.doubts.add(Doubt{Of: AllFields, Reason: "the request target has escaped ampersands, which no server undoes"})
	}
	return to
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
