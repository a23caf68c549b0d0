package capture

import (
	"strings"

	"sigscope/internal/lazy"
)

var (
	springStart = lazy.Regexp(`\[(?:(` + methodPattern + `) |uri=)(/[^\s,;\]]*)` +
		`(?:[,;] ?(?:client|session|user|headers|payload)=|\])`)
	springHeader = lazy.Regexp(`([\w-]+):"(.*?)"(?:, |$)`)
	springEnd    = lazy.Regexp(`\]\r?\n(?:\S*\d\d|$)|\]$`)
)

// readSpring reads an entry of Spring's CommonsRequestLoggingFilter.
func (f *finder) readSpring(text string) (rest string, found bool) {
	line, rest := cutLine(text)
	if !strings.Contains(line, " request [") && !strings.Contains(line, "RequestLoggingFilter") {
		return text, false
	}
	start := springStart().FindStringSubmatchIndex(line)
	if start == nil {
		return text, false
	}
	if isRepeatedBelow(line, rest) {
		return rest, true
	}
	d := &draft{}
	d.Method = line[max(0, start[2]):max(0, start[3])]
	d.URL = line[start[4]:start[5]]

	details, _, hasPayload := strings.Cut(line[start[5]:], "payload=")
	if _, headers, hasHeaders := strings.Cut(details, "headers=["); hasHeaders {
		headers = headers[:max(0, strings.LastIndex(headers, `"]`)+1)]
		for _, header := range springHeader().FindAllStringSubmatch(headers, -1) {
			d.addHeader(header[1], header[2])
		}
	}
	if hasPayload {
		rest = d.takeSpringPayload(text[start[5]+len(details)+len("payload="):])
	}
	f.emitDraft("Spring log", d)
	return rest, true
}

// takeSpringPayload reads up to the bracket that ends the entry, which may be lines below.
func (d *draft) takeSpringPayload(text string) (rest string) {
	length := d.declaredLength()
	if length < 0 || length >= len(text) || text[length] != ']' {
		length = len(firstLine(text))
		entry := text
		if next := springStart().FindStringIndex(text[length:]); next != nil {
			entry = text[:length+next[1]]
		}
		if end := springEnd().FindStringIndex(entry); end != nil {
			length = end[0]
		}
	}
	d.setBody(text[:length])

	const defaultLimit = 50
	if declared := d.declaredLength(); declared > length && (length == defaultLimit || length%100 == 0) {
		d.source = d.Body
		d.lose("Spring has cut the payload short", "raise the filter's maxPayloadLength")
	}
	return afterLine(text[length:])
}

// isRepeatedBelow reports whether a line is the filter's first for a request, and the second is near.
// Only that has the payload.
func isRepeatedBelow(line, rest string) bool {
	const near = 16 << 10
	_, details, isFirst := strings.Cut(line, "Before request [")
	if !isFirst {
		return false
	}
	_, end, _ := strings.Cut(rest[:min(len(rest), near)], "After request ["+strings.TrimSuffix(details, "]"))
	return hasAnyPrefix(end, "]", ", payload=", ";payload=")
}
