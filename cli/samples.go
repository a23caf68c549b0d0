package cli

import (
	"github.com/spf13/cobra"

	"sigscope/samples"
)

// newSamplesCommand returns a command that holds others, and lists by default.
func newSamplesCommand(a *app) *cobra.Command {
	list := newSamplesListCommand(a)
	cmd := &cobra.Command{
		Use:     "samples",
		Short:   "List, show and check worked examples",
		Example: examples("sigscope samples check"),
		Args:    noSubcommand,
		RunE:    list.RunE,
	}
	cmd.AddCommand(list, newSamplesShowCommand(a), newSamplesCheckCommand(a))
	a.registerJSON(cmd.PersistentFlags())
	return cmd
}

// A sampleList is what --json prints of samples.
type sampleList struct {
	Samples []sampleEntry `json:"samples"`
	Faults  []string      `json:"faults,omitempty"`
}

type sampleEntry struct {
	Name    string `json:"name"`
	Profile string `json:"profile"`
	Dialect string `json:"dialect,omitempty"`
	About   string `json:"about"`
	Source  string `json:"source"`
	Passed  *bool  `json:"passed,omitempty"`
}

func sampleListOf(all []*samples.Sample, faults []error) sampleList {
	entries := make([]sampleEntry, len(all))
	for i, s := range all {
		entries[i] = sampleEntry{
			Name:    s.Name,
			Profile: s.Profile,
			Dialect: s.Dialect,
			About:   s.About,
			Source:  s.Source,
		}
	}
	return sampleList{Samples: entries, Faults: errorTexts(faults)}
}
