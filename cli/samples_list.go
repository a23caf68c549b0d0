package cli

import (
	"github.com/spf13/cobra"

	"sigscope/internal/prose"
	"sigscope/samples"
)

type samplesListCommand struct{ *app }

func newSamplesListCommand(a *app) *cobra.Command {
	c := &samplesListCommand{app: a}
	return &cobra.Command{
		Use:     "list [WORD...]",
		Short:   "List the samples",
		Example: examples("sigscope samples list palmpay"),
		RunE:    c.run,
	}
}

func (c *samplesListCommand) run(_ *cobra.Command, words []string) error {
	readable, faults := c.samples.All()
	c.stderr.faults(faults)

	var listed []*samples.Sample
	for _, s := range readable {
		if mentions(words, s.Name, s.Profile) {
			listed = append(listed, s)
		}
	}

	if c.json {
		printJSON(c.app, sampleListOf(listed, faults))
		return nil
	}
	rows := [][]string{{"SAMPLE", "SCHEME"}}
	for _, s := range listed {
		rows = append(rows, []string{s.Name, prose.Join(", dialect ", s.Profile, s.Dialect)})
	}
	c.stdout.table(rows)
	return nil
}
