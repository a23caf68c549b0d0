package engine

import (
	"maps"

	"sigscope/engine/internal/filter"
)

// A Draft is a run that stops short of signing, and explains nothing.
type Draft struct {
	// String and Err are what [StringToSign] returns. The string's spans are valid only
	// until the next call of [Drafter.Draft].
	String Text
	Err    error

	// MACKey and KeyErr are what [MACKey] returns.
	MACKey string
	KeyErr error

	digest filter.Chain
}

// Digest returns what the scheme signs for a string: its digest, or else the string.
func (d *Draft) Digest(text string) string { return d.digest.Try(text) }

// A Drafter serves a search, which tries thousands of schemes and inputs that each
// differ little from the one before. It compiles only the parts of a scheme that have
// changed, and runs only the stages that a change reaches.
//
// The zero value is ready for use. A Drafter must not be copied or shared between goroutines.
type Drafter struct {
	parser *parser
	room   room

	scheme Scheme // the last, as far as the rules follow from it
	rules  compiled
	in     Input

	// The last result of each stage.
	item     item
	ofItem   remarks
	key      pickedKey
	pairs    pairs
	text     Text
	ofString remarks
}

// A stage is where a draft has to start again. Each includes those after it.
type stage uint8

const (
	readStage stage = iota
	pairStage
	buildStage
	noStage
)

// Draft runs a scheme on an input. A message is known by its address, so it must not
// change between calls. Everything else may.
func (d *Drafter) Draft(s *Scheme, in Input) Draft {
	stale := d.takeScheme(s)
	stale = min(stale, d.takeInput(in))
	stale = min(stale, d.takeKey(s, in))

	c := &d.rules
	how := mode{room: &d.room}
	sc := c.scopeOf(&d.item, &d.key)
	if stale <= readStage {
		d.item, d.ofItem = c.firstItem(d.in)
	}
	if stale <= pairStage && c.text.usesFields {
		d.pairs = c.pairsOf(sc, how)
	}
	if stale <= buildStage {
		d.text, d.ofString = c.text.build(sc, &d.pairs, how)
	}

	said := d.ofItem
	said.include(&d.ofString)
	draft := Draft{String: d.text, Err: said.fault(s), digest: d.parser.chain(s.Digest).Chain}

	ofKey := d.ofItem
	key, err := c.key.forAlgorithm(&sc, &ofKey)
	draft.MACKey = key.Secret
	draft.KeyErr = err
	return draft
}

// takeScheme compiles what has changed, and returns the first stage that this reaches.
func (d *Drafter) takeScheme(s *Scheme) stage {
	isFirst := d.parser == nil
	if isFirst {
		d.parser = newParser()
	}
	last := &d.scheme
	if isFirst || !sameFrame(last, s) {
		*last = snapshot(s)
		d.rules.compileAll(last, d.parser)
		return readStage
	}

	stale := noStage
	if last.String != s.String {
		stale = readStage // since the template says which variables count
	} else if last.Transform != s.Transform || last.Charset != s.Charset {
		stale = buildStage
	}
	if stale != noStage {
		last.String = s.String
		last.Transform = s.Transform
		last.Charset = s.Charset
		d.rules.text = compileString(last, d.parser)
	}
	if !sameFields(&last.Fields, &s.Fields) {
		last.Fields = s.Fields.clone()
		d.rules.compileFields(last, d.parser)
		return readStage
	}
	return stale
}

func (d *Drafter) takeInput(in Input) stage {
	last := &d.in
	if last.Message == in.Message && last.Signature == in.Signature && maps.Equal(last.Vars, in.Vars) {
		return noStage
	}
	*last = Input{Message: in.Message, Signature: in.Signature, Vars: maps.Clone(in.Vars)}
	return readStage
}

// takeKey always runs the key stage, which is cheap, and compares its result.
func (d *Drafter) takeKey(s *Scheme, in Input) stage {
	d.rules.key = compileKey(s, d.parser)
	key, _ := d.rules.key.pick(in.Keys, verifying, terse)
	unchanged := key.writesLike(&d.key)
	d.key = key
	switch {
	case unchanged:
		return noStage
	case d.rules.pairs.usesKey(d.rules.inputs):
		return pairStage
	}
	return buildStage
}

func (c *compiled) firstItem(in Input) (item, remarks) {
	m, _ := c.complete(in, terse)
	items, said := c.read.items(m, in, terse)
	return items[0], said
}
