package screen

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/detect"
	"sigscope/internal/render"
	"sigscope/profiles"
	"sigscope/ui/desk"
)

// Profiles opens the list of schemes, to choose the one to use.
func Profiles(c Context) tea.Msg {
	var all []choice
	if c.Work.Job.Profile != "" {
		all = append(all, choice{
			label: "Detect it",
			words: "automatic none",
			detail: plainText("Go by the message's headers, fields and signature. " +
				"With a key, a scheme that verifies wins."),
			choose: asking(desk.UseProfile{}),
		})
	}
	use := func(v variant) chooser { return asking(desk.UseProfile{Name: v.name, Dialect: v.scheme.Dialect}) }
	all = append(all, schemeChoices(c, use)...)
	return pickFrom("Profile", "type a provider, a scheme or a dialect", all)
}

// forScheme opens a screen about the scheme in use or, if there is none, about the one
// that the user then picks.
func forScheme(c Context, question string, open func(Context, *engine.Scheme) tea.Msg) tea.Msg {
	if s := c.Outcome.Scheme; s != nil {
		return open(c, s)
	}
	opening := func(v variant) chooser {
		return func(c Context) []tea.Msg { return []tea.Msg{open(c, v.scheme)} }
	}
	return pickFrom(question, "type a provider or a scheme", schemeChoices(c, opening))
}

// A variant is a scheme, or one of its dialects.
type variant struct {
	scheme *engine.Scheme
	base   *engine.Scheme // the same, unless that is a dialect
	name   string         // by which a job finds the base
}

// schemeChoices lists every scheme and dialect, with those that fit the message first.
func schemeChoices(c Context, chooserFor func(variant) chooser) []choice {
	readable, faults := c.Profiles.All()
	var likely, broken, others []choice
	for _, v := range variants(c, readable) {
		row := v.choice()
		row.choose = chooserFor(v)
		if v.isAmong(c.Outcome.Candidates) {
			row.aside = "fits the message · " + row.aside
			likely = append(likely, row)
		} else {
			others = append(others, row)
		}
	}
	for _, err := range faults {
		broken = append(broken, brokenChoice("A profile of yours does not load", err))
	}
	return slices.Concat(likely, broken, others)
}

// variants puts a profile that was named by its path before those of the library.
func variants(c Context, library []*profiles.Profile) []variant {
	ordered := pinnedFirst(library)
	inUse := c.Work.Job.Profile
	usesPath := profiles.IsPath(inUse)
	if usesPath {
		if p, _, err := c.Profiles.Profile(inUse); err == nil {
			ordered = slices.Insert(ordered, 0, p)
		}
	}

	var all []variant
	for i, p := range ordered {
		byPath := usesPath && i == 0 && p.Path != ""
		for _, s := range p.Schemes {
			name := s.Name
			if byPath {
				name = p.Path + strings.TrimPrefix(s.Name, p.ID)
			}
			all = append(all, variant{scheme: s, base: s, name: name})
			for _, dialect := range s.Dialects {
				all = append(all, variant{scheme: dialect, base: s, name: name})
			}
		}
	}
	return all
}

// pinnedFirst counts the user's own profiles as pinned.
func pinnedFirst(all []*profiles.Profile) []*profiles.Profile {
	var pinned, others []*profiles.Profile
	for _, p := range all {
		if p.Pinned || p.Path != "" {
			pinned = append(pinned, p)
		} else {
			others = append(others, p)
		}
	}
	return append(pinned, others...)
}

func (v variant) isAmong(candidates []detect.Candidate) bool {
	return slices.ContainsFunc(candidates, func(c detect.Candidate) bool { return c.Scheme == v.scheme })
}

func (v variant) choice() choice {
	aside := "dialect"
	if v.scheme == v.base {
		aside = v.scheme.Evidence.Short()
	}
	return choice{
		label:  v.scheme.Title(),
		aside:  aside,
		words:  v.base.Name + " " + v.base.Algorithm,
		detail: v.describe,
	}
}

func (v variant) describe(page *render.Page) {
	s := v.scheme
	page.Text(0, render.Plain, s.About)
	page.Labelled(render.Name, "Key:", cmp.Or(s.Key.About, string(s.KeyKind())))
	page.Labelled(render.Name, "Evidence:", s.Evidence.Describe())
	if s.Guide != "" {
		page.Value(render.Say(render.Name, "Guide: "), render.Say(render.Faint, s.Guide))
	}
}
