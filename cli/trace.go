package cli

import (
	"sigscope/engine"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/samples"
)

// heading starts a page with the scheme, and with what was read.
func heading(page *render.Page, r job.Result) {
	if r.Scheme == nil {
		return
	}
	var read []string
	if m := r.Input.Message; m != nil {
		read = append(read, "message: "+m.Form)
	}
	if r.Trace != nil && r.Trace.Key.Kind != "" {
		read = append(read, "key: "+r.Trace.Key.String())
	}
	page.Add(render.Say(render.Strong, r.Scheme.Title()), render.Say(render.Faint, "  "+prose.Join(" · ", read...)))
	page.Break()
}

// tracePage draws as much of a job as was done.
func (j *jobFlags) tracePage(r job.Result, secrets engine.Secrets) *render.Page {
	page := j.out.newPage(secrets)
	if r.Scheme == nil {
		for _, c := range r.Candidates {
			page.Labelled(render.Name, c.Scheme.Name+":", c.Why())
		}
	}
	if r.Trace != nil && len(r.Trace.Steps) > 0 {
		var outcomes []samples.Outcome
		if j.sample != nil {
			outcomes = j.sample.Compare(r.Trace)
		}
		heading(page, r)
		page.Steps(r.Trace, outcomes)
	}
	page.Notes(r.Notes())
	return page
}

// status returns the error that gives a verification its exit status.
func status(r job.Result) error {
	if r.Err == nil && r.Trace.Verdict != engine.Match {
		return errMismatch
	}
	return r.Err
}
