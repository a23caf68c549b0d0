package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/samples"
)

type samplesCheckCommand struct{ *app }

func newSamplesCheckCommand(a *app) *cobra.Command {
	c := &samplesCheckCommand{app: a}
	return &cobra.Command{
		Use:   "check [DIR|FILE...]",
		Short: "Run samples, and compare every step with its expected value",
		Long: "Check runs the samples in the given folders and files or, with none given, " +
			"the built-in ones and your own.",
		Example: examples("sigscope samples check"),
		RunE:    c.run,
	}
}

func (c *samplesCheckCommand) run(_ *cobra.Command, paths []string) error {
	all, faults := c.readAll(paths)
	if len(all) == 0 && len(faults) == 0 {
		return hint.New("there are no samples there", "a sample is a [samples.NAME] table in a .toml file")
	}

	page := c.stdout.newPage(nil)
	passes := make([]bool, len(all))
	passCount := 0
	for i, sample := range all {
		passed, err := c.check(page, sample)
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", sample.Name, err))
		}
		if passed {
			passCount++
		}
		passes[i] = passed
	}

	c.stderr.faults(faults)
	if c.json {
		printJSON(c.app, checkedList(all, passes, faults))
	} else {
		page.Text(0, render.Plain, fmt.Sprintf("%d of %s passed", passCount, prose.Count(len(all), "sample")))
		c.stdout.page(page)
	}

	switch {
	case len(faults) > 0:
		return errors.New("not every sample could be run")
	case passCount < len(all):
		return errMismatch
	}
	return nil
}

func (c *samplesCheckCommand) readAll(paths []string) (all []*samples.Sample, faults []error) {
	if len(paths) == 0 {
		return c.samples.All()
	}
	for _, path := range paths {
		found, errs := samples.Read(path)
		all = append(all, found...)
		faults = append(faults, errs...)
	}
	return all, faults
}

// check runs a sample, and draws what there is to say of it. An error means that it
// could not be run.
func (c *samplesCheckCommand) check(page *render.Page, sample *samples.Sample) (passed bool, err error) {
	trace, err := sample.Run(c.profiles)
	if err != nil {
		return false, err
	}
	outcomes := sample.Compare(trace)
	if len(outcomes) == 0 {
		return false, hint.New("the sample expects nothing", `add expect.verdict = "match", or the value of a step`)
	}

	unequal := slices.DeleteFunc(outcomes, samples.Outcome.Equal)
	if len(unequal) == 0 {
		if errors.Is(trace.Err, keys.ErrNoKey) {
			page.Labelled(render.Warning, "Note:", sample.Name+" has no key, so its signature was not checked.")
		}
		return true, nil
	}
	if trace.Err != nil {
		return false, trace.Err
	}

	first := unequal[0]
	page.Secrets = engine.Secrets{}.With(trace.Secrets...)
	page.Labelled(render.Bad, "FAIL", sample.Name+", at the step "+first.Step)
	got := engine.Text{Value: first.Got}
	if first.Step == engine.StringStep {
		got = trace.String // whose spans mask even a short secret
	}
	page.Contrast("want", engine.Text{Value: first.Want}, "got ", got)
	return false, nil
}

func checkedList(all []*samples.Sample, passes []bool, faults []error) sampleList {
	list := sampleListOf(all, faults)
	for i := range list.Samples {
		list.Samples[i].Passed = &passes[i]
	}
	return list
}
