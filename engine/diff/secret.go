package diff

import (
	"slices"
	"strings"

	"sigscope/engine"
)

// anchorLength is how many bytes on each side of our secret are sought in the paste.
const anchorLength = 6

// isSecret also holds for the placeholder of a key that was not given.
func isSecret(s engine.Span) bool { return s.Role == engine.Secret || s.Role == engine.Missing }

// secretIn returns what theirs has in the place of our first secret. It has to be
// masked even if it is not our own.
func secretIn(ours engine.Text, theirs string) string {
	i := slices.IndexFunc(ours.Spans, isSecret)
	if i < 0 {
		return ""
	}
	rest, found := fromSecretOn(ours, i, theirs)
	if !found {
		return ""
	}

	endsString := i == len(ours.Spans)-1
	if endsString {
		own := ours.Of(ours.Spans[i])
		if strings.HasPrefix(rest, own+"&") {
			return own
		}
		return rest
	}

	after := ours.Of(ours.Spans[i+1])
	anchor := after[:min(len(after), anchorLength)]
	secret, _, found := strings.Cut(rest, anchor)
	if !found || strings.Contains(secret, "&") {
		return ""
	}
	return secret
}

// fromSecretOn returns theirs from the place where ours has its span i.
func fromSecretOn(ours engine.Text, i int, theirs string) (rest string, found bool) {
	if i == 0 {
		return theirs, true
	}

	start := ours.Spans[i].Start
	isInside := i < len(ours.Spans)-1
	if isInside && strings.HasPrefix(theirs, ours.Value[:start]) {
		return theirs[start:], true
	}

	before := ours.Of(ours.Spans[i-1])
	anchor := before[max(0, len(before)-anchorLength):]
	at := strings.LastIndex(theirs, anchor)
	if at < 0 {
		return "", false
	}
	return theirs[at+len(anchor):], true
}

// isMasked reports whether text is what people write in the place of a secret.
func isMasked(text string) bool {
	hasStars := strings.Contains(text, "***") || strings.Contains(text, "•••")
	hasCrosses := text == "xxx" || strings.Contains(strings.ToLower(text), "xxxx")
	isBracketed := strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">")
	isPlaceholder := isBracketed && !strings.Contains(text, "/") // which XML would have
	return hasStars || hasCrosses || isPlaceholder
}

// markSecret returns text with a Secret span at its end or start, if the secret is
// there. Elsewhere, [engine.Secrets] finds it by its content.
func markSecret(text, secret string) engine.Text {
	marked := engine.Text{Value: text}
	if secret == "" {
		return marked
	}

	switch {
	case strings.HasSuffix(text, secret):
		start := len(text) - len(secret)
		marked.Spans = []engine.Span{
			{Start: 0, End: start},
			{Start: start, End: len(text), Role: engine.Secret},
		}
	case strings.HasPrefix(text, secret):
		marked.Spans = []engine.Span{
			{Start: 0, End: len(secret), Role: engine.Secret},
			{Start: len(secret), End: len(text)},
		}
	}
	return marked
}
