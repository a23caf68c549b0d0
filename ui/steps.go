package ui

import (
	"errors"
	"regexp"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/internal/lazy"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/job"
)

// fullDetail is for the focused pane, which scrolls. Otherwise the pane takes the
// first of fittings that it can hold.
var (
	fullDetail = render.Detail{Why: true, MaxParams: 300, MaxRows: 100, Spaced: true}
	fittings   = []render.Detail{
		{Why: true, MaxParams: 24, MaxRows: 8, Spaced: true},
		{MaxParams: 24, MaxRows: 12, Spaced: true},
		{MaxParams: 16, MaxRows: 6, Spaced: true},
		{MaxParams: 16, MaxRows: 3, Spaced: true},
		{MaxParams: 12, MaxRows: 4},
		{MaxParams: 7, MaxRows: 3},
		{MaxParams: 7, MaxRows: 2},
		{MaxParams: 4, MaxRows: 2},
		{MaxParams: 0, MaxRows: 2},
	}
)

func (m *model) empty() bool {
	return m.text(messagePane) == "" && (m.outcome.Trace == nil || len(m.outcome.job.Vars)+len(m.outcome.job.Headers) == 0) &&
		(m.outcome.Scheme != nil || m.outcome.job.Profile == "" || errors.Is(m.outcome.Err, job.ErrEmpty))
}

func (m *model) stepsPage(area box) *render.Page {
	details := fittings
	if m.focus == stepsPane {
		details = []render.Detail{fullDetail}
	}
	var page *render.Page
	for _, detail := range details {
		page = &render.Page{Width: area.width, Secrets: m.secrets(), Detail: detail}
		if m.empty() {
			m.welcome(page)
			break
		}
		m.findings(page)
		if m.outcome.Trace != nil {
			page.Steps(m.outcome.Trace, m.outcome.steps)
		}
		essential := len(page.Lines)
		m.notes(page)
		// Notes may go below the fold before the steps are cut to the bone.
		if len(page.Lines) <= area.height || !detail.Spaced && essential <= area.height {
			break
		}
	}
	return page
}

func (m *model) stepsPane(b box) []string {
	f := frame{title: "Steps", focused: m.focus == stepsPane, corner: more(!m.steps.AtTop(), !m.steps.AtBottom())}
	if m.sample != nil {
		f.note = "sample " + m.sample.Name
	}
	if notes := len(m.allNotes()); notes > 0 && !m.empty() {
		f.note = prose.Join(" · ", prose.Count(notes, "note"), f.note)
	}
	if s := m.search; s != nil {
		f.corner = render.Say(render.Accent, m.spinner.View()+" "+s.doing+": "+prose.Count(int(s.tried.Load()), "trial"))
	}
	return f.draw(m, b, strings.Split(m.steps.View(), "\n"))
}

func (m *model) welcome(page *render.Page) {
	page.Spaced = true
	page.Text(0, render.Strong, "Told “invalid signature”?")
	page.Break()
	which := "The provider is detected, or ctrl+p picks it."
	if s := m.outcome.Scheme; s != nil {
		which = "It is read as " + s.Provider + "; ctrl+p picks another."
	}
	for i, text := range []string{"Paste the message. " + which, "Press tab, and paste the key.", "Each step shows here, and on a mismatch the mistake that caused it."} {
		page.Prose(2, render.Say(render.Accent, string(rune('1'+i))+" "), render.Plain, text)
	}
	page.Break()
	for _, offer := range [][2]string{
		{tryKey.Help().Key, "try a sample"}, {tourKey.Help().Key, "take a guided tour of a scheme"},
		{samplesKey.Help().Key, "browse all samples"}, {"ctrl+f", "open a file, byte for byte"}, {quitKey.Help().Key, "quit"},
	} {
		page.Prose(8, render.Say(render.Accent, offer[0]).Fit(8), render.Plain, offer[1])
	}
	page.Break()
	page.Text(0, render.Faint, "Offline: your keys never leave it.")
}

