package capture

import (
	"strings"

	"sigscope/internal/lazy"
)

var (
	springStart  = lazy.Regexp(`\[(?:(` + methodPattern + `) |uri=)(/[^\s,;\]]*)(?:[,;] ?(?:client|session|user|headers|payload)=|\])`)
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
		if end := springEnd().FindStringIndex(text); end != nil {
			length = end[0]
		}
	}
	d.setBody(text[:length])

	const defaultLimit = 50
	if declared := d.declaredLength(); declared > length && (length == defaultLimit || length%100 == 0) {
		d.lose("Spring has cut the payload short", "raise the filter's maxPayloadLength")
	}
	return afterLine(text[length:])
}
