package screen

import (
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/samples"
	"sigscope/ui/desk"
)

// Samples opens the list of samples, with those of the provider in use first.
func Samples(c Context) tea.Msg {
	all, faults := c.Samples.All()
	var broken, near, others []choice
	for _, err := range faults {
		broken = append(broken, brokenChoice("A sample of yours does not load", err))
	}

	inUse := c.Outcome.Scheme
	for _, s := range all {
		if inUse != nil && strings.HasPrefix(s.Profile, inUse.ProfileID()+"/") {
			near = append(near, sampleChoice(s))
		} else {
			others = append(others, sampleChoice(s))
		}
	}
	return pickFrom("Samples", "type a provider or a sample", slices.Concat(broken, near, others))
}

// TrySample asks for the sample of the scheme in use or, with none, for the first that
// shows a diagnosis. From within a sample it opens the list.
func TrySample(c Context) tea.Msg {
	if c.Work.Sample != nil {
		return Samples(c)
	}
	if inUse := c.Outcome.Scheme; inUse != nil {
		if s := c.Samples.For(inUse); s != nil {
			return desk.OpenSample{Sample: s}
		}
	}

	all, _ := c.Samples.All() // the list reports those that do not load
	first := slices.IndexFunc(all, isBrokenOnPurpose)
	if first < 0 {
		return Samples(c)
	}
	return desk.OpenSample{Sample: all[first]}
}

func isBrokenOnPurpose(s *samples.Sample) bool { return s.Expect.Verdict == engine.Mismatch }

func sampleChoice(s *samples.Sample) choice {
	words := s.Profile
	var tags []string
	if isBrokenOnPurpose(s) {
		words += " broken"
		tags = append(tags, "broken on purpose")
	}
	if s.Path != "" {
		tags = append(tags, "yours")
	}
	tags = append(tags, filepath.Base(s.Profile), s.Dialect)

	return choice{
		label: s.Name,
		aside: prose.Join(" · ", tags...),
		words: words,
		detail: func(page *render.Page) {
			page.Text(0, render.Plain, s.About)
			page.Text(0, render.Faint, s.Source)
		},
		choose: asking(desk.OpenSample{Sample: s}),
	}
}
