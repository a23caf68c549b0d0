package diagnose

import (
	"regexp"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/prose"
)

// A mark is damage that can be seen in a value, although no search may undo it.
type mark struct {
	pattern func() *regexp.Regexp
	shows   string // completes "The value of X …"
}

var mojibake = lazy.Regexp(`[ÃÂ][\x{80}-\x{bf}]|â€|[àáä-é][\x{80}-\x{bf}]{2}`)

// marks are in the order of how surely they are damage.
var marks = []mark{
	{lazy.Regexp(`×tamp|¬ify|¤cy|®ion|§ion|¶m|©right=`),
		"has the next field run into it: a web page read &times in &timestamp, or the like, as one character, " +
			"which gives ×tamp. Copy it from the page's source."},
	{lazy.Regexp(`\x{fffd}`),
		"has replacement characters (�): it was read in the wrong character set, and those bytes are lost. " +
			"Capture the message again as bytes."},
	{lazy.Regexp(`(?i)\*{3}|x{4}|•{3}|\[redacted\]|\[filtered\]`),
		"looks masked, with *** or xxxx. The signature is for the real value."},
	{lazy.Regexp(`&(?:amp|quot|lt|gt|apos|#\d{2,5}|#x[0-9a-fA-F]{2,4});`),
		"has HTML entities, such as &quot;: a page or a framework may have escaped it."},
	{lazy.Regexp(`\\x[0-9a-fA-F]{2}`),
		`has escapes such as \x22, as a log writes them. The signature is for the characters themselves.`},
	{mojibake,
		"has mojibake, such as Ã© for é: UTF-8 was read as Latin-1."},
	{lazy.Regexp(`\?{3}`),
		"has a run of question marks: a character set on the way could not hold its text."},
	{lazy.Regexp(`(?:\.\.\.|…|\(truncated\)|\d+ more characters?)\s*$`),
		"ends in an ellipsis, so it may be cut off. Copy it whole."},
}

// visibleDamage points at each kind of mark, with the fields that have it.
func (sc *scene) visibleDamage() []string {
	const mostNamed = 4
	var hints []string
	if hint := sc.damageInSignature(); hint != "" {
		hints = append(hints, hint)
	}
	values := sc.signedTexts()
	for _, m := range marks {
		var names []string
		for _, f := range values {
			if len(names) < mostNamed && m.pattern().MatchString(f.Text) && !slices.Contains(names, f.Name) {
				names = append(names, f.Name)
			}
		}
		if len(names) == 1 {
			hints = append(hints, "The value of "+names[0]+" "+m.shows)
		} else if names != nil {
			hints = append(hints, "Each of "+prose.List(names, "and")+" "+m.shows)
		}
	}
	if body := sc.message.Body; sc.signsBody && strings.HasPrefix(body, "{") && !isJSON(body) {
		hints = append(hints, "The body starts as JSON and does not end as JSON, so the paste may be cut off.")
	}
	return hints
}

// signedTexts returns the start of each value that the string draws on, by name.
func (sc *scene) signedTexts() []message.Field {
	const (
		mostScanned = 16 << 10 // bytes of each
		mostValues  = 1000
	)
	var found []message.Field
	add := func(name, text string) {
		if len(found) < mostValues {
			found = append(found, message.Field{Name: name, Value: message.Value{Text: text[:min(len(text), mostScanned)]}})
		}
	}
	isSigned := map[string]bool{}
	for _, s := range sc.trace.String.Spans {
		isSigned[s.Label] = s.Role == engine.Pair || s.Role == engine.Part
	}

	params := sc.message.Params()
	for _, f := range params {
		if isSigned[f.Name] || sc.signsBody {
			add(f.Name, f.Text)
			delete(isSigned, f.Name)
		}
	}
	for _, s := range sc.firstSpans() {
		isInFields := s.Label == "body" && params != nil
		if isSigned[s.Label] && !isInFields {
			add(s.Label, sc.trace.String.Of(s))
		}
	}
	return found
}

func (sc *scene) damageInSignature() string {
	rule := sc.scheme.Signature
	isBase64 := strings.HasPrefix(rule.Encoding, "base64")
	if !isBase64 || len(sc.trace.Received) == 0 || !strings.Contains(strings.TrimSpace(sc.trace.Received[0]), " ") {
		return ""
	}
	name := "The signature"
	if carriers := rule.Carriers(); len(carriers) > 0 {
		name += " in " + carriers[0]
	}
	return name + " has spaces, which Base64 has not. Each was a + until something URL-decoded it once too often."
}
