package diff

import (
	"html"
	"strings"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// extract returns the string to sign within a paste, and a note for each thing that
// it takes off. Providers echo their string inside error replies, often HTML-escaped.
func extract(t *engine.Trace, pasted string) (theirs string, notes []string) {
	ours := t.String.Value
	if hasSpareLineEnd(ours, pasted) {
		pasted = strings.TrimSuffix(pasted, "\n")
		pasted = strings.TrimSuffix(pasted, "\r")
		notes = append(notes, "The line end after the pasted string was not compared.")
	}

	theirs = findEcho(t, pasted)
	if theirs == pasted {
		return theirs, notes
	}
	notes = append(notes, "The string was found inside the paste, and only that was compared.")

	if strings.Contains(theirs, "&amp;") && !strings.Contains(ours, "&amp;") {
		theirs = html.UnescapeString(theirs)
		notes = append(notes, "The reply is HTML-escaped, and was unescaped.")
	}
	return theirs, notes
}

// hasSpareLineEnd reports whether the paste ends in a line end that is no part of the string.
func hasSpareLineEnd(ours, pasted string) bool {
	line, hasLineEnd := strings.CutSuffix(pasted, "\n")
	if !hasLineEnd {
		return false
	}
	return line == ours || !strings.HasSuffix(ours, "\n")
}

// findEcho returns the part of a paste that is the string, which may be all of it.
func findEcho(t *engine.Trace, pasted string) string {
	ours := t.String.Value
	starts := beginnings(t)
	if pasted == ours || starts == nil {
		return pasted
	}

	text := pasted
	// A signed body is often JSON itself, and is not a reply to look into.
	if t.Scheme.String != "{body}" {
		text = inReply(pasted, starts)
	}

	at := startIn(text, starts)
	if at <= 0 || !isPreamble(text[:at], ours) {
		return text
	}
	return cutTail(text[:at], text[at:], ours)
}

// beginnings returns the texts with which the string could start, in any order of
// its fields.
func beginnings(t *engine.Trace) []string {
	const enough = 12 // bytes by which to know the string
	spans := t.String.Spans
	if len(spans) == 0 || isSecret(spans[0]) {
		return nil
	}

	if form := pairFormOf(t.Scheme); form.named && spans[0].Role == engine.Pair {
		var starts []string
		for _, p := range firstParams(t.Params) {
			starts = append(starts, p.Name+form.between)
		}
		return starts
	}

	second := spans[min(1, len(spans)-1)]
	return []string{t.String.Value[:min(enough, second.End)]}
}

// firstOf returns the offset of the earliest of the starts in text, or -1.
func firstOf(text string, starts []string) int {
	first := -1
	for _, start := range starts {
		at := strings.Index(text, start)
		if at < 0 {
			continue
		}
		if first < 0 || at < first {
			first = at
		}
	}
	return first
}

// inReply returns the longest string of a JSON or XML reply that holds a
// beginning, or else the paste itself.
func inReply(pasted string, starts []string) string {
	value, err := message.ParseJSON(pasted)
	isJSONString := err == nil && value.Kind == message.String
	if isJSONString && firstOf(value.Text, starts) >= 0 {
		return value.Text
	}

	reply, err := message.Read(pasted, message.Options{})
	if err != nil {
		return pasted
	}
	isStructured := strings.HasSuffix(reply.Form, "JSON") || strings.HasSuffix(reply.Form, "XML")
	if !isStructured {
		return pasted
	}
	if longest := longestHolding(reply.Fields, starts); longest != "" {
		return longest
	}
	return pasted
}

// longestHolding returns the longest value, at any depth, that holds one of the starts.
func longestHolding(fields []message.Field, starts []string) string {
	longest := ""
	for _, f := range fields {
		text := f.Text
		if f.Nested() {
			text = longestHolding(f.Fields(), starts)
		}
		if len(text) > len(longest) && firstOf(text, starts) >= 0 {
			longest = text
		}
	}
	return longest
}

// extraPairs come before the first of our own names.
var extraPairs = lazy.Regexp(`(?:\w+=[^&\s]*&(?:amp;)?)+$`)

// startIn returns where the string starts in text, or -1.
func startIn(text string, starts []string) int {
	const furthest = 4 << 10 // beyond this, looking back for pairs would be slow
	at := firstOf(text, starts)
	if at <= 0 || at >= furthest {
		return at
	}
	return at - len(extraPairs().FindString(text[:at]))
}

// preamble is the end of a sentence or a label, rather than of an extra field.
var preamble = lazy.Regexp(`(?:[\s:：>\[("'“]|(?:^|\s)\w+ ?= ?)$`)

// isPreamble reports whether what comes before a beginning is no part of the string.
func isPreamble(before, ours string) bool {
	const (
		endLength   = 100 // more than any label has
		startLength = 4
	)
	end := before[max(0, len(before)-endLength):]
	start := before[:min(len(before), startLength)]
	return preamble().MatchString(end) && !strings.HasPrefix(ours, start)
}

var enclosures = []struct{ opening, closing string }{
	{"[", "]"},
	{"(", ")"},
	{`"`, `"`},
	{"'", "'"},
	{"“", "”"},
}

var sentenceEnds = []string{". ", "。", "，"}

// cutTail ends the string at the line's end, or at what closes the last quote,
// bracket or tag before it.
func cutTail(before, text, ours string) string {
	if !strings.Contains(ours, "\n") {
		text, _, _ = strings.Cut(text, "\n")
		text = strings.TrimSuffix(text, "\r")
	}

	for _, e := range enclosures {
		if end := strings.LastIndex(text, e.closing); end > 0 && strings.HasSuffix(before, e.opening) {
			return text[:end]
		}
	}

	for _, end := range sentenceEnds {
		if !strings.Contains(ours, end) {
			text, _, _ = strings.Cut(text, end)
		}
	}
	if end := strings.Index(text, "</"); end > 0 && !strings.Contains(ours, "</") {
		return text[:end]
	}
	return text
}
