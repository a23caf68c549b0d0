package message

import (
	"fmt"
	"strconv"
	"strings"

	"sigscope/internal/lazy"
)

var (
	requestStart = lazy.Regexp(`^((?i:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)) +(?:/|https?://)`)
	httpVersion  = lazy.Regexp(` +HTTP/[\d.]+\s*$`)
	statusLine   = lazy.Regexp(`^HTTP/[\d.]+ +(\d{3}.*)`)
	headerLine   = lazy.Regexp(`^(:?[A-Za-z][\w.-]*):`)

	// headerName tells a header from a field where nothing else does.
	headerName = lazy.Regexp(`^(?i::\w+|host|authorization|accept|content-\w+|user-agent|x-[\w-]+|[\w-]+-(?:signature|sig|timestamp|time|id)):`)
)

// isHTTP reports whether text has a start line, or header lines above a body.
func isHTTP(text string) bool {
	if requestStart().MatchString(head(text)) || statusLine().MatchString(head(text)) {
		return true
	}
	named, valued := false, false
	for text != "" {
		line, rest := cutLine(text)
		name := headerLine().FindString(head(line))
		if name == "" || strings.HasPrefix(line[len(name):], "//") {
			break
		}
		value := trim(line[len(name):])
		if value == "{" || value == "[" {
			return false
		}
		named, valued = named || headerName().MatchString(name), valued || value != ""
		text = rest
	}
	body := trim(text)
	if named || body == "" {
		return named
	}
	form := payloadForm(body)
	return valued && (form == "json" || form == "xml" || form == "form" && trim(firstLine(text)) == "")
}

func (r *reader) readHTTP(text string) error {
	url, text := r.readStartLine(text)
	body, err := r.readHeaders(text)
	if err != nil {
		return err
	}
	if r.Status != "" && r.Status[0] != '4' && r.Status[0] != '5' && statusLine().MatchString(head(body)) && r.wrappers < maxWrappers {
		r.note("An interim response before the last one was skipped.")
		r.Headers = nil
		r.wrappers++
		return r.readHTTP(body)
	}
	if pseudo := r.takePseudoHeaders(); pseudo != "" {
		url = pseudo
	}
	if url != "" {
		r.setURL(url)
	}
	r.readBody(r.dechunk(body))
	r.checkLength()
	switch {
	case r.Status != "":
		r.within("HTTP response")
	case r.Method != "":
		r.within("HTTP request")
	default:
		r.within("headers")
		r.note("The lines above the body were read as headers, and are not part of it.")
	}
	return nil
}

func (r *reader) readStartLine(text string) (url, rest string) {
	line, rest := cutLine(text)
	if found := statusLine().FindStringSubmatch(head(line)); found != nil {
		r.Status = trim(found[1])
		return "", rest
	}
	if found := requestStart().FindStringSubmatch(head(line)); found != nil {
		r.Method = found[1]
		return trim(httpVersion().ReplaceAllString(line[len(r.Method):], "")), rest
	}
	return "", text
}

func (r *reader) readHeaders(text string) (body string, err error) {
	for rest := text; rest != ""; {
		line, next := cutLine(rest)
		name := headerLine().FindString(head(trimLeft(line)))
		switch form := payloadForm(trim(head(line))); {
		case trim(line) == "":
			return next, nil
		case name != "":
			r.Headers = append(r.Headers, Header{name[:len(name)-1], trim(trimLeft(line)[len(name):])})
		case form == "json" || form == "xml" || form == "form":
			r.note("No blank line follows the headers, so the body was taken to start after the last one.")
			return rest, nil
		case len(r.Headers) > 0 && line != trimLeft(line) && len(r.Headers[len(r.Headers)-1].Value) < maxFolded:
			r.note("An indented line was joined to the header above it.")
			r.Headers[len(r.Headers)-1].Value += " " + trim(line)
		default:
			return "", expected(text, len(text)-len(rest), `a header ("Name: value"), or a blank line before the body`)
		}
		rest = next
	}
	return "", nil
}

// maxFolded bounds a header continued over lines, each of which copies it.
const maxFolded = 8 << 10

// takePseudoHeaders removes the :method, :path and so on of an HTTP/2 capture,
// and returns the URL that they spell.
func (r *reader) takePseudoHeaders() (url string) {
	pseudo := map[string]string{}
	kept := r.Headers[:0]
	for _, h := range r.Headers {
		if name, ok := strings.CutPrefix(h.Name, ":"); ok {
			pseudo[name] = h.Value
		} else {
			kept = append(kept, h)
		}
	}
	r.Headers = kept
	if pseudo["method"] != "" {
		r.Method = pseudo["method"]
	}
	if pseudo["status"] != "" {
		r.Status = pseudo["status"]
	}
	switch {
	case pseudo["authority"] == "":
		return pseudo["path"]
	case pseudo["scheme"] == "":
		pseudo["scheme"] = "https"
	}
	return pseudo["scheme"] + "://" + pseudo["authority"] + pseudo["path"]
}

// dechunk joins the chunks of a body. Most tools have done so already, and leave
// the header in place, so a body that is not in chunks is returned as it is.
func (r *reader) dechunk(body string) string {
	if !strings.EqualFold(r.firstHeader("Transfer-Encoding"), "chunked") {
		return body
	}
	var joined strings.Builder
	for rest := body; ; {
		line, data := cutLine(rest)
		size, err := strconv.ParseUint(line, 16, 31)
		if err != nil || int(size) > len(data) {
			return body
		}
		if size == 0 {
			r.note("The chunks of the body were joined.")
			return joined.String()
		}
		joined.WriteString(data[:size])
		if line, rest = cutLine(data[size:]); line != "" {
			return body
		}
	}
}

func (r *reader) checkLength() {
	want, err := strconv.Atoi(r.firstHeader("Content-Length"))
	if err != nil || want == len(r.Body) {
		return
	}
	why := "It was changed after it was sent, or the paste is incomplete."
	switch {
	case len(strings.TrimRight(r.Body, "\r\n")) == want:
		why = "The line end after it was probably added when it was saved or pasted."
	case len(r.Body)+strings.Count(r.Body, "\n") == want:
		why = "Its line ends were probably CRLF."
	case len(r.Body)+1 == want:
		why = "A final newline may have been lost."
	}
	r.note(fmt.Sprintf("Content-Length is %d, but the body has %d bytes. %s", want, len(r.Body), why))
}
