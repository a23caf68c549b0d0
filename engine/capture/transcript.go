package capture

import (
	"cmp"
	"strings"

	"sigscope/internal/lazy"
)

var (
	transcriptStart = lazy.Regexp(`^(?:> ([A-Z-]+) (\S+) HTTP/|< HTTP/[\d.]+ (\d{3}.*))`)

	// curlsRemark may follow a body directly, where that has no final line end.
	curlsRemark = lazy.Regexp(`\* (?:Connection #\d+ to host|Closing connection|shutting down connection).*$`)
	nextRemark  = lazy.Regexp(`^\s*(?:[\d:.]{15} )?\* `)
	dataRemark  = lazy.Regexp(`^[{}] \[\d+ bytes data\]`)
)

func startsTranscript(text string) bool {
	return hasAnyPrefix(text, "* ", "> ", "< HTTP", "Note: ") && strings.Contains(text, " HTTP/")
}

// readTranscript reads one message from the output of curl -v, or from Insomnia's timeline,
// which marks the lines of a body with a bar.
func (f *finder) readTranscript(text string) (rest string, found bool) {
	if hasAnyPrefix(text, "* Preparing request to ", "* Issue another request ", "* [HTTP/", "* h2") {
		return afterLine(text), true // it has the URL of the request below
	}
	if !hasAnyPrefix(text, "> ", "< HTTP") {
		return text, false
	}
	line, rest := cutLine(text)
	start := transcriptStart().FindStringSubmatch(line)
	if start == nil {
		return text, false
	}
	d := &draft{}
	d.Status = strings.TrimSpace(start[3])
	if d.Status == "" {
		f.lastRequest = origin{method: start[1], url: start[2]}
	}
	d.Method = f.lastRequest.method
	d.URL = f.lastRequest.url

	marker := text[:len("> ")]
	for hasAnyPrefix(rest, marker, "* ", marker[:1]+"\n", marker[:1]+"\r") && !transcriptStart().MatchString(head(rest)) {
		line, rest = cutLine(rest)
		if header, isMarked := strings.CutPrefix(line, marker); isMarked {
			d.takeHeaderLines(header)
		}
	}
	body, rest := cutTranscriptBody(rest, d.declaredLength())
	d.takeShownBody(body)
	f.emitDraft("curl -v", d)
	return rest, true
}

func cutTranscriptBody(text string, length int) (body, rest string) {
	var marked, plain strings.Builder
	for text != "" && !transcriptStart().MatchString(head(text)) && !hasAnyPrefix(text, "$ curl", "curl ") {
		rest := afterLine(text)
		line := upTo(text, rest)
		switch {
		case hasAnyPrefix(line, "| ", "|\n", "|\r"):
			marked.WriteString(strings.TrimPrefix(line[1:], " "))
		case strings.HasPrefix(line, "* ") || dataRemark().MatchString(head(line)):
		case strings.Contains(line, "* ") && curlsRemark().MatchString(trimLineEnds(line)):
			plain.WriteString(curlsRemark().ReplaceAllString(trimLineEnds(line), ""))
		default:
			plain.WriteString(line)
		}
		text = rest
	}
	body = cmp.Or(marked.String(), plain.String())
	switch {
	case length < 0 && marked.Len() > 0:
		return trimLineEnds(body), text
	case length > 0 && length < len(body) && nextRemark().MatchString(head(body[length:])):
		return body[:length], text // the next run of curl goes on in its line
	}
	return body, text
}

// takeShownBody goes by Content-Length for the line ends around a body.
func (d *draft) takeShownBody(body string) {
	length := d.declaredLength()
	switch {
	case isBlank(body) && length > 0:
		d.lose("this curl -v output does not show the body", "use --trace - instead, or paste the command itself")
	case isBlank(body):
	case length >= 0 && length <= len(body) && isBlank(body[length:]):
		d.setBody(body[:length])
	default:
		d.setBody(body)
	}
}
