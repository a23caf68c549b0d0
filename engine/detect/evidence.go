package detect

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/glob"
	"sigscope/engine/internal/template"
	"sigscope/engine/keys"
	"sigscope/engine/message"
)

// The weights of evidence. A header says more than a field, since half of all
// providers call their field sign or signature.
const (
	carrierHeader = 5
	carrierField  = 2
	rightShape    = 2
	wrongShape    = -2
	clue          = 2
	clueValue     = 3
	signedPart    = 1
	absentPart    = -2
	wrongSort     = -3 // a response for a request, or a key of another kind
)

// A weighing collects the evidence for one scheme.
type weighing struct {
	Candidate
	in         engine.Input
	wellFormed bool // there is a signature of the right shape
}

func (w *weighing) add(points int, reason string) {
	if w.Score += points; reason != "" && !slices.Contains(w.Reasons, reason) {
		w.Reasons = append(w.Reasons, reason)
	}
}

func (w *weighing) weigh() {
	w.signature()
	w.clues()
	w.signedParts()
	s, m := w.Scheme, w.in.Message
	if kind := s.Detect.Kind; kind == "request" && m.Status != "" || kind == "response" && m.Method != "" {
		w.add(wrongSort, "")
	}
	if all, err := w.in.Keys.All(); !errors.Is(err, keys.ErrNoKey) && !slices.ContainsFunc(all, func(k keys.Key) bool { return k.Kind == s.KeyKind() }) {
		w.add(wrongSort, "")
	}
}

func (w *weighing) signature() {
	rule, own := w.Scheme.Signature, w.in
	own.Signature = ""
	received := engine.Received(w.Scheme, own)
	switch {
	case received == nil:
	case rule.Header != "":
		w.add(carrierHeader, "the header "+rule.Header)
	default:
		w.add(carrierField, rule.Field)
	}
	if w.in.Signature != "" {
		received = engine.Received(w.Scheme, w.in)
	}
	if w.wellFormed = slices.ContainsFunc(received, w.fits); w.wellFormed {
		w.add(rightShape, "a signature of the right shape")
	} else if received != nil {
		w.add(wrongShape, "")
	}
}

func (w *weighing) fits(text string) bool {
	s := w.Scheme
	signature, _, ok := s.Signature.Decode(text)
	return ok && slices.ContainsFunc(slices.AppendSeq([]string{s.Algorithm}, maps.Values(s.Choice.Options)), func(name string) bool {
		a, err := algorithm.Find(name)
		return err == nil && a.Fits(len(signature))
	})
}

func (w *weighing) clues() {
	m := w.in.Message
	for _, name := range w.Scheme.Detect.Headers {
		if m.Header(name) != nil {
			w.add(clueValue, "the header "+name)
		}
	}
	for _, pattern := range w.Scheme.Detect.Fields {
		name, value, valued := strings.Cut(pattern, "=")
		fits := func(f message.Field) bool { return glob.Match(name, f.Name) && (!valued || glob.Match(value, f.Text)) }
		switch {
		case !slices.ContainsFunc(m.Fields, fits) && !slices.ContainsFunc(m.Query, fits):
		case valued:
			w.add(clueValue, pattern)
		default:
			w.add(clue, pattern)
		}
	}
}

// signedParts looks for what the string is made of.
func (w *weighing) signedParts() {
	s, m := w.Scheme, w.in.Message
	t, _ := template.Parse(s.String)
	for _, node := range t {
		if node.Ref == nil || node.Ref.Optional {
			continue
		}
		first := node.Ref.First()
		switch {
		case first.Kind != "header" && first.Kind != "field":
		case slices.ContainsFunc(node.Ref.Terms[0], w.has):
			w.add(signedPart, first.Name)
		default:
			w.add(absentPart, "")
		}
	}
	present := 0
	for _, name := range s.Fields.List {
		if message.Find(m.Params(), name) != nil {
			present++
		}
	}
	if 2*present > len(s.Fields.List) {
		w.add(signedPart*(1+2*present/len(s.Fields.List)), "the fields on its list")
	}
}

func (w *weighing) has(source template.Source) bool {
	if source.Kind == "field" {
		return message.Find(w.in.Message.Params(), source.Name) != nil
	}
	_, given := w.in.Var(source.Name)
	return given || w.in.Message.Header(source.Name) != nil
}
