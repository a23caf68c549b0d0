package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/encoding"
	"sigscope/engine/internal/filter"
	"sigscope/engine/keys"
	"sigscope/internal/lazy"
	"sigscope/internal/number"
	"sigscope/internal/prose"
	"sigscope/internal/search"
)

// fix returns the mistake's own, or else says what the scheme does in its slot.
func (sc *scene) fix(m *mistake) string {
	if m.Fix != "" {
		return m.Fix
	}
	s := sc.scheme
	f := &s.Fields
	switch m.Slot {
	case search.DropSlot:
		return fixDrops(f)
	case search.OrderSlot:
		return f.ExplainOrder() + "."
	case search.NamesSlot:
		return "Sign each name " + describe(f.Names, "exactly as it is in the message") + "."
	case search.ValuesSlot, search.TrimSlot:
		return "Sign each value " + describe(f.Values, "as it is, neither encoded nor trimmed") + "."
	case search.BoolSlot:
		return fmt.Sprintf("Write true as %q and false as %q.", f.True, f.False)
	case search.NumbersSlot:
		style, _ := number.Find(f.Numbers)
		return "Sign numbers " + style.About + ", without passing them through a float."
	case search.NestedSlot:
		return cmp.Or(f.ExplainNested(),
			"The provider has no rule for objects and lists: send each as a string, and sign that string.")
	case search.PairSlot:
		return "Write " + f.ExplainPair() + "."
	case algorithmSlot:
		return fixAlgorithm(s)
	case digestSlot:
		return "Sign the string " + describe(s.Digest, "itself, without hashing it first") + "."
	case encodingSlot:
		return fixEncoding(s.Signature)
	case keySlot:
		return "Use the secret " + describe(s.Key.Decode, "as text, exactly as the provider shows it") +
			", and check what your configuration really holds."
	}
	return s.ExplainTemplate()
}

func fixDrops(f *engine.Fields) string {
	if len(f.Drop) == 0 {
		return "Sign every value, empty ones too."
	}
	return "Leave out " + prose.List(f.Drop, "and") + " values, and no others."
}

func fixAlgorithm(s *engine.Scheme) string {
	a, _ := algorithm.Find(s.Algorithm)
	if a.Family == algorithm.HMAC {
		return "Use " + a.String() + ", with the secret as its key and the string as its message."
	}
	return "Use " + a.String() + "."
}

func fixEncoding(rule engine.Signature) string {
	written, _ := encoding.Find(rule.Encoding)
	if rule.Format == "{signature}" {
		return "Write the signature as " + written.About + "."
	}
	return "Write the signature as " + written.About + ", in the form " + rule.Format + "."
}

// describe puts a chain of filters into words, or returns the words for none.
func describe(chain, none string) string {
	parsed, _ := filter.Parse(chain)
	return cmp.Or(parsed.Describe(), none)
}

// withAdvice adds, to a report without a cause, what is known and what is worth checking.
func (sc *scene) withAdvice(r Report, g goal) Report {
	if opened, isRSA := g.(rsaGoal); isRSA && len(r.Findings) == 0 {
		r.Findings = []string{opened.finding()}
		r.Hints = []string{"The key is right, so look at the text: " +
			"the message was changed after signing, or the signer built another string."}
	}
	r.Hints = slices.Concat(r.Hints, sc.hints(r), sc.trace.Scheme.Traps)
	return r
}

func (sc *scene) hints(r Report) []string {
	s := sc.trace.Scheme
	var hints []string
	if r.Tried == 0 {
		hints = append(hints, "Copy the signature again from its source: it looks cut off or damaged.")
	}
	if looksMasked(sc.trace.String) {
		hints = append(hints, "A value looks masked, with *** or xxxx. The signature is for the real one.")
	}

	switch kind := s.KeyKind(); {
	case kind == keys.Secret && r.Tried > 0 && len(r.Findings) == 0:
		const doubt = "The secret may be another one, such as the sandbox's or a rotated one. " +
			"A shared secret cannot prove that."
		hints = append(hints, prose.Sentences(doubt, s.Key.About))
	case kind == keys.ECDSA || kind == keys.Ed25519:
		hints = append(hints, prose.Sentences("The key may be another one.", s.Key.About))
	}

	if s.SignsRawBody() {
		hints = append(hints,
			"Check that this is the body as it arrived, before any middleware, log viewer or editor had it.")
	}
	if s.Uses("url") {
		hints = append(hints, "Check the URL against the one registered with the provider, character by character.")
	}
	return append(hints,
		"Log the signer's string just before it is hashed, and compare with that: it shows the field that differs.")
}

var mask = lazy.Regexp(`(?i)\*{3}|x{4}|•{3}|\[redacted\]|\[filtered\]`)

func looksMasked(text engine.Text) bool {
	const mostScanned = 64 << 10 // bytes of each span
	return slices.ContainsFunc(text.Spans, func(s engine.Span) bool {
		s.End = min(s.End, s.Start+mostScanned)
		return s.Role != engine.Secret && mask().MatchString(text.Of(s))
	})
}
