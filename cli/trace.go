package cli

import (
	"github.com/spf13/cobra"

	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/samples"
)

// drawResult draws as much of a job as was done. If it started from a sample, each
// step says whether it is the sample's.
func drawResult(page *render.Page, result job.Result, sample *samples.Sample) {
	if result.Scheme == nil {
		for _, c := range result.Candidates {
			page.Labelled(render.Name, c.Scheme.Name+":", c.Why())
		}
	}
	if result.Trace != nil && len(result.Trace.Steps) > 0 {
		var outcomes []samples.Outcome
		if sample != nil {
			outcomes = sample.Compare(result.Trace)
		}
		drawHeading(page, result)
		page.Steps(result.Trace, outcomes)
		page.Cautions(result.Cautions())
	}
	page.Notes(result.Notes())
}

// drawHeading names the scheme of a job that has a trace, and what was read.
func drawHeading(page *render.Page, result job.Result) {
	var read []string
	if m := result.Input.Message; m != nil {
		read = append(read, "message: "+m.Form)
	}
	if key := result.Trace.Key; key.Kind != "" {
		read = append(read, "key: "+key.String())
	}
	title := render.Say(render.Strong, result.Scheme.Title())
	aside := render.Say(render.Faint, "  "+prose.Join(" · ", read...))
	page.Add(title, aside)
	page.Break()
}

// registerStrict adds the flag of the commands that give a verdict.
func (f *jobFlags) registerStrict(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.strict, "strict", false, "exit with 1 for a match that has a caution")
}

// verdictError returns the error that gives a verification its exit status.
func (f *jobFlags) verdictError(result job.Result) error {
	switch {
	case result.Err != nil:
		return result.Err
	case !result.Matches():
		return errMismatch
	case f.strict && result.Cautions() != nil:
		return errMismatch
	}
	return nil
}
