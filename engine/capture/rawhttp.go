package capture

import (
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var (
	requestLine = lazy.Regexp(`^(` + methodPattern + `) +((?:/|https?://|\{\{)\S*)(?: +HTTP/[\d.]+)?\s*$`)

	// loggedStart is a start line after a logger's prefix.
	loggedStart = lazy.Regexp(`(?:^|[\s:>\]])((?:` + methodPattern + `) (?:/|https?://)\S* HTTP/[\d.]+` +
		`|HTTP/[\d.]+ \d{3}[\w ]*)\s*$`)

	nextRequestLine = lazy.Regexp(`(?m)^(?:` + methodPattern + `) (?:/|https?://)`)

	// startLineEnd rules out a line of an access log, without a search of all of it.
	startLineEnd = lazy.Regexp(`^HTTP/[\d.]+(?: \d{3}[\w ]*)?\s*$`)

	// boundary is a line that follows a message in a log: a rule, or the next entry.
	boundary = lazy.Regexp(`^(?:<{8}|>{8}|-{8,}\s*$|={8,}\s*$|###|\[?\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:|\$ )`)
)

// startLineIn returns the offset of a start line within the first line of a text, or -1.
// It takes a header on the next line to make one.
func startLineIn(text string) int {
	const longestLine = 64 << 10
	line, rest := cutLine(text[:min(len(text), longestLine)])
	if !strings.Contains(line, "HTTP/") {
		if isMethod(firstWord(line)) && requestLine().MatchString(line) && startsWithHeader(rest) {
			return 0
		}
		return -1
	}
	if !startLineEnd().MatchString(line[strings.LastIndex(line, "HTTP/"):]) {
		return -1
	}
	found := loggedStart().FindStringSubmatchIndex(line)
	if found == nil || (found[2] > 0 && !startsWithHeader(rest)) {
		return -1
	}
	return found[2]
}

func firstWord(line string) string {
	word, _, _ := strings.Cut(line[:min(len(line), len("OPTIONS "))], " ")
	return word
}

func startsWithHeader(text string) bool {
	_, isHeader := headerIn(firstLine(head(text)))
	return isHeader
}

// readRawHTTP reads a request or a response as it is on the wire.
func (f *finder) readRawHTTP(text string) (rest string, found bool) {
	start := startLineIn(text)
	if start < 0 {
		return text, false
	}
	layer := ""
	if start > 0 {
		layer = "log"
	}
	raw, rest := cutRawMessage(text[start:], start > 0)
	f.emitRaw(layer, raw)
	return rest, true
}

// emitRaw passes on a raw message. A response gets the request line of the message before it.
func (f *finder) emitRaw(layer, raw string) {
	line, afterStart := cutLine(raw)
	d := &draft{}
	body := d.takeHeaderLines(afterStart)
	request := requestLine().FindStringSubmatch(line)
	if request != nil {
		f.lastRequest = origin{method: request[1], url: request[2]}
	}

	it := Item{Role: roleOfText(raw), text: raw}
	if it.Role == Response {
		it.answers = f.lastRequest
	}
	isReformatted := strings.HasPrefix(d.header("User-Agent"), "HTTPie") && d.declaredLength() != len(body)
	if isReformatted && body != "" {
		it.lost = "HTTPie has laid the body out anew, which --pretty=none turns off"
	}
	f.within(layer, func() { f.emit(it) })
}

// cutRawMessage ends a body where Content-Length says, if another message or entry follows
// there, and otherwise at the next one. In a log, blanks at its end are the logger's.
func cutRawMessage(text string, inLog bool) (raw, rest string) {
	var d draft
	body := d.takeHeaderLines(afterLine(text))
	if length := d.declaredLength(); length >= 0 && length <= len(body) {
		after := trimLeft(body[length:])
		if startsNext(after) || (inLog && isLoggersTail(body[length:])) {
			return upTo(text, body[length:]), body[length:]
		}
	}

	rest = body
	for rest != "" && !startsNext(rest) {
		rest = afterLine(rest)
	}
	raw = upTo(text, rest)
	isChunked := strings.Contains(strings.ToLower(d.header("Transfer-Encoding")), "chunked")
	switch {
	case isChunked && strings.HasSuffix(trimLineEnds(raw), "\n0"), len(rest) == len(body):
		return raw, rest
	case inLog:
		return strings.TrimSuffix(strings.TrimRight(raw, " \r\n"), " [] []"), rest
	}
	return trimLineEnds(raw), rest
}

// isLoggersTail reports whether the rest of a line is blank, or Monolog's empty context.
func isLoggersTail(text string) bool {
	return strings.Trim(firstLine(head(text)), " []") == ""
}

func startsNext(text string) bool {
	if text == "" || strings.ContainsRune(" \t{\"", rune(text[0])) {
		return text == ""
	}
	_, _, isCurl := message.CutCurl(head(text))
	return isCurl || startLineIn(text) >= 0 || boundary().MatchString(firstLine(head(text)))
}

// holdsSeveral reports whether a text that starts as a request or a command goes on to another.
func holdsSeveral(text string) bool {
	text = trimLeft(text)
	if _, rest, isCurl := message.CutCurl(text); isCurl {
		return strings.Contains(rest, "curl") || strings.Contains(rest, "HTTP/") || strings.ContainsAny(rest, "{<")
	}
	if startsTranscript(text) {
		return true
	}
	if startLineIn(text) != 0 {
		return startsWithHeaders(afterLine(text)) || nextRequestLine().MatchString(head(afterLine(text)))
	}
	raw, rest := cutRawMessage(text, false)
	return !isBlank(rest) || strings.Contains(head(raw), "User-Agent: HTTPie")
}
