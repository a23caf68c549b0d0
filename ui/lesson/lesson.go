// Package lesson builds the guided tour of a scheme from its profile and its
// sample, so that a user's own profile gets one too.
package lesson

import (
	"cmp"
	"context"
	"slices"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/samples"
	"sigscope/ui/editor"
)

// A Page is one stop of a tour.
type Page struct {
	Message string
	Marks   []editor.Range // the parts of the message that the page is about
	Marked  string         // what those are
	Write   func(*render.Page)
}

// Of returns the pages for a scheme: what it is, each step, its traps, and a mistake.
// The key is a demo key, so nothing in them is masked.
func Of(library samples.Library, s *engine.Scheme) ([]Page, error) {
	sample, err := library.Demo(s)
	if err != nil {
		return nil, err
	}
	in, err := sample.Input()
	if err != nil {
		return nil, err
	}
	t := engine.Verify(s, in)
	if t.Err != nil {
		return nil, t.Err
	}
	var pages []Page
	add := func(message, marked string, marks []editor.Range, write func(*render.Page)) {
		slices.SortFunc(marks, func(a, b editor.Range) int { return a.Start - b.Start })
		pages = append(pages, Page{message, marks, prose.If(len(marks) > 0, marked), func(p *render.Page) {
			p.Secrets, p.MaxRows = nil, 10
			write(p)
		}})
	}
	add(sample.Message, "", nil, func(p *render.Page) { introduce(p, t, sample) })
	for i, step := range t.Steps {
		marked, marks := touched(sample.Message, t, step.Name)
		add(sample.Message, marked, marks, func(p *render.Page) { explain(p, t, i) })
	}
	if len(s.Traps)+len(s.Dialects) > 0 {
		add(sample.Message, "", nil, func(p *render.Page) { warn(p, s) })
	}
	if message, broken := breakSample(t, sample, in); broken != nil {
		report := diagnose.Signature(context.Background(), broken, diagnose.Options{})
		add(message, "the wrong signature", signatureIn(message, broken), func(p *render.Page) { showMistake(p, broken, report) })
	}
	return pages, nil
}

func heading(p *render.Page, text string) {
	p.Text(0, render.Strong, text)
	p.Break()
}

func introduce(p *render.Page, t *engine.Trace, sample *samples.Sample) {
	s := t.Scheme
	heading(p, cmp.Or(s.About, s.Title()))
	p.Text(0, render.Plain, "The sender turns the message into one string, and signs that. The receiver builds the same string, and checks. "+
		"The next pages take this sample through the "+prose.Count(len(t.Steps), "step")+".")
	p.Break()
	for _, fact := range [][2]string{{"Key:", s.Key.About}, {"Warning:", s.Warning}, {"Sample:", sample.About}} {
		if fact[1] != "" {
			p.Labelled(render.Name, fact[0], fact[1])
		}
	}
	if t.Key.Secret != "" {
		p.Labelled(render.Name, "Demo key:", sample.Key)
	}
}

// explain gives the rule more weight than the workbench does.
func explain(p *render.Page, t *engine.Trace, index int) {
	p.Text(0, render.Plain, t.Steps[index].Why)
	p.Break()
	p.Why = false
	p.Step(t, index, nil)
}

func warn(p *render.Page, s *engine.Scheme) {
	heading(p, "Where "+s.Provider+" integrations go wrong")
	for _, trap := range s.Traps {
		p.Prose(2, render.Say(render.Warning, "! "), render.Plain, trap)
		p.Break()
	}
	for _, d := range s.Dialects {
		p.Labelled(render.Name, "Dialect "+d.Dialect+":", d.About)
	}
}

func showMistake(p *render.Page, t *engine.Trace, report diagnose.Report) {
	heading(p, "The same message, signed wrongly on purpose")
	p.Add(render.Verdict(t.Verdict))
	p.Break()
	p.Why = false
	p.Diagnosis(report, t.String)
	p.Text(0, render.Faint, "The workbench does this by itself on any mismatch. Paste your own message now, or press ctrl+g for code.")
}
