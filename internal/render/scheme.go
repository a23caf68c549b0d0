package render

import (
	"fmt"

	"sigscope/engine"
	"sigscope/internal/prose"
)

// Scheme explains a scheme in plain words.
func (p *Page) Scheme(s *engine.Scheme) {
	p.Add(Say(Strong, s.Title()), Say(Faint, "  "+s.Name))
	p.Text(0, Plain, s.About)
	p.Break()
	for i, step := range s.Explain() {
		p.Add(Say(Accent, fmt.Sprint(i+1, " ")), Say(Strong, step.Title))
		p.Text(2, Plain, step.Why)
	}
	p.Break()
	facts := [][2]string{{"Key:", s.Key.About}, {"Warning:", s.Warning}}
	for _, need := range s.Needs() {
		facts = append(facts, [2]string{"Input:", prose.Join(", ", need.Name, need.About)})
	}
	for _, trap := range s.Traps {
		facts = append(facts, [2]string{"Trap:", trap})
	}
	for _, d := range s.Dialects {
		facts = append(facts, [2]string{"Dialect " + d.Dialect + ":", d.About})
	}
	for _, fact := range append(facts, [2]string{"Evidence:", s.Evidence.Describe()}) {
		if fact[1] != "" {
			p.Labelled(Name, fact[0], fact[1])
		}
	}
	if s.Guide != "" {
		p.Value(Say(Name, "Guide: "), Say(Plain, s.Guide))
	}
}
