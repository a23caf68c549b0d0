package render

import (
	"fmt"
	"slices"

	"sigscope/engine"
	"sigscope/internal/glyph"
	"sigscope/internal/prose"
	"sigscope/samples"
)

const indent = 4

// Steps draws a trace. A step that a sample has a value for says whether it is equal.
func (p *Page) Steps(t *engine.Trace, outcomes []samples.Outcome) {
	for i, step := range t.Steps {
		p.Step(t, i, outcomes)
		if p.Break(); step.Name == engine.SignatureStep && t.Err != nil && t.Received == nil {
			return
		}
	}
}

// Step draws one step of a trace.
func (p *Page) Step(t *engine.Trace, index int, outcomes []samples.Outcome) {
	step := t.Steps[index]
	aside := Say(Faint, summary(t, step))
	switch i := slices.IndexFunc(outcomes, func(o samples.Outcome) bool { return o.Step == step.Name }); {
	case i < 0 || step.Name == engine.VerdictStep: // a green mark must never stand beside a mismatch
	case outcomes[i].Equal():
		aside = Say(Good, "= sample")
	default:
		aside = Say(Bad, "≠ sample")
	}
	title := Join(Say(Accent, fmt.Sprint(index+1, " ")), Say(Strong, step.Title))
	switch {
	case aside.Width() == 0:
		p.Add(title.Clip(p.Width))
	case p.MaxRows == 0:
		p.Add(title, Gap(2), aside)
	default:
		p.Add(Spread(title, aside, p.Width))
	}
	if p.Why {
		p.Text(2, Faint, step.Why)
	}
	switch {
	case step.Name == engine.ParamsStep:
		p.params(t.Params, t.Signed+t.LeftOut)
	case step.Name == engine.VerdictStep:
		p.verdict(t)
	case step.Text.Value != "":
		p.Value(Gap(indent), p.spans(step.Text))
	case step.Name == engine.StringStep:
		p.Text(indent, Faint, "(empty)")
	case t.Key.Public != nil && t.Key.Private == nil:
		p.Text(indent, Faint, "a public key can only check it")
	default:
		p.Text(indent, Faint, "not yet")
	}
}

func summary(t *engine.Trace, step engine.Step) string {
	switch step.Name {
	case engine.ParamsStep:
		return fmt.Sprint(t.Signed, " signed") + prose.If(t.LeftOut > 0, fmt.Sprint(" · ", t.LeftOut, " left out"))
	case engine.StringStep:
		return prose.If(t.Complete(), prose.Count(len(t.String.Value), "byte"))
	}
	return ""
}

func signedParams(params []engine.Param) []engine.Param {
	if i := slices.IndexFunc(params, func(p engine.Param) bool { return p.LeftOut != "" }); i >= 0 {
		return params[:i]
	}
	return params
}

// params keeps room for those left out, which are where the surprises are.
func (p *Page) params(all []engine.Param, total int) {
	signed := signedParams(all)
	leftOut := all[len(signed):]
	if len(all) > p.MaxParams {
		room := max(p.MaxParams-1, 0)
		leftOut = leftOut[:min(len(leftOut), max(room-len(signed), (room+1)/2))]
		signed = signed[:min(len(signed), room-len(leftOut))]
	}
	shown, column := slices.Concat(signed, leftOut), 0
	for _, param := range shown {
		column = max(column, glyph.Width(param.Name[:min(len(param.Name), 200)]))
	}
	column = min(column, (p.Width-indent)/2)
	for _, param := range shown {
		name, value := p.data(Name, param.Name), p.data(Value, param.Value)
		switch {
		case param.LeftOut != "":
			name, value = p.data(Faint, param.Name), Say(Faint, "left out: "+param.LeftOut)
		case param.Role == engine.Secret && p.Secrets != nil:
			value = Say(Symbol, engine.Mask)
		case param.Value == "":
			value = Say(Faint, "(empty)")
		}
		if param.Change != "" {
			value = Join(value, Say(Warning, "  "+p.Secrets.Hide(param.Change)))
		}
		if p.MaxRows == 0 {
			p.Add(Gap(indent), name, Gap(max(column-name.Width(), 0)+2), value)
		} else if lead := Join(Gap(indent), name.Fit(column), Gap(2)); p.Why {
			p.Value(lead, value)
		} else {
			p.Add(Join(lead, value).Clip(p.Width))
		}
	}
	if hidden := total - len(shown); hidden > 0 && p.MaxParams > 0 {
		p.Add(Gap(indent), Say(Faint, fmt.Sprint("… and ", hidden, " more")))
	}
}

func (p *Page) verdict(t *engine.Trace) {
	const mostReceived = 3
	if t.Verdict == engine.Match {
		p.Add(Gap(indent), Verdict(t.Verdict))
	}
	for _, received := range t.Received[:min(len(t.Received), mostReceived)] {
		if lead, value := Join(Gap(indent), Say(Faint, "received ")), p.data(Value, received); p.Spaced {
			p.Value(lead, value)
		} else if t.Verdict != engine.Match {
			p.Add(Join(lead, value).Clip(p.Width))
		}
	}
	if t.Verdict != engine.Match {
		p.Add(Gap(indent), Verdict(t.Verdict))
	}
	if t.Objection != "" {
		p.Text(indent, Bad, prose.Sentence(t.Objection))
	}
	if t.Age != "" {
		p.Text(indent, Faint, t.Age)
	}
}

// Verdict returns a verdict in words as well as colour.
func Verdict(v engine.Verdict) Line {
	switch v {
	case engine.Match:
		return Say(Good, "✓ signature matches")
	case engine.Mismatch:
		return Say(Bad, "✗ signature does not match")
	}
	return Say(Warning, "not checked")
}

// Notes draws warnings.
func (p *Page) Notes(notes []string) {
	for _, note := range notes {
		p.Labelled(Warning, "Note:", note)
	}
	p.Break()
}
