package cli

import "github.com/spf13/cobra"

func completion(choices func() []string) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return choices(), cobra.ShellCompDirectiveDefault
	}
}

func completeFlag(c *cobra.Command, flag string, choices func() []string) {
	_ = c.RegisterFlagCompletionFunc(flag, completion(choices)) // it fails only for a flag that does not exist
}

func (a *app) schemeNames() []string {
	var names []string
	all, _ := a.profiles.All()
	for _, p := range all {
		names = append(names, p.ID)
		for _, s := range p.Schemes {
			names = append(names, s.Name)
		}
	}
	return names
}

func (a *app) sampleNames() []string {
	var names []string
	all, _ := a.samples.All()
	for _, s := range all {
		names = append(names, s.Name)
	}
	return names
}
