// Package diff compares a trace with a value from elsewhere: a string to sign, a
// digest or a signature, from a provider's page, an error reply or one's own log.
package diff

import (
	"errors"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/internal/lazy"
)

// A Result says how a pasted value differs from a step.
type Result struct {
	Step         string // the name of the step that the paste was taken for
	Equal        bool
	Ours, Theirs engine.Text

	Offset  int      // of the first byte that differs
	Field   string   // to which that byte belongs, if any
	Changes []Change // field by field, where the string has fields
	Notes   []string

	// Trace is the run that was compared with. For a signature it is a
	// verification of that signature.
	Trace *engine.Trace
}

// Compare works out which step the pasted text stands for, and compares the two.
// A string or a digest needs no key.
func Compare(s *engine.Scheme, in engine.Input, pasted string) (*Result, error) {
	t := engine.Sign(s, in)
	if t.Step(engine.StringStep) == nil || lacksMore(t.String) {
		return nil, t.Err
	}
	if strings.TrimSpace(pasted) == "" {
		return nil, hint.New("there is nothing to compare with", "give a string to sign, a digest or a signature")
	}
	r := &Result{Trace: t}
	token := tokenIn(pasted, s.Signature)
	switch {
	case token == "" || resembles(t.String.Value, token):
		r.compareString(in, pasted)
	case s.Digest != "" && hexDigits().MatchString(token) && len(token) <= 128 && (s.KeyKind() != keys.Secret || isDigest(t, token)):
		if t.Digest == "" {
			return nil, t.Err
		}
		r.Step, r.Ours.Value, r.Theirs.Value = engine.DigestStep, t.Digest, token
		r.Equal = token == t.Digest
	default:
		in.Signature = token
		if r.Trace = engine.Verify(s, in); r.Trace.Err != nil {
			return nil, r.Trace.Err
		}
		r.Step, r.Ours.Value, r.Theirs.Value = engine.SignatureStep, r.Trace.Signature, r.Trace.Received[0]
		r.Equal = r.Trace.Verdict == engine.Match
	}
	if !r.Equal {
		r.Offset = FirstDifference(r.Ours.Value, r.Theirs.Value)
		r.Field = r.Ours.At(r.Offset).Label
	}
	return r, nil
}

// FirstDifference returns the length of the common prefix.
func FirstDifference(a, b string) int {
	i := 0
	for i < len(a) && i < len(b) && a[i] == b[i] {
		i++
	}
	return i
}

// lacksMore reports whether something besides the key is missing.
func lacksMore(text engine.Text) bool {
	return slices.ContainsFunc(text.Spans, func(s engine.Span) bool { return s.Role == engine.Missing && text.Of(s) != keyPlaceholder })
}

const keyPlaceholder = "<key>"

var (
	hexDigits = lazy.Regexp(`^[[:xdigit:]]+$`)
	encoded   = lazy.Regexp(`^(?:[\w+/-]|%[[:xdigit:]]{2}){20,}(?:=|%3[Dd]){0,2}$`)
	labelled  = lazy.Regexp(`(?i)^"?[\w -]*(?:sign|signature|hash|digest|md5|mac|stdin\))"?\s*[:=]\s*`)
)

// tokenIn returns the digest or signature that the text holds, or "" if it is
// something longer. It may have a label, quotes or the scheme's own format.
func tokenIn(pasted string, rule engine.Signature) string {
	const longest = 8 << 10
	if len(pasted) > longest {
		return ""
	}
	text := strings.TrimSpace(pasted)
	if name, value, ok := strings.Cut(text, ":"); ok && strings.EqualFold(name, rule.Header) {
		return strings.TrimSpace(value)
	}
	prefix, _, _ := strings.Cut(rule.Format, "{")
	if prefix != "" && strings.HasPrefix(text, prefix) && !strings.Contains(text, "&") {
		return text
	}
	for _, candidate := range []string{text, labelled().ReplaceAllString(text, "")} {
		if candidate = strings.Trim(candidate, `"',`); encoded().MatchString(candidate) {
			return candidate
		}
	}
	return ""
}

// resembles tells a string to sign that happens to look like Base64 from a signature.
func resembles(ours, token string) bool {
	const alike = 8
	return len(ours) >= alike && (strings.Contains(token, ours[:alike]) || strings.Contains(token, ours[len(ours)-alike:]))
}

// isDigest decides between a digest and a MAC, which may have the same length.
func isDigest(t *engine.Trace, token string) bool {
	return len(token) == len(t.Digest) && (len(token) != len(t.Signature) || strings.EqualFold(token, t.Digest))
}

func (r *Result) compareString(in engine.Input, pasted string) {
	r.Step = engine.StringStep
	theirs := r.extract(pasted)
	secret := secretIn(r.Trace.String, theirs)
	_, keyErr := in.Keys.Pick(r.Trace.Scheme.Wants(false))
	if masked := isMasked(secret); secret != "" && (masked || errors.Is(keyErr, keys.ErrNoKey)) {
		// The pasted secret stands in for the key, so that the rest can be compared.
		s := r.Trace.Scheme.Alone()
		s.Key.Decode, in = "", r.Trace.Subject()
		in.Keys = keys.Hold(keys.Key{Kind: keys.Secret, Secret: secret})
		standIn := engine.Sign(s, in)
		standIn.Signature, standIn.Secrets = "", standIn.Secrets.With(r.Trace.Secrets...)
		r.Trace = standIn
		why := "no key was given"
		if masked {
			why = "it is masked in the paste"
		}
		r.Notes = append(r.Notes, "The secret was not compared: "+why+".")
	}
	r.Trace.Secrets = r.Trace.Secrets.With(secret)
	r.Ours, r.Theirs = r.Trace.String, markSecret(theirs, secret)
	if r.Equal = r.Trace.Complete() && r.Ours.Value == theirs; r.Equal {
		return
	}
	if cut := strings.TrimSuffix(strings.TrimSuffix(theirs, "..."), "…"); len(cut) < len(r.Ours.Value) && strings.HasPrefix(r.Ours.Value, cut) {
		r.Notes = append(r.Notes, "The pasted string is the same as far as it goes. It may have been cut off.")
	}
	r.Changes = changes(r.Trace, r.Theirs)
	if slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Theirs != engine.Mask && isMasked(c.Theirs) }) {
		r.Notes = append(r.Notes, "The paste has a masked value, which cannot be compared.")
	}
}
