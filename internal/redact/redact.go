// Package redact masks a text that is made for sharing. Besides the key, a message may hold
// passwords, tokens, cookies and card data, none of which a support desk needs. It is not
// part of the supported API.
//
// [For] gathers such values by their names, at any depth and also within JSON or Base64 in a
// value. Card numbers and security codes are found by their shape too (cards.go), since a body
// may have no fields that can be read.
package redact

import (
	"encoding/base64"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// A Mask hides what one trace would give away.
type Mask struct {
	secrets engine.Secrets
}

// For returns the mask for a trace, given the secrets that are known already.
func For(t *engine.Trace, secrets engine.Secrets) *Mask {
	var found values
	if t.Steps != nil {
		m := t.Subject().Message
		for _, h := range m.Headers {
			found.addNamed(h.Name, h.Value)
		}
		found.addFields(slices.Concat(m.Query, m.Fields), 0)
	}
	if isPassword(t.Scheme) {
		found.add(t.Signature)
		found.add(t.Received...)
	} else {
		// A signature may travel as Authorization, and is what the report is about.
		signature := strings.TrimRight(strings.Join(t.Received, " "), "=")
		found = slices.DeleteFunc(found, func(value string) bool { return strings.TrimRight(value, "=") == signature })
	}
	return &Mask{secrets: secrets.With(t.Secrets...).WithEncoded(found...)}
}

// isPassword reports whether a scheme's signature is the same for every message.
func isPassword(s *engine.Scheme) bool {
	return !slices.ContainsFunc([]string{"fields", "field", "body", "raw", "query", "url", "target", "header"}, s.Uses)
}

// Hide masks a text.
func (m *Mask) Hide(text string) string {
	return hideCardNumbers(hideCardCodes(m.secrets.Hide(text)))
}

// HideText masks a string to sign, in which a value may stand without its name.
func (m *Mask) HideText(text engine.Text) string {
	masked := m.secrets.HideText(text)
	if masked.Spans != nil {
		masked = masked.Map(func(s engine.Span) string { return hideIfNamed(masked.Of(s), s.Label) })
	}
	return m.Hide(masked.Value)
}

func hideIfNamed(text, label string) string {
	if !isSensitive(label) {
		return text
	}
	name := label[strings.LastIndexByte(label, '.')+1:]
	value, startsWithName := strings.CutPrefix(text, name)
	switch {
	case !startsWithName:
		return engine.Mask
	case value == "" || value == "=":
		return text
	case strings.HasPrefix(value, "="):
		return name + "=" + engine.Mask
	}
	return name + engine.Mask
}

// sensitiveName fits the end of a name.
var sensitiveName = lazy.Regexp(`(?i)(?:` +
	`pass(?:word|wd|phrase)|pwd|secret|token|credentials?|authori[sz]ation|cookie|session[_-]?id` +
	`|(?:secret|private|api|access|merchant|security)[_-]?key|access[_-]?code` +
	`|(?:card|cc)[_.-]?(?:number|num|no)|(?:^|[_.-])pan|track[_-]?\d?[_-]?data|track\d|pin[_-]?block` +
	`|` + cardCodeNames +
	`)\]?$`)

func isSensitive(name string) bool { return sensitiveName().MatchString(name) }

// values are those to mask wherever they stand.
type values []string

// Limits on the search of a message.
const (
	maxValues = 200
	maxDepth  = 16
)

// add passes over a short number, which other values hold by chance. That is masked by its name.
func (v *values) add(texts ...string) {
	const shortestNumber = 8
	for _, text := range texts {
		isShortNumber := len(text) < shortestNumber && strings.Trim(text, "0123456789/") == ""
		if !isShortNumber && len(*v) < maxValues {
			*v = append(*v, text)
		}
	}
}

// addNamed also takes the token of "Bearer token" and each cookie of a list by itself.
func (v *values) addNamed(name, text string) {
	const shortestToken = 8
	if !isSensitive(name) {
		return
	}
	v.add(text)
	isSeparator := func(r rune) bool { return strings.ContainsRune(` ;,="`, r) }
	if strings.Contains(text, `"`) {
		return // it lists the parts of a signature, such as its time
	}
	for token := range strings.FieldsFuncSeq(text, isSeparator) {
		if len(token) >= shortestToken && token != text {
			v.add(token)
		}
	}
}

func (v *values) addFields(fields []message.Field, depth int) {
	if depth == maxDepth {
		return
	}
	for _, f := range fields {
		switch {
		case f.Kind == message.List && isSensitive(f.Name):
			for item := range f.Members() {
				v.addNamed(f.Name, item.Text)
			}
		case f.Nested():
			v.addFields(f.Fields(), depth+1)
		case f.Kind == message.String || f.Kind == message.Number:
			v.addNamed(f.Name, f.Text)
			v.addWithin(f.Text, depth+1)
		}
	}
}

// addWithin looks into a value that is JSON. If that is in Base64, all of it has to go.
func (v *values) addWithin(text string, depth int) {
	if strings.HasPrefix(text, "{") {
		if object, err := message.ParseJSON(text); err == nil {
			v.addFields(object.Fields(), depth)
		}
		return
	}
	const jsonInBase64 = "e" // the start of {
	if !strings.HasPrefix(text, jsonInBase64) {
		return
	}
	standard := strings.NewReplacer("-", "+", "_", "/", " ", "+", "=", "").Replace(text)
	decoded, _ := base64.RawStdEncoding.DecodeString(standard)
	var inside values
	inside.addWithin(string(decoded), depth)
	if inside != nil || new(Mask).Hide(string(decoded)) != string(decoded) {
		v.add(text)
	}
}
