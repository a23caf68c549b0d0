package pane

import (
	"errors"

	"sigscope/engine/keys"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/ui/live"
	"sigscope/ui/status"
)

// writeFindings writes what comes before the steps, so that it is always in view.
func writeFindings(page *render.Page, c Context) {
	o := c.Outcome
	page.Cautions(o.Cautions())
	if o.Trace != nil && len(o.Trace.Overridden) > 0 && !o.Matches() {
		overridden := prose.List(o.Trace.Overridden, "and")
		page.Text(0, render.Warning, "The Inputs pane overrides the message's own "+overridden+".")
	}
	if o.Lookalike != "" {
		page.Text(0, render.Warning, lookalikeWarning(c))
	}

	switch {
	case errors.Is(o.Err, keys.ErrNoKey):
		askForKey(page, c)
	case o.Err != nil:
		writeFault(page, c)
	}
	if o.Scheme == nil && o.Input.Message != nil {
		for _, candidate := range o.Candidates {
			page.Labelled(render.Name, candidate.Scheme.Name+":", candidate.Why())
		}
	}

	writeComparison(page, o)
	if o.Diagnosis != nil {
		page.Diagnosis(*o.Diagnosis, o.Trace.String)
	}
}

func lookalikeWarning(c Context) string {
	looks := "This message looks like " + c.Outcome.Lookalike + "."
	if c.Work.Sample != nil {
		return looks + " ctrl+p changes the profile, and esc leaves the sample."
	}
	return looks + " ctrl+p changes the profile."
}

func askForKey(page *render.Page, c Context) {
	text := c.Outcome.Scheme.Key.About
	if c.Focus.Pane == MessagePane {
		text = prose.Sentences("press tab.", text)
	}
	page.Labelled(render.Warning, "Paste the key:", text)
	page.Break()
}

func writeFault(page *render.Page, c Context) {
	err := c.Outcome.Err
	page.Text(0, render.Bad, prose.Sentence(err.Error()))
	if fault := c.syntaxError(); fault != nil {
		page.Pointer(c.Outcome.Job.Message, fault.Offset)
	}
	if advice := status.Advice(err); advice != "" {
		page.Text(0, render.Plain, advice)
	}
	page.Break()
}

func writeComparison(page *render.Page, o *live.Outcome) {
	if o.Comparison != nil {
		page.Difference(o.Comparison.Result, o.ComparisonDiagnosis)
		page.OwnVerdict(o.Comparison.Result)
	}
	if o.CompareErr == nil {
		return
	}
	saidAlready := o.Err != nil && o.Err.Error() == o.CompareErr.Error()
	if !saidAlready {
		page.Labelled(render.Warning, "Cannot compare:", o.CompareErr.Error())
	}
}

// notes returns the job's, and one on the line ends of a paste where they may matter.
func notes(c Context) []string {
	o := c.Outcome
	all := o.Notes()
	if c.Work.LineEnds == "" || o.Scheme == nil || !o.Scheme.SignsRawBody() || o.Matches() {
		return all
	}
	return append(all, c.Work.LineEnds+" This scheme signs the raw body, "+
		"so for its exact bytes open a file (ctrl+f) or read the clipboard (ctrl+v).")
}

// writeNotes ends the page.
func writeNotes(page *render.Page, c Context) {
	page.Notes(notes(c))
	if c.Focused && c.Outcome.Matches() {
		page.Labelled(render.Name, "Still refused?", prose.Sentences(c.Outcome.Remaining()...))
	}
	if sample := c.Work.Sample; sample != nil && sample.About != "" {
		text := sample.About
		if c.Focused {
			text = prose.Sentences(text, sample.Source)
		}
		page.Labelled(render.Name, "Sample:", text)
	}

	last := len(page.Lines) - 1
	endsInBlankLine := last >= 0 && page.Lines[last] == nil
	if endsInBlankLine {
		page.Lines = page.Lines[:last]
	}
}