// findings come before the steps, so that they are always in view.
func (m *model) findings(page *render.Page) {
	o := m.outcome
	if o.Trace != nil && len(o.Trace.Overridden) > 0 {
		page.Text(0, render.Warning, "The Inputs pane overrides the message's own "+prose.List(o.Trace.Overridden, "and")+".")
	}
	if o.lookalike != "" {
		page.Text(0, render.Warning, "This message looks like "+o.lookalike+". ctrl+p changes the profile"+prose.If(m.sample != nil, ", and esc leaves the sample")+".")
	}
	if o.Err != nil {
		m.fault(page, o.Err)
	}
	if o.Scheme == nil && o.Input.Message != nil {
		for _, c := range o.Candidates {
			page.Labelled(render.Name, c.Scheme.Name+":", c.Why())
		}
	}
	if o.compareErr != nil && (o.Err == nil || o.compareErr.Error() != o.Err.Error()) {
		page.Labelled(render.Warning, "Cannot compare:", o.compareErr.Error())
	}
	if o.comparison != nil {
		page.Difference(o.comparison, o.comparisonDiagnosis)
	}
	if o.diagnosis != nil {
		page.Diagnosis(*o.diagnosis, o.Trace.String)
	}
}

func (m *model) fault(page *render.Page, err error) {
	if errors.Is(err, keys.ErrNoKey) {
		page.Labelled(render.Warning, "Paste the key:", prose.Sentences(prose.If(m.focus == messagePane, "press tab."), m.outcome.Scheme.Key.About))
		page.Break()
		return
	}
	page.Text(0, render.Bad, prose.Sentence(err.Error()))
	if fault := m.syntaxError(); fault != nil {
		page.Pointer(m.outcome.job.Message, fault.Offset)
	}
	if text := advice(err); text != "" {
		page.Text(0, render.Plain, prose.Sentence(text))
	}
	page.Break()
}

// inWorkbench turns the flags that a hint names into the keys that do the same here.
var inWorkbench = []struct {
	flag func() *regexp.Regexp
	key  string
}{
	{lazy.Regexp(`add (?:-H|--var) .*?…'?(?: (?:-H|--var) .*?…'?)*`), "fill in the Inputs pane"},
	{lazy.Regexp(`(?:give|name) (?:it|one) with --(?:signature|key-password.*)`), "type it into the Inputs pane"},
	{lazy.Regexp(`when signing, --fresh`), "ctrl+n"},
	{lazy.Regexp(`--(?:form(?: \w+)?|charset(?: \w+)?)`), "f3"},
	{lazy.Regexp(`--key-file`), "ctrl+f"},
	{lazy.Regexp(`with -p(?: [\w/-]+)?`), "with ctrl+p"},
	{lazy.Regexp(`"sigscope infer"`), "f4, once the key is in"},
	{lazy.Regexp(`"sigscope profiles list"`), "ctrl+p"},
	{lazy.Regexp(`run "sigscope verify"`), "paste a signed message"},
}

func advice(err error) string {
	text := hint.Of(err)
	for _, r := range inWorkbench {
		text = r.flag().ReplaceAllString(text, r.key)
	}
	return text
}

func (m *model) allNotes() []string {
	o := m.outcome
	notes := o.Notes()
	if o.Scheme != nil && o.Scheme.SignsRawBody() && m.lineEnds != "" && (o.Trace == nil || o.Trace.Verdict != engine.Match) {
		notes = append(notes, m.lineEnds+" This scheme signs the raw body, so for its exact bytes open a file (ctrl+f) or read the clipboard (ctrl+v).")
	}
	return notes
}

func (m *model) notes(page *render.Page) {
	page.Notes(m.allNotes())
	if m.sample != nil && m.sample.About != "" {
		page.Labelled(render.Name, "Sample:", prose.Sentences(m.sample.About, prose.If(m.focus == stepsPane, m.sample.Source)))
	}
	if last := len(page.Lines) - 1; last >= 0 && page.Lines[last] == nil {
		page.Lines = page.Lines[:last]
	}
}
