package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/encoding"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
	"sigscope/internal/lazy"
	"sigscope/internal/number"
	"sigscope/internal/prose"
)

// fix says what the scheme does in the slot where the mistake was made.
func (d *diagnosis) fix(mistake *search.Alteration) string {
	if mistake.Fix != "" {
		return mistake.Fix
	}
	s := &d.base.Scheme
	f := &s.Fields
	switch mistake.Slot {
	case search.DropSlot:
		if len(f.Drop) == 0 {
			return "Sign every value, empty ones too."
		}
		return "Leave out " + prose.List(f.Drop, "and") + " values, and no others."
	case search.OrderSlot:
		return f.ExplainOrder() + "."
	case search.NamesSlot:
		return "Sign each name " + cmp.Or(describe(f.Names), "exactly as it is in the message") + "."
	case search.ValuesSlot, search.TrimSlot:
		return "Sign each value " + cmp.Or(describe(f.Values), "as it is, neither encoded nor trimmed") + "."
	case search.BoolSlot:
		return fmt.Sprintf("Write true as %q and false as %q.", f.True, f.False)
	case search.NumbersSlot:
		style, _ := number.Find(f.Numbers)
		return "Sign numbers " + style.About + ", without passing them through a float."
	case search.NestedSlot:
		return cmp.Or(f.ExplainNested(), "The provider has no rule for objects and lists: send each as a string, and sign that string.")
	case search.PairSlot:
		return "Write " + f.ExplainPair() + "."
	case algorithmSlot:
		a, _ := algorithm.Find(s.Algorithm)
		return "Use " + a.String() + prose.If(a.Family == algorithm.HMAC, ", with the secret as its key and the string as its message") + "."
	case digestSlot:
		return "Sign the string " + cmp.Or(describe(s.Digest), "itself, without hashing it first") + "."
	case encodingSlot:
		code, _ := encoding.Find(s.Signature.Encoding)
		return "Write the signature as " + code.About + prose.If(s.Signature.Format != "{signature}", ", in the form "+s.Signature.Format) + "."
	case keySlot:
		return "Use the secret " + cmp.Or(describe(s.Key.Decode), "as text, exactly as the provider shows it") + ", and check what your configuration really holds."
	}
	return s.ExplainTemplate()
}

func describe(chain string) string {
	parsed, _ := filter.Parse(chain)
	return parsed.Describe()
}

var masked = lazy.Regexp(`(?i)\*{3}|x{4}|•{3}|\[redacted\]|\[filtered\]`)

// finish adds, to a fruitless search, what is known and what is worth checking.
func (d *diagnosis) finish() Report {
	t, s := d.trace, d.trace.Scheme
	if len(d.Causes) > 0 {
		return d.Report
	}
	hint := func(condition bool, text string) {
		if condition {
			d.Hints = append(d.Hints, text)
		}
	}
	if g := d.opened; g != nil && len(d.Findings) == 0 {
		finding := "The key is right and the text differs: the signature opens with this key"
		if g.hash != 0 {
			finding += fmt.Sprintf(", and is for a text whose %s is %x", g.hash, g.signed)
		}
		d.Findings = append(d.Findings, finding+".")
		hint(true, "The key is right, so look at the text: the message was changed after signing, or the signer built another string.")
	}
	hint(d.Tried == 0, "Copy the signature again from its source: it looks cut off or damaged.")
	hint(slices.ContainsFunc(t.String.Spans, func(span engine.Span) bool {
		return span.Role != engine.Secret && masked().MatchString(t.String.Of(span)[:min(span.End-span.Start, 1<<16)])
	}), "A value looks masked, with *** or xxxx. The signature is for the real one.")
	hint(s.KeyKind() == keys.Secret && d.Tried > 0 && len(d.Findings) == 0, prose.Sentences(
		"The secret may be another one, such as the sandbox's or a rotated one. A shared secret cannot prove that.", s.Key.About))
	hint(s.KeyKind() == keys.ECDSA || s.KeyKind() == keys.Ed25519, prose.Sentences("The key may be another one.", s.Key.About))
	hint(s.SignsRawBody(), "Check that this is the body as it arrived, before any middleware, log viewer or editor had it.")
	hint(s.Uses("url"), "Check the URL against the one registered with the provider, character by character.")
	hint(true, "Log the signer's string just before it is hashed, and compare with that: it shows the field that differs.")
	d.Hints = append(d.Hints, s.Traps...)
	return d.Report
}

// Effort says what was tried, in a sentence.
func (r Report) Effort() string {
	if r.Tried == 0 {
		return ""
	}
	return fmt.Sprintf("Tried %s, singly and in pairs%s.%s", prose.Count(r.Tried, "variation"),
		prose.If(r.Kinds != nil, ", of these kinds: "+strings.Join(r.Kinds, ", ")),
		prose.If(r.Stopped, " The search stopped at its budget of 96 MiB of text, with some left untried."))
}
