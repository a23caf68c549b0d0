package message

import (
	"strings"

	"sigscope/internal/lazy"
)

var (
	transcriptStart = lazy.Regexp(`(?m)^(?:> [A-Z]+ \S+ HTTP/|< HTTP/\d)`)
	transcriptNoise = lazy.Regexp(`^(?:\* |[{}] \[\d+ bytes data\])`)
	// transcriptEnd follows the body directly when that has no final newline.
	transcriptEnd = lazy.Regexp(`\* (?:Connection #\d+ to host|Closing connection|shutting down connection)[^\n]*\s*$`)
)

// isTranscript reports whether text is the output of curl -v.
func isTranscript(text string) bool {
	lead := strings.HasPrefix(text, "* ") || strings.HasPrefix(text, "> ") || strings.HasPrefix(text, "< ") ||
		strings.HasPrefix(text, "Note: ") || curlStart().MatchString(head(text))
	// A TLS handshake fills a few kilobytes before the request.
	return lead && transcriptStart().MatchString(text[:min(len(text), 32<<10)])
}

// readTranscript reads the last message of curl -v: the response, with the method
// and URL of its request, or the request if no response is shown.
func (r *reader) readTranscript(text string) error {
	text = text[transcriptStart().FindStringIndex(text)[0]:]
	var request, response, body strings.Builder
	for line := range strings.Lines(transcriptEnd().ReplaceAllString(text, "")) {
		marker, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
		side := &request
		if marker == "<" {
			side = &response
		}
		switch {
		case (marker == ">" || marker == "<") && trim(rest) != "":
			if requestStart().MatchString(rest) || statusLine().MatchString(rest) {
				side.Reset()
				body.Reset()
			}
			side.WriteString(rest + "\n")
		case marker != ">" && marker != "<" && !transcriptNoise().MatchString(line):
			body.WriteString(line)
		}
	}
	last := request.String()
	if response.Len() > 0 {
		url, _ := r.readStartLine(last)
		r.URL, last = url, response.String()
		r.note("The response was read, not the request: curl -v does not show the body that it sent.")
	}
	if err := r.readHTTP(last + "\n" + body.String()); err != nil {
		return err
	}
	if length := r.firstHeader("Content-Length"); r.Body == "" && length != "" && length != "0" {
		r.Lost = "this curl -v output does not show the body"
	}
	r.within("curl -v")
	return nil
}
