package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
)

type profilesListCommand struct{ *app }

func newProfilesListCommand(a *app) *cobra.Command {
	c := &profilesListCommand{app: a}
	return &cobra.Command{
		Use:   "list [WORD...]",
		Short: "List the schemes, with their evidence and dialects",
		Example: examples(
			"sigscope profiles list",
			"sigscope profiles list vnpay",
		),
		RunE: c.run,
	}
}

func (c *profilesListCommand) run(_ *cobra.Command, words []string) error {
	readable, faults := c.profiles.All()
	c.stderr.faults(faults)

	var schemes []*engine.Scheme
	for _, s := range schemesOf(readable) {
		if mentions(words, s.Name, s.Provider) {
			schemes = append(schemes, s)
		}
	}

	if c.json {
		printJSON(c.app, schemeListOf(schemes, faults))
		return nil
	}
	if len(schemes) == 0 {
		return hint.New("no scheme has that in its name", `"sigscope infer" can work out a new one from an example`)
	}
	rows := [][]string{{"SCHEME", "ALGORITHM", "EVIDENCE", "DIALECTS"}}
	for _, s := range schemes {
		dialects := strings.Join(s.DialectNames(), " ")
		rows = append(rows, []string{s.Name, s.Algorithm, s.Evidence.Short(), dialects})
	}
	c.stdout.table(rows)
	return nil
}

// mentions reports whether the texts hold every word, in any case.
func mentions(words []string, texts ...string) bool {
	all := strings.ToLower(strings.Join(texts, " "))
	for _, word := range words {
		if !strings.Contains(all, strings.ToLower(word)) {
			return false
		}
	}
	return true
}
