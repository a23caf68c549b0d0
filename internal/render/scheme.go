package render

import (
	"sigscope/engine"
	"sigscope/internal/prose"
)

// Scheme explains a scheme in plain words.
func (p *Page) Scheme(s *engine.Scheme) {
	p.Add(Say(Strong, s.Title()), Say(Faint, "  "+s.Name))
	p.Text(0, Plain, s.About)
	p.Break()

	for i, step := range s.Explain() {
		p.Add(stepTitle(i, step.Title))
		p.Text(textIndent, Plain, step.Why)
	}
	p.Break()

	p.fact("Key:", s.Key.About)
	p.fact("Warning:", s.Warning)
	for _, need := range s.Needs() {
		p.fact("Input:", prose.Join(", ", need.Name, need.About))
	}
	for _, trap := range s.Traps {
		p.fact("Trap:", trap)
	}
	for _, dialect := range s.Dialects {
		p.fact("Dialect "+dialect.Dialect+":", dialect.About)
	}
	p.fact("Evidence:", s.Evidence.Describe())
	if s.Guide != "" {
		p.Value(Say(Name, "Guide: "), Say(Plain, s.Guide))
	}
}

func (p *Page) fact(label, text string) {
	if text != "" {
		p.Labelled(Name, label, text)
	}
}
