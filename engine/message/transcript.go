package message

import (
	"strings"

	"sigscope/internal/lazy"
)

var (
	transcriptStart = lazy.Regexp(`(?m)^(?:> [A-Z-]+ \S+ HTTP/|< HTTP/\d)`)
	transcriptNoise = lazy.Regexp(`^(?:\* |[{}] \[\d+ bytes data\])`)
	// transcriptEnd follows the body directly when that has no final newline.
	transcriptEnd = lazy.Regexp(`\* (?:Connection #\d+ to host|Closing connection|shutting down connection)[^\n]*\s*$`)
)

// maxHandshake allows for the few kilobytes that curl -v prints about TLS before the request.
const maxHandshake = 32 << 10

// looksLikeTranscript reports whether text is the output of curl -v.
func looksLikeTranscript(text string) bool {
	startsLikeOne := hasAnyPrefix(text, "* ", "> ", "< ", "Note: ") || looksLikeCurl(text)
	top := truncate(text, maxHandshake)
	return startsLikeOne && strings.Contains(top, "HTTP/") && transcriptStart().MatchString(top)
}

// readTranscript reads the last message of curl -v: the response, with the method
// and URL of its request, or the request if no response is shown.
func (r *reader) readTranscript(text string) (*Message, error) {
	m, err := r.readExchange(lastExchange(trimLeft(text)))
	if err != nil {
		return nil, err
	}

	length := firstHeader(m.Headers, "Content-Length")
	hadBody := length != "" && length != "0"
	if hadBody && m.Body == "" {
		m.Lost = "this curl -v output does not show the body"
	}
	m.Form = within("curl -v", m.Form)
	return m, nil
}

// An exchange is what a transcript shows of a request and its response.
type exchange struct {
	request  string // the start line and the headers
	response string // the same, or "" if none is shown
	body     string // of whichever came last
	skipped  bool   // an earlier message had a body too
}

func (r *reader) readExchange(e exchange) (*Message, error) {
	if e.skipped {
		r.doubtOtherPayload()
	}
	if e.response == "" {
		return r.readHTTPAfter(startLine{}, e.request+"\n"+e.body)
	}
	r.notes.add("The response was read, not the request: curl -v does not show the body that it sent.")
	request, _ := cutStartLine(e.request)
	return r.readHTTPAfter(request, e.response+"\n"+e.body)
}

// lastExchange sorts the lines of a transcript by their markers. After a redirect
// there are several exchanges, and each start line replaces what its side had.
func lastExchange(text string) exchange {
	start := transcriptStart().FindStringIndex(text)[0]
	text = transcriptEnd().ReplaceAllString(text[start:], "")

	var request, response, body strings.Builder
	skipped := false
	for line := range strings.Lines(text) {
		marker, content, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
		if marker != ">" && marker != "<" {
			if !transcriptNoise().MatchString(line) {
				body.WriteString(line)
			}
			continue
		}
		if allBlank(content) {
			continue
		}

		side := &request
		if marker == "<" {
			side = &response
		}
		if hasStartLine(content) {
			skipped = skipped || holdsPayload(body.String())
			side.Reset()
			body.Reset()
		}
		side.WriteString(content + "\n")
	}
	return exchange{request: request.String(), response: response.String(), body: body.String(), skipped: skipped}
}
