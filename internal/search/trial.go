package search

import (
	"slices"

	"sigscope/engine"
)

// A Trial is a scheme and an input that alterations may change. They share maps
// and slices with the originals, so an alteration replaces those and never writes
// into them.
type Trial struct {
	Scheme engine.Scheme
	Input  engine.Input

	// What no profile can say, since no provider means to do it.
	Rewrites  []Rewrite           // of the finished string
	Swapped   bool                // the HMAC's key and text
	DecodeKey func(string) string // the HMAC's key, but not the secret in the string; may be nil
}

// With returns a copy of the trial after some alterations.
func (t Trial) With(c Combination) *Trial {
	t.alter(c)
	return &t
}

func (t *Trial) alter(c Combination) {
	t.Rewrites = slices.Clip(t.Rewrites)
	for _, a := range c {
		a.Apply(t)
	}
}

// A Bench runs one trial after another. The zero value is ready for use.
type Bench struct {
	Hasher

	drafter engine.Drafter
	pieces  []Piece
	outcome Outcome
}

// An Outcome is what a trial would sign, and with which key.
type Outcome struct {
	Text    string
	HasText bool // the string could be made in full
	Key     string
	HasKey  bool

	draft     engine.Draft
	pieces    []Piece // of Text, if it was rewritten
	rewritten bool
}

// Run returns the trial's outcome, which lasts until the bench runs another.
func (b *Bench) Run(t *Trial) *Outcome {
	o := &b.outcome
	*o = Outcome{draft: b.drafter.Draft(&t.Scheme, t.Input)}

	o.Key = o.draft.MACKey
	o.HasKey = o.draft.KeyErr == nil
	if t.DecodeKey != nil {
		o.Key = t.DecodeKey(o.Key)
	}

	o.Text = o.draft.String.Value
	o.HasText = o.draft.Err == nil && !o.draft.String.Has(engine.Missing)
	if !o.HasText || len(t.Rewrites) == 0 {
		return o
	}
	b.pieces = appendPieces(b.pieces[:0], o.draft.String)
	for _, rewrite := range t.Rewrites {
		b.pieces = tidy(rewrite(b.pieces, o.draft.MACKey))
	}
	o.Text = join(b.pieces)
	o.pieces = b.pieces
	o.rewritten = true
	return o
}

// Digest returns what the trial signs for a string: its digest, or else the string.
func (o *Outcome) Digest(text string) string { return o.draft.Digest(text) }

// Signed returns what the trial signs for its own string.
func (o *Outcome) Signed() string { return o.Digest(o.Text) }

// Traced returns the text with its spans, to keep.
func (o *Outcome) Traced() engine.Text {
	if o.rewritten {
		return engine.Text{Value: o.Text, Spans: spansOf(o.pieces)}
	}
	return engine.Text{Value: o.Text, Spans: slices.Clone(o.draft.String.Spans)}
}
