package cli

import (
	"encoding/json"

	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/samples"
)

func (a *app) samplesCommand() *cobra.Command {
	c := group("samples", "List, show and check worked examples", "  sigscope samples check", a.samplesList(), a.samplesShow(), a.samplesCheck())
	c.PersistentFlags().BoolVar(&a.json, "json", false, "print one JSON object")
	return c
}

type sampleEntry struct {
	Name    string `json:"name"`
	Profile string `json:"profile"`
	Dialect string `json:"dialect,omitempty"`
	About   string `json:"about"`
	Source  string `json:"source"`
	Passed  *bool  `json:"passed,omitempty"`
}

func entryOf(s *samples.Sample) sampleEntry {
	return sampleEntry{Name: s.Name, Profile: s.Profile, Dialect: s.Dialect, About: s.About, Source: s.Source}
}

func (a *app) printSamples(entries []sampleEntry, faults []error) {
	out := struct {
		Samples []sampleEntry `json:"samples"`
		Faults  []string      `json:"faults,omitempty"`
	}{append([]sampleEntry{}, entries...), texts(faults)}
	a.printJSON(func(e *json.Encoder) error { return e.Encode(out) })
}

func (a *app) samplesList() *cobra.Command {
	return &cobra.Command{
		Use:     "list [WORD...]",
		Short:   "List the samples",
		Example: "  sigscope samples list palmpay",
		RunE: func(_ *cobra.Command, words []string) error {
			all, faults := a.samples.All()
			var entries []sampleEntry
			rows := [][]string{{"SAMPLE", "SCHEME"}}
			for _, s := range all {
				if mentions(words, s.Name, s.Profile) {
					entries, rows = append(entries, entryOf(s)), append(rows, []string{s.Name, prose.Join(", dialect ", s.Profile, s.Dialect)})
				}
			}
			for _, err := range faults {
				a.err.fault(err)
			}
			if a.json {
				a.printSamples(entries, faults)
			} else {
				a.out.table(rows)
			}
			return nil
		},
	}
}

func (a *app) samplesShow() *cobra.Command {
	c := &cobra.Command{
		Use:               "show NAME",
		Short:             "Show a sample's message, and each step beside its expected value",
		Example:           "  sigscope samples show palmpay/worked-example\n  sigscope samples show cpay/guide --print message",
		Args:              arguments(1, 1),
		ValidArgsFunction: completion(a.sampleNames),
	}
	flags := &jobFlags{app: a}
	c.Flags().BoolVar(&flags.reveal, "reveal", false, "show secrets")
	only := c.Flags().String("print", "", "print just the `message` or the key, byte for byte")
	c.RunE = func(_ *cobra.Command, args []string) error {
		s, err := a.samples.Sample(args[0])
		switch {
		case err != nil:
			return err
		case *only == "message":
			a.out.exact(s.Message)
			return nil
		case *only == "key" && s.Path != "" && !flags.reveal:
			return hint.New("this sample is your own, so its key is a secret", "add --reveal")
		case *only == "key":
			a.out.exact(s.Key)
			return nil
		case *only != "":
			return hint.Unknown("value of --print", *only, []string{"message", "key"})
		}
		flags.sample = s
		r := job.FromSample(s).Run(a.profiles, job.Either)
		secrets := flags.hidden(r.Secrets())
		if a.json {
			a.printReport(reportOf(r, secrets))
			return nil
		}
		page := a.out.newPage(secrets)
		page.Labelled(render.Strong, s.Name+":", s.About)
		page.Labelled(render.Name, "Source:", s.Source)
		page.Break()
		page.Document(s.Message)
		page.Break()
		page.Lines = append(page.Lines, flags.tracePage(r, secrets).Lines...)
		a.out.page(page)
		return nil
	}
	return c
}
