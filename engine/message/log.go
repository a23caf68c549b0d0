package message

import (
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// readLog reads text that the user says is a log.
func (r *reader) readLog(text string) (*Message, error) {
	inside, ok := r.unwrapLog(text)
	if !ok {
		return nil, hint.New("no payload was found in the log line", "paste just the payload")
	}
	return r.readWrapped(inside)
}

// unwrapLog finds the payload within a log line or a JSON log record.
func (r *reader) unwrapLog(text string) (wrapped, bool) {
	const wrapper = "a log line"
	if record, err := ParseJSON(text); err == nil && record.Kind == Object {
		inside := payloadInRecord(record)
		return wrapped{text: inside, wrapper: wrapper}, inside != ""
	}
	inside, ok := r.payloadInLine(text)
	return wrapped{text: inside, wrapper: wrapper}, ok
}

var logPrefix = lazy.Regexp(`^\[[^\[\]{}"'=\r\n]*\][ \t:]*[^\s,;]`)

// hasLogPrefix tells the "[INFO]" or "[2026-01-21 15:45:00]" that starts a log line
// from a list, and from Node's "[Object: null prototype]".
func hasLogPrefix(text string) bool {
	if !strings.HasPrefix(text, "[") || strings.HasPrefix(text, "[Object") {
		return false
	}
	return logPrefix().MatchString(head(text))
}

// embedded finds where a payload starts within a line.
var embedded = lazy.Regexp(`(?P<object>` +
	`\{\s*(?:\\*["'“‘]|:?[\pL_$][\w$.-]*\s*[:=]|$)` + // a brace before a name
	`|\b[Aa]rray\s*\(` +
	`|\[\s*(?:\{|["'][^"']*["']\s*=>))` + // a list of objects, or an array of PHP's
	`|(?P<xml><\?xml|<[A-Za-z][\w:.-]*>\s*<)` +
	`|(?P<url>(?:https?://|/)[^\s"'?]*\?[^\s"=]+=[^\s"]*)` +
	`|(?P<form>[\w.\[\]%-]+=[^\s"&=]*&(?:amp;)?[\w.\[\]%-]+=[^\s"]*)`)

func holdsPayload(text string) bool { return embedded().MatchString(head(text)) }

// How far into a log, and past how many URLs and forms, an object is looked for.
const (
	maxLogSearch  = 64 << 10
	maxLogMatches = 8
)

// payloadInLine returns the first object or XML in text, or else the first URL or
// form. A URL before an object is where that was sent.
func (r *reader) payloadInLine(text string) (string, bool) {
	matches := embedded().FindAllStringSubmatchIndex(truncate(text, maxLogSearch), maxLogMatches)
	if matches == nil {
		return "", false
	}
	for _, match := range matches {
		rest := text[match[0]:]
		switch {
		case matchedGroup(match, "object"):
			return r.objectInLog(rest), true
		case matchedGroup(match, "xml"):
			return rest[:strings.LastIndexByte(rest, '>')+1], true
		}
	}
	return queryInLog(text, matches[0][0])
}

// matchedGroup reports whether a match of embedded is one of the named group.
func matchedGroup(match []int, name string) bool {
	start := match[2*embedded().SubexpIndex(name)]
	return start >= 0
}

var morePairs = lazy.Regexp(`&(?:amp;)?[\w.\[\]%-]+=`)

// queryInLog cuts out the URL or form at start. It refuses one that goes on after a
// space or a line break, and one value of a dump or table that cannot be read.
func queryInLog(text string, start int) (string, bool) {
	end := len(text)
	if size := strings.IndexAny(text[start:], " \t\r\n\""); size >= 0 {
		end = start + size
	}
	before := text[:start]
	query := text[start:end]
	after := text[end:]

	hasSeveralLines := hasLineEnd(before) || hasLineEnd(strings.TrimSpace(after))
	inTable := strings.Contains(before, "\t") && hasSeveralLines
	goesOn := morePairs().MatchString(head(after))
	if before == "" || inTable || goesOn || endsInsideDump(query) {
		return "", false
	}
	return query, true
}

// endsInsideDump reports whether text has taken in the punctuation of a dump around it.
func endsInsideDump(text string) bool {
	for _, brackets := range []string{"()", "[]", "{}"} {
		opened := strings.Count(text, brackets[:1])
		closed := strings.Count(text, brackets[1:])
		if closed > opened {
			return true
		}
	}
	return strings.HasSuffix(text, ",") || strings.HasSuffix(text, "'")
}

// objectInLog cuts the object at the start of text. A broken one is returned
// whole, so that reading it reports the fault.
func (r *reader) objectInLog(text string) string {
	text = unescapeObject(text)
	end, ok := objectEnd(text)
	if !ok {
		return text
	}
	if holdsPayload(text[end:]) {
		r.notes.add("The log holds more than one payload, and the first was read.")
		r.doubts.add(Doubt{Unread: true, Reason: "the log holds another payload after the one that was checked"})
	}
	return text[:end]
}

var escapedStart = lazy.Regexp(`^[\[{]+(?:\s|\\[nrt])*\\"`)

// unescapeObject undoes the escapes of an object that was logged inside a string.
func unescapeObject(text string) string {
	if !escapedStart().MatchString(head(text)) {
		return text
	}
	quoted := `"` + firstLine(text) + `"`
	end, err := checkString(quoted, 0)
	if err != nil {
		return text
	}
	return unquote(quoted[:end])
}

// objectEnd returns the end of the JSON or the literal at the start of text.
func objectEnd(text string) (int, bool) {
	if end, err := checkValue(text, 0, 1); err == nil {
		return end, true
	}
	l := literal{src: text}
	_, err := l.value(1, inCode)
	return l.i, err == nil
}

// payloadInRecord returns the longest value of a JSON log record that holds a payload.
func payloadInRecord(record Value) string {
	longest := ""
	for f := range record.Members() {
		if len(f.Text) <= len(longest) {
			continue
		}
		isTextWithPayload := f.Kind == String && holdsPayload(f.Text)
		if f.Kind == Object || isTextWithPayload {
			longest = f.Text
		}
	}
	return longest
}

// isLogRecord goes by the names that structured loggers give their fields.
func isLogRecord(fields []Field) bool {
	hasAny := func(names ...string) bool {
		return slices.ContainsFunc(fields, func(f Field) bool { return slices.Contains(names, f.Name) })
	}
	return hasAny("level", "severity", "log.level") && hasAny("msg", "message", "time", "ts", "@timestamp")
}
