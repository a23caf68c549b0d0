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
func (*reader) unwrapLog(text string) (wrapped, bool) {
	if record, err := ParseJSON(text); err == nil && record.Kind == Object {
		inside := payloadInRecord(record)
		return inside, inside.text != ""
	}
	return payloadInLine(text)
}

const logLine = "a log line"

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
	`|(?P<url>(?:\b[a-z][a-z\d+.-]*://|/)[^\s"'?]*\?[^\s"=]+=[^\s"]*)` +
	`|(?P<form>[\w.\[\]%-]+=[^\s"&=]*&(?:amp;)?[\w.\[\]%-]+=[^\s"]*)`)

func holdsPayload(text string) bool { return embedded().MatchString(head(text)) }

// How far into a log, and past how many URLs and forms, an object is looked for.
const (
	maxLogSearch  = 64 << 10
	maxLogMatches = 8
)

// payloadInLine returns a curl command that comes before any payload, or else the first
// object or XML, or else the first URL or form. A URL before an object is where that was sent.
func payloadInLine(text string) (wrapped, bool) {
	searched := truncate(text, maxLogSearch)
	matches := embedded().FindAllStringSubmatchIndex(searched, maxLogMatches)
	if matches != nil {
		searched = searched[:matches[0][1]]
	}
	if command := curlWithin().FindStringIndex(searched); command != nil {
		if matches == nil || command[0] < matches[0][0] {
			return wrapped{text: text[command[0]:], wrapper: logLine}, true
		}
	}
	if matches == nil {
		return wrapped{}, false
	}

	passed := "" // the forms before an object
	for _, match := range matches {
		rest := text[match[0]:]
		switch {
		case matchedGroup(match, "object"):
			object, after := cutObject(rest)
			return wrapped{text: object, wrapper: logLine, around: passed + after}, true
		case matchedGroup(match, "xml"):
			end := strings.LastIndexByte(rest, '>') + 1
			return wrapped{text: rest[:end], wrapper: logLine, around: passed + rest[end:]}, true
		case matchedGroup(match, "form"):
			passed += text[match[0]:match[1]] + " "
		}
	}
	start := matches[0][0]
	query, ok := queryInLog(text, start)
	return wrapped{text: query, wrapper: logLine, around: text[start+len(query):]}, ok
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
	startsEarlier := before == "" || strings.HasSuffix(before, "&")
	if startsEarlier || inTable || goesOn || endsInsideDump(query) {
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

// cutObject cuts the object at the start of text. A broken one is returned
// whole, so that reading it reports the fault.
func cutObject(text string) (object, after string) {
	unescaped, beyond := unescapeObject(text)
	end, ok := objectEnd(unescaped)
	if !ok {
		return unescaped, beyond
	}
	return unescaped[:end], unescaped[end:] + beyond
}

var escapedStart = lazy.Regexp(`^[\[{]+(?:\s|\\[nrt])*\\"`)

// unescapeObject undoes the escapes of an object that was logged inside a string, and
// also returns what follows that string.
func unescapeObject(text string) (unescaped, beyond string) {
	if !escapedStart().MatchString(head(text)) {
		return text, ""
	}
	quoted := `"` + firstLine(text) + `"`
	end, err := checkString(quoted, 0)
	if err != nil {
		return text, ""
	}
	return unquote(quoted[:end]), text[end-len(`""`):]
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
func payloadInRecord(record Value) wrapped {
	longest := ""
	var others strings.Builder
	for f := range record.Members() {
		isTextWithPayload := f.Kind == String && holdsPayload(f.Text)
		if f.Kind != Object && !isTextWithPayload {
			continue
		}
		if len(f.Text) <= len(longest) {
			others.WriteString(f.Text + "\n")
			continue
		}
		others.WriteString(longest + "\n")
		longest = f.Text
	}
	return wrapped{text: longest, wrapper: logLine, around: others.String()}
}

// isLogRecord goes by the names that structured loggers give their fields.
func isLogRecord(fields []Field) bool {
	hasAny := func(names ...string) bool {
		return slices.ContainsFunc(fields, func(f Field) bool { return slices.Contains(names, f.Name) })
	}
	return hasAny("level", "severity", "log.level") && hasAny("msg", "message", "time", "ts", "@timestamp")
}
