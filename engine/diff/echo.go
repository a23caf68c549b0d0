package diff

import (
	"html"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// extract returns the string to sign within a paste, and notes each thing that it
// takes off. Providers echo their string inside error replies, often HTML-escaped.
func (r *Result) extract(pasted string) string {
	ours := r.Trace.String.Value
	if line, ended := strings.CutSuffix(pasted, "\n"); ended && pasted != ours && (!strings.HasSuffix(ours, "\n") || line == ours) {
		pasted = strings.TrimSuffix(line, "\r")
		r.Notes = append(r.Notes, "The line end after the pasted string was not compared.")
	}
	starts := beginnings(r.Trace)
	if pasted == ours || starts == nil {
		return pasted
	}
	text := pasted
	if r.Trace.Scheme.String != "{body}" {
		text = inReply(pasted, starts)
	}
	at := firstOf(text, starts)
	if at > 0 && at < 4<<10 {
		at -= len(extraPairs().FindString(text[:at]))
	}
	if at > 0 && preamble().MatchString(text[max(0, at-100):at]) && !strings.HasPrefix(ours, text[:min(at, 4)]) {
		text = cutTail(text[:at], text[at:], ours)
	}
	if text == pasted {
		return pasted
	}
	r.Notes = append(r.Notes, "The string was found inside the paste, and only that was compared.")
	if strings.Contains(text, "&amp;") && !strings.Contains(ours, "&amp;") {
		text = html.UnescapeString(text)
		r.Notes = append(r.Notes, "The reply is HTML-escaped, and was unescaped.")
	}
	return text
}

// extraPairs come before the first of our own names.
var extraPairs = lazy.Regexp(`(?:\w+=[^&\s]*&(?:amp;)?)+$`)

// preamble is the end of a sentence or a label, rather than of an extra field.
var preamble = lazy.Regexp(`(?:[\s:：>\[("'“]|(?:^|\s)\w+ ?= ?)$`)

// beginnings returns the texts with which the string could start, in any order of
// its fields.
func beginnings(t *engine.Trace) []string {
	const enough, most = 12, 200
	text := t.String
	if len(text.Spans) == 0 {
		return nil
	}
	if _, between, named := pairForm(t.Scheme); named && text.Spans[0].Role == engine.Pair {
		var starts []string
		for _, p := range t.Params[:min(len(t.Params), most)] {
			starts = append(starts, p.Name+between)
		}
		return starts
	}
	if text.Spans[0].Role >= engine.Secret {
		return nil
	}
	return []string{text.Value[:min(enough, text.Spans[min(1, len(text.Spans)-1)].End)]}
}

func firstOf(text string, starts []string) int {
	first := -1
	for _, start := range starts {
		if at := strings.Index(text, start); at >= 0 && (first < 0 || at < first) {
			first = at
		}
	}
	return first
}

// inReply returns the longest string of a JSON or XML reply that holds a
// beginning, or else the paste itself.
func inReply(pasted string, starts []string) string {
	if value, err := message.ParseJSON(pasted); err == nil && value.Kind == message.String && firstOf(value.Text, starts) >= 0 {
		return value.Text
	}
	reply, err := message.Read(pasted, message.Options{})
	if err != nil || !strings.HasSuffix(reply.Form, "JSON") && !strings.HasSuffix(reply.Form, "XML") {
		return pasted
	}
	best := ""
	var walk func([]message.Field)
	walk = func(fields []message.Field) {
		for _, f := range fields {
			if walk(f.Fields()); !f.Nested() && len(f.Text) > len(best) && firstOf(f.Text, starts) >= 0 {
				best = f.Text
			}
		}
	}
	if walk(reply.Fields); best == "" {
		return pasted
	}
	return best
}

// cutTail ends the string at the line's end, or at what closes the last quote,
// bracket or tag before it.
func cutTail(before, text, ours string) string {
	if !strings.Contains(ours, "\n") {
		text, _, _ = strings.Cut(text, "\n")
		text = strings.TrimSuffix(text, "\r")
	}
	for _, pair := range [][2]string{{"[", "]"}, {"(", ")"}, {`"`, `"`}, {"'", "'"}, {"“", "”"}} {
		if end := strings.LastIndex(text, pair[1]); end > 0 && strings.HasSuffix(before, pair[0]) {
			return text[:end]
		}
	}
	for _, next := range []string{". ", "。", "，"} { // the reply's next sentence
		if !strings.Contains(ours, next) {
			text, _, _ = strings.Cut(text, next)
		}
	}
	if end := strings.Index(text, "</"); end > 0 && !strings.Contains(ours, "</") {
		return text[:end]
	}
	return text
}

// secretIn returns what theirs has in the place of our first secret. It has to be
// masked even if it is not our own.
func secretIn(ours engine.Text, theirs string) string {
	const anchor = 6
	i := slices.IndexFunc(ours.Spans, func(s engine.Span) bool { return s.Role >= engine.Secret })
	if i < 0 {
		return ""
	}
	if i > 0 {
		before := ours.Of(ours.Spans[i-1])
		before = before[max(0, len(before)-anchor):]
		at := strings.LastIndex(theirs, before)
		if i < len(ours.Spans)-1 && strings.HasPrefix(theirs, ours.Value[:ours.Spans[i].Start]) {
			at = ours.Spans[i].Start - len(before)
		}
		if at < 0 {
			return ""
		}
		theirs = theirs[at+len(before):]
	}
	if i == len(ours.Spans)-1 {
		if own := ours.Of(ours.Spans[i]); strings.HasPrefix(theirs, own+"&") {
			return own
		}
		return theirs
	}
	after := ours.Of(ours.Spans[i+1])
	if secret, _, found := strings.Cut(theirs, after[:min(len(after), anchor)]); found && !strings.Contains(secret, "&") {
		return secret
	}
	return ""
}

func isMasked(text string) bool {
	return strings.Contains(text, "***") || strings.Contains(text, "•••") || strings.Contains(strings.ToLower(text), "xxxx") ||
		text == "xxx" || strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">") && !strings.Contains(text, "/")
}

// markSecret returns text with a Secret span at its end or start, if the secret is
// there. Elsewhere, [engine.Secrets] finds it by its content.
func markSecret(text, secret string) engine.Text {
	marked := engine.Text{Value: text}
	switch end := len(text); {
	case secret == "":
	case strings.HasSuffix(text, secret):
		marked.Spans = []engine.Span{{End: end - len(secret)}, {Start: end - len(secret), End: end, Role: engine.Secret}}
	case strings.HasPrefix(text, secret):
		marked.Spans = []engine.Span{{End: len(secret), Role: engine.Secret}, {Start: len(secret), End: end}}
	}
	return marked
}
