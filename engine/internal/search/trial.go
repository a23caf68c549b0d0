package search

import (
	"slices"

	"sigscope/engine"
	"sigscope/engine/internal/filter"
)

// A Trial is a scheme and an input that alterations may change. They share maps
// and slices with the originals, so an alteration replaces those and never writes
// into them.
type Trial struct {
	Scheme engine.Scheme
	Input  engine.Input

	// What no profile can say, since no provider means to do it.
	Rewrites []func(engine.Text) engine.Text // of the finished string
	Swapped  bool                            // the HMAC's key and text
	MACKey   string                          // filters on the HMAC's key alone
}

// With returns the trial after some alterations.
func (t Trial) With(c Combination) *Trial {
	t.Rewrites = slices.Clip(t.Rewrites)
	for _, a := range c {
		a.Apply(&t)
	}
	return &t
}

// Text returns the string to sign, if it can be made.
func (t *Trial) Text() (engine.Text, bool) {
	text, err := engine.StringToSign(&t.Scheme, t.Input)
	if err != nil || text.Has(engine.Missing) {
		return text, false
	}
	for _, rewrite := range t.Rewrites {
		text = rewrite(text)
	}
	return text, true
}

// Digest returns what is signed for a string: its digest, or else the string.
func (t *Trial) Digest(text string) string { return Filter(t.Scheme.Digest, text) }

// Filter applies a chain of filters, and leaves alone a text that it does not fit.
func Filter(chain, text string) string {
	parsed, _ := filter.Parse(chain)
	if filtered, err := parsed.Apply(text); err == nil {
		return filtered
	}
	return text
}
