package message

import (
	"slices"
	"strings"

	"sigscope/internal/lazy"
)

// maxWrappers bounds a payload in a string in a log line in a fence, and so on.
const maxWrappers = 6

// unwrapped reads a payload that was found inside something else.
func (r *reader) unwrapped(wrapper, payload string) error {
	r.wrappers++
	r.note("The payload was taken out of " + wrapper + ", and the text around it was ignored.")
	if err := r.guess(payload); err != nil {
		return err
	}
	r.Form += " in " + wrapper
	return nil
}

var (
	fence = lazy.Regexp("(?m)^[ \t]*(```+|~~~+)[\\w+-]*[ \t]*\r?\n")
	// otherDump starts a dump that cannot be read. A payload in it is just one of its values.
	otherDump = lazy.Regexp(`^(?:[\w.]+\((?:\[\(|\w+=)|map\[)`)
	// bracketedLine is a title such as "[request]" on a line of its own.
	bracketedLine = lazy.Regexp(`^\[[\pL\pN][^\[\]{}"'=,\r\n]*\][ \t]*[\r\n]+\s*\S`)
)

// unwrap finds a payload inside a fence, a string, a log line or under a title.
// Text that reads as lines can still start with a title such as "Params:".
func (r *reader) unwrap(text string, isLines bool) (wrapper, payload string, ok bool) {
	if r.wrappers >= maxWrappers || otherDump().MatchString(head(text)) {
		return "", "", false
	}
	title, rest := cutLine(text)
	rest = trimLeft(rest)
	if isLines {
		_, separator, _, _ := cutPair(firstLine(rest))
		return "a titled paste", rest, strings.HasSuffix(trim(title), ":") && separator == "="
	}
	if found := fence().FindStringSubmatchIndex(head(text)); found != nil {
		inside, _, _ := strings.Cut(text[found[1]:], text[found[2]:found[3]])
		return "a code fence", strings.TrimSuffix(strings.TrimSuffix(strings.TrimRight(inside, " \t"), "\n"), "\r"), true
	}
	if inside, ok := inQuotes(trim(text)); ok {
		return "a string", inside, true
	}
	if rest != "" && embedded().FindStringIndex(head(title)) == nil && isPayload(rest) {
		return "a titled paste", rest, true
	}
	payload, ok = r.inLog(text)
	return "a log line", payload, ok
}

func isPayload(text string) bool {
	top := head(text)
	return payloadForm(trim(text)) != "" || curlStart().MatchString(top) || urlStart().MatchString(top) || isHTTP(text)
}

// inQuotes returns the payload that text holds as one string.
func inQuotes(text string) (string, bool) {
	if strings.HasPrefix(text, `{\"`) {
		text = `"` + text + `"`
	}
	if value, err := ParseJSON(text); err == nil && value.Kind == String {
		return value.Text, isPayload(value.Text) || strings.HasPrefix(value.Text, `"`)
	}
	// Python prints a body as b'…'.
	l := literal{src: strings.TrimPrefix(text, "b"), bytes: strings.HasPrefix(text, "b")}
	if !l.atQuote() {
		return "", false
	}
	inside, err := l.quoted(false)
	return inside, err == nil && l.i == len(l.src) && isPayload(inside)
}

// embedded finds where a payload starts within a line.
var embedded = lazy.Regexp(`(?P<object>\{\s*(?:\\*["'“‘]|:?[\pL_$][\w$.-]*\s*[:=]|$)|\b[Aa]rray\s*\(|\[\s*(?:\{|["'][^"']*["']\s*=>))` +
	`|(?P<xml><\?xml|<[A-Za-z][\w:.-]*>\s*<)` +
	`|(?P<url>(?:https?://|/)[^\s"'?]*\?[^\s"=]+=[^\s"]*)` +
	`|(?P<form>[\w.\[\]%-]+=[^\s"&=]*&(?:amp;)?[\w.\[\]%-]+=[^\s"]*)`)

// inLog returns the payload within a log line or record. An object or XML wins
// over a URL before it, which is where the payload was sent.
func (r *reader) inLog(text string) (string, bool) {
	if record, err := ParseJSON(text); err == nil && record.Kind == Object {
		return inRecord(record)
	}
	fallback, doubtful := "", false
	top := text[:min(len(text), 64<<10)]
	for _, found := range embedded().FindAllStringSubmatchIndex(top, 8) {
		rest := text[found[0]:]
		switch {
		case found[2] >= 0:
			return r.objectInLog(rest), true
		case found[4] >= 0:
			return rest[:strings.LastIndexByte(rest, '>')+1], true
		case fallback == "":
			fallback = rest[:strings.IndexAny(rest+" ", " \t\r\n\"")]
			doubtful = !standsAlone(text[:found[0]], fallback, rest[len(fallback):])
		}
	}
	return fallback, fallback != "" && !doubtful
}

var morePairs = lazy.Regexp(`&(?:amp;)?[\w.\[\]%-]+=`)

// standsAlone tells a URL or form that was logged from one that goes on after a
// space or a line break, and from one value of a dump or table that cannot be read.
func standsAlone(before, payload, after string) bool {
	unopened := func(open, end string) bool { return strings.Count(payload, end) > strings.Count(payload, open) }
	inDump := unopened("(", ")") || unopened("[", "]") || unopened("{", "}") || strings.HasSuffix(payload, ",") || strings.HasSuffix(payload, "'")
	inTable := strings.Contains(before, "\t") && strings.ContainsAny(before+strings.TrimSpace(after), "\r\n")
	return before != "" && !inDump && !inTable && !morePairs().MatchString(head(after))
}

// objectInLog cuts the object at the start of text. A broken one is returned
// whole, so that reading it reports the fault.
func (r *reader) objectInLog(text string) string {
	if escapedStart().MatchString(head(text)) {
		inside := `"` + firstLine(text) + `"`
		if end, err := checkString(inside, 0); err == nil {
			text = unquote(inside[:end])
		}
	}
	l := literal{src: text}
	if end, err := checkValue(text, 0, 1); err == nil {
		l.i = end
	} else if _, err := l.value(1, inCode); err != nil {
		return text
	}
	if embedded().MatchString(head(text[l.i:])) {
		r.note("The log holds more than one payload, and the first was read.")
	}
	return text[:l.i]
}

var escapedStart = lazy.Regexp(`^[\[{]+(?:\s|\\[nrt])*\\"`)

// inRecord returns the longest value of a JSON log record that holds a payload.
func inRecord(record Value) (payload string, ok bool) {
	for f := range record.Members() {
		holds := f.Kind == Object || f.Kind == String && embedded().MatchString(head(f.Text))
		if holds && len(f.Text) > len(payload) {
			payload = f.Text
		}
	}
	return payload, payload != ""
}

func isLogRecord(fields []Field) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(fields, func(f Field) bool { return slices.Contains(names, f.Name) })
	}
	return has("level", "severity", "log.level") && has("msg", "message", "time", "ts", "@timestamp")
}
