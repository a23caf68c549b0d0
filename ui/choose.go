package ui

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/detect"
	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/profiles"
	"sigscope/samples"
)

// schemeChoices lists every scheme and dialect, with those that fit the message first.
func (m *model) schemeChoices(choose func(m *model, name string, s *engine.Scheme) tea.Cmd) []choice {
	all, faults := m.profiles.All()
	first := func(p *profiles.Profile) bool { return p.Pinned || p.Path != "" }
	all = slices.Concat(slices.DeleteFunc(slices.Clone(all), func(p *profiles.Profile) bool { return !first(p) }), slices.DeleteFunc(all, first))
	if name := m.settings.Profile; profiles.IsPath(name) {
		if p, _, err := m.profiles.Profile(name); err == nil {
			all = append([]*profiles.Profile{p}, all...)
		}
	}
	var likely, others []choice
	for i, p := range all {
		for _, s := range p.Schemes {
			name := s.Name
			if i == 0 && profiles.IsPath(m.settings.Profile) && p.Path != "" {
				name = p.Path + strings.TrimPrefix(s.Name, p.ID)
			}
			for _, variant := range append([]*engine.Scheme{s}, s.Dialects...) {
				c := choice{label: variant.Title(), aside: variant.Evidence.Short(), words: s.Name + " " + s.Algorithm, detail: schemeDetail(variant),
					choose: func(m *model) tea.Cmd { return choose(m, name, variant) }}
				if variant != s {
					c.aside = "dialect"
				}
				if slices.ContainsFunc(m.outcome.Candidates, func(c detect.Candidate) bool { return c.Scheme == variant }) {
					c.aside = "fits the message · " + c.aside
					likely = append(likely, c)
				} else {
					others = append(others, c)
				}
			}
		}
	}
	for _, err := range faults {
		likely = append(likely, choice{label: "A profile of yours does not load", aside: "broken", detail: about(prose.Sentences(err.Error()+".", prose.Sentence(advice(err))))})
	}
	return append(likely, others...)
}

func schemeDetail(s *engine.Scheme) func(*render.Page) {
	return func(page *render.Page) {
		page.Text(0, render.Plain, s.About)
		page.Labelled(render.Name, "Key:", cmp.Or(s.Key.About, string(s.KeyKind())))
		page.Labelled(render.Name, "Evidence:", s.Evidence.Describe())
		page.Value(render.Say(render.Name, prose.If(s.Guide != "", "Guide: ")), render.Say(render.Faint, s.Guide))
	}
}

func (m *model) useProfile(name, dialect string) tea.Cmd {
	m.settings.Profile, m.settings.Dialect = name, dialect
	return m.changed()
}

func (m *model) pickProfile() tea.Cmd {
	all := m.schemeChoices(func(m *model, name string, s *engine.Scheme) tea.Cmd { return m.useProfile(name, s.Dialect) })
	if m.settings.Profile != "" {
		detect := choice{label: "Detect it", words: "automatic none", choose: func(m *model) tea.Cmd { return m.useProfile("", "") },
			detail: about("Go by the message's headers, fields and signature. With a key, a scheme that verifies wins.")}
		all = append([]choice{detect}, all...)
	}
	m.pick("Profile", "type a provider, a scheme or a dialect", "", matching(all))
	return nil
}

func (m *model) browseSamples() tea.Cmd {
	all, faults := m.samples.All()
	var near, others []choice
	for _, err := range faults {
		near = append(near, choice{label: "A sample of yours does not load", aside: "broken", detail: about(prose.Sentences(err.Error()+".", prose.Sentence(advice(err))))})
	}
	for _, s := range all {
		c := choice{label: s.Name, words: s.Profile + prose.If(s.Expect.Verdict == engine.Mismatch, " broken"), choose: func(m *model) tea.Cmd { return m.openSample(s) },
			aside: prose.Join(" · ", prose.If(s.Expect.Verdict == engine.Mismatch, "broken on purpose"), prose.If(s.Path != "", "yours"), filepath.Base(s.Profile), s.Dialect),
			detail: func(page *render.Page) {
				page.Text(0, render.Plain, s.About)
				page.Text(0, render.Faint, s.Source)
			}}
		if current := m.outcome.Scheme; current != nil && strings.HasPrefix(s.Profile, current.ProfileID()+"/") {
			near = append(near, c)
		} else {
			others = append(others, c)
		}
	}
	m.pick("Samples", "type a provider or a sample", "", matching(append(near, others...)))
	return nil
}

// trySample opens the chosen scheme's sample or, with none chosen, the first that
// shows a diagnosis.
func (m *model) trySample() tea.Cmd {
	if current := m.outcome.Scheme; current != nil && m.sample == nil {
		if s := m.samples.For(current); s != nil {
			return m.openSample(s)
		}
	}
	all, _ := m.samples.All()
	i := slices.IndexFunc(all, func(s *samples.Sample) bool { return s.Expect.Verdict == engine.Mismatch })
	if i < 0 || m.sample != nil {
		return m.browseSamples()
	}
	return m.openSample(all[i])
}

func (m *model) pickForm() tea.Cmd {
	option := func(label, text string, chosen bool, set func(*message.Options)) choice {
		return choice{label: label, aside: prose.If(chosen, "in use"), detail: about(prose.Sentence(text)), choose: func(m *model) tea.Cmd {
			set(&m.settings.Reading)
			return m.changed()
		}}
	}
	now := m.settings.Reading
	all := []choice{option("guess", "work out the form and the character set from the message", now == message.Options{}, func(o *message.Options) { *o = message.Options{} })}
	for _, form := range message.Forms() {
		all = append(all, option(form.Name, form.About, now.Form == form.Name, func(o *message.Options) { o.Form = form.Name }))
	}
	for _, name := range []string{"gbk", "gb18030", "latin-1", "windows-1252"} {
		all = append(all, option("charset "+name, "the fields are in "+name, now.Charset == name, func(o *message.Options) { o.Charset = name }))
	}
	m.pick("Read the message as", "type a form or a character set", "", matching(all))
	return nil
}
