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
		if mask, _, _ := strings.Cut(rest, "&"); isMasked(mask) {
			return mask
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

// hidesSecret reports whether what stands in the place of our secret is a mask, and
// has no field in it.
func hidesSecret(ours engine.Text, secret string) bool {
	isOurs := func(s engine.Span) bool { return s.Role == engine.Secret && ours.Of(s) == secret }
	hasField := strings.Contains(strings.TrimRight(secret, "="), "=")
	return isMasked(secret) && !hasField && !slices.ContainsFunc(ours.Spans, isOurs)
}

// restoreSecret puts our secret in the place of a mask at either end of theirs, so that
// a cause has the real string. It returns no secret if that cannot be done.
func restoreSecret(t *engine.Trace, theirs, mask string) (restored, secret string) {
	ours := t.String
	i := slices.IndexFunc(ours.Spans, isSecret)
	own := ours.Of(ours.Spans[i])
	if ours.Spans[i].Role != engine.Secret || !isKnownSecret(t, own) {
		return "", ""
	}

	if rest, found := strings.CutPrefix(theirs, mask); found && i == 0 {
		theirs = own + rest
		secret = own
	}
	endsInSecret := strings.HasSuffix(ours.Value, own)
	if start, found := strings.CutSuffix(theirs, mask); found && endsInSecret {
		theirs = start + own
		secret = own
	}
	return theirs, secret
}

// isKnownSecret reports whether the text is masked whole, wherever it is shown.
func isKnownSecret(t *engine.Trace, text string) bool { return t.Secrets.Hide(text) == engine.Mask }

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
