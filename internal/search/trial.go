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
	outcome Outcome

	// The last string that was rewritten.
	pieces []Piece
	joined []byte
}

// An Outcome is what a trial would sign, and with which key.
type Outcome struct {
	Text    []byte
	HasText bool // the string could be made in full
	Key     string
	HasKey  bool

	draft     *engine.Draft
	rewritten bool
}

// Run returns the trial's outcome, which lasts until the bench runs another.
func (b *Bench) Run(t *Trial) *Outcome {
	draft := b.drafter.Draft(&t.Scheme, t.Input)
	o := &b.outcome
	*o = Outcome{
		Text:    draft.String,
		HasText: draft.Whole,
		Key:     draft.MACKey,
		HasKey:  draft.KeyErr == nil,
		draft:   draft,
	}
	if t.DecodeKey != nil {
		o.Key = t.DecodeKey(o.Key)
	}
	if !o.HasText || len(t.Rewrites) == 0 {
		return o
	}

	b.pieces = piecesOf(b.drafter.Text(), b.pieces)
	for _, rewrite := range t.Rewrites {
		b.pieces = tidy(rewrite(b.pieces, draft.MACKey))
	}
	b.joined = appendTexts(b.joined[:0], b.pieces)
	o.Text = b.joined
	o.rewritten = true
	return o
}

// Traced runs a trial, and returns its string with the spans, to keep.
func (b *Bench) Traced(t *Trial) engine.Text {
	if o := b.Run(t); o.rewritten {
		return engine.Text{Value: string(o.Text), Spans: spansOf(b.pieces)}
	}
	text := b.drafter.Text()
	text.Spans = slices.Clone(text.Spans)
	return text
}

// Digest returns what the trial signs for a string: its digest, or else the string.
func (o *Outcome) Digest(text []byte) []byte { return o.draft.Digest(text) }

// Signed returns what the trial signs for its own string.
func (o *Outcome) Signed() []byte { return o.Digest(o.Text) }
