package engine

import (
	"fmt"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/encoding"
	"sigscope/engine/internal/filter"
	"sigscope/engine/message"
)

// carried returns the text of each field or header that should hold a signature.
func (e *evaluation) carried() []string {
	rule := e.scheme.Signature
	for _, name := range rule.Carriers() {
		var found []string
		if rule.Header != "" {
			found = e.message.Header(name)
		} else {
			values := message.Find(e.fields, name)
			if values == nil && !e.wrapped {
				values = message.Find(e.message.Query, name)
			}
			for _, v := range values {
				if v.Kind != message.Null {
					found = append(found, v.Text)
				}
			}
		}
		if found = slices.DeleteFunc(found, func(s string) bool { return s == "" }); found != nil {
			return slices.Compact(found)
		}
	}
	return nil
}

// received returns the signatures to check, any one of which may match. It
// objects where a signature is there but a receiver would not find it.
func (e *evaluation) received() (signatures []string, objection string) {
	rule, carried := e.scheme.Signature, e.carried()
	if given := e.in.Signature; given != "" {
		if len(carried) > 0 && !slices.Contains(append(e.unformat(carried[0]), carried[0]), given) {
			e.override("signature")
		}
		if signatures = e.unformat(given); signatures == nil {
			signatures = []string{given}
		}
		return signatures, ""
	}
	switch {
	case len(carried) == 0:
		return nil, ""
	case len(carried) > 1:
		return carried[:min(len(carried), maxSignatures)], rule.place() + " is repeated with different values, and a receiver may read any of them"
	}
	text := carried[0]
	if rule.Field != "" && rule.Encoding == "base64-percent" && e.message.FormEncoded() {
		text = strings.ReplaceAll(text, " ", "+") // it came decoded, and the form took its + for a space
	}
	if signatures = e.unformat(text); signatures == nil {
		return carried, fmt.Sprintf("%s does not have the form %s", rule.place(), rule.Format)
	}
	if rule.Part != "" && strings.Contains(text, ", ") && !strings.Contains(rule.Format, ", ") {
		e.note("The " + rule.Carriers()[0] + " header has spaces after its commas. They were accepted, but the provider writes none.")
	}
	return signatures, ""
}

// maxSignatures is how many of one header are tried. Rotation needs two or three.
const maxSignatures = 64

// unformat takes the signatures out of the text that Signature.Format describes.
func (e *evaluation) unformat(text string) []string {
	rule := e.scheme.Signature
	var found []string
	if rule.Part != "" {
		found = filter.Parts(text, rule.Part)
	} else {
		prefix, suffix, _ := strings.Cut(rule.Format, "{signature}")
		// A reference ends the suffix: its value is read back by the input's own rule.
		suffix, _, open := strings.Cut(suffix, "{")
		items := []string{text}
		if rule.Split != "" {
			items = strings.Split(text, rule.Split)
		}
		for _, item := range items {
			item, ok := strings.CutPrefix(item, prefix)
			if end := strings.LastIndex(item, suffix); ok && end >= 0 && (open || end+len(suffix) == len(item)) {
				found = append(found, item[:end])
			}
		}
	}
	if len(found) > maxSignatures {
		e.note(fmt.Sprintf("Only the first %d signatures were checked.", maxSignatures))
		found = found[:maxSignatures]
	}
	return found
}

// Decode reads a signature in the scheme's encoding, or in another that the
// scheme accepts, which it then names.
func (s Signature) Decode(text string) (signature []byte, instead string, ok bool) {
	for i, name := range append([]string{s.Encoding}, s.Accept...) {
		e, known := encoding.Find(name)
		if !known {
			continue
		}
		if signature, ok = e.Decode(text); ok {
			if i > 0 {
				instead = e.About
			}
			return signature, instead, true
		}
	}
	return nil, "", false
}

func (s Signature) place() string {
	switch {
	case s.Header != "":
		return "the header " + s.Header
	case s.Field != "":
		return "the field " + s.Field
	}
	return "a place that the profile does not name"
}

func (s Signature) errAbsent() error {
	return hint.New("there is no signature to check: the scheme carries it in "+s.place(), "paste the message with it, or give it with --signature")
}

// runChecks returns the objection of the first check that fails.
func (e *evaluation) runChecks() string {
	for _, check := range e.scheme.Checks {
		got, ok := e.attempt(check.Value)
		if got == "" && check.Optional {
			continue
		}
		switch want := e.expand(check.Equals).Value; {
		case !ok:
			return "the " + check.Name + " is absent"
		case slices.Contains(check.Accept, got):
			e.note(fmt.Sprintf("The %s is %s. That was accepted, but the provider writes %s.", check.Name, got, want))
		case got != want:
			return fmt.Sprintf("the %s is %.200s, and should be %s", check.Name, got, want)
		}
	}
	return ""
}
