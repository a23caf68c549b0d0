package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine/message"
)

// completion offers choices to the shell. They are worked out only when it asks.
func completion(choices func() []string) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return choices(), cobra.ShellCompDirectiveDefault
	}
}

func completeFlag(cmd *cobra.Command, flag string, choices func() []string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, completion(choices)) // it fails only for a flag that does not exist
}

// schemeNames returns all that --profile takes, apart from files.
func (a *app) schemeNames() []string {
	var names []string
	readable, _ := a.profiles.All()
	for _, profile := range readable {
		names = append(names, profile.ID)
		for _, scheme := range profile.Schemes {
			names = append(names, scheme.Name)
		}
	}
	return names
}

func (a *app) dialectNames(profile string) []string {
	scheme, err := a.profiles.Scheme(profile)
	if err != nil {
		return nil
	}
	return scheme.DialectNames()
}

func (a *app) sampleNames() []string {
	var names []string
	readable, _ := a.samples.All()
	for _, sample := range readable {
		names = append(names, sample.Name)
	}
	return names
}

func formNames() []string {
	var names []string
	for _, form := range message.Forms() {
		names = append(names, form.Name)
	}
	return names
}
