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

func (a *app) samplesCheck() *cobra.Command {
	return &cobra.Command{
		Use:     "check [DIR|FILE...]",
		Short:   "Run samples, and compare every step with its expected value",
		Long:    "Check runs the samples in the given folders and files or, with none given, the built-in ones and your own.",
		Example: "  sigscope samples check",
		RunE: func(_ *cobra.Command, paths []string) error {
			var all []*samples.Sample
			var faults []error
			if len(paths) == 0 {
				all, faults = a.samples.All()
			}
			for _, path := range paths {
				found, errs := samples.Read(path)
				all, faults = append(all, found...), append(faults, errs...)
			}
			if len(all)+len(faults) == 0 {
				return hint.New("there are no samples there", "a sample is a [samples.NAME] table in a .toml file")
			}
			return a.checkSamples(all, faults)
		},
	}
}

func (a *app) checkSamples(all []*samples.Sample, faults []error) error {
	page, passed := a.out.newPage(nil), 0
	var entries []sampleEntry
	for _, s := range all {
		ok, err := a.checkSample(page, s)
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", s.Name, err))
		} else if ok {
			passed++
		}
		entry := entryOf(s)
		entry.Passed = &ok
		entries = append(entries, entry)
	}
	for _, err := range faults {
		a.err.fault(err)
	}
	if page.Text(0, render.Plain, fmt.Sprintf("%d of %s passed", passed, prose.Count(len(all), "sample"))); a.json {
		a.printSamples(entries, faults)
	} else {
		a.out.page(page)
	}
	switch {
	case len(faults) > 0:
		return errors.New("not every sample could be run")
	case passed < len(all):
		return errMismatch
	}
	return nil
}

func (a *app) checkSample(page *render.Page, s *samples.Sample) (passed bool, err error) {
	t, err := s.Run(a.profiles)
	if err != nil {
		return false, err
	}
	outcomes := s.Compare(t)
	i := slices.IndexFunc(outcomes, func(o samples.Outcome) bool { return !o.Equal() })
	switch {
	case len(outcomes) == 0:
		return false, hint.New("the sample expects nothing", `add expect.verdict = "match", or the value of a step`)
	case i < 0:
		if errors.Is(t.Err, keys.ErrNoKey) {
			page.Labelled(render.Warning, "Note:", s.Name+" has no key, so its signature was not checked.")
		}
		return true, nil
	case t.Err != nil:
		return false, t.Err
	}
	page.Secrets = engine.Secrets{}.With(t.Secrets...)
	page.Labelled(render.Bad, "FAIL", s.Name+", at the step "+outcomes[i].Step)
	page.Contrast("want", engine.Text{Value: outcomes[i].Want}, "got ", engine.Text{Value: outcomes[i].Got})
	return false, nil
}
