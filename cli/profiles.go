package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/profiles"
)

// newProfilesCommand returns a command that holds others, and lists by default.
func newProfilesCommand(a *app) *cobra.Command {
	list := newProfilesListCommand(a)
	cmd := &cobra.Command{
		Use:     "profiles",
		Short:   "List, explain and check profiles",
		Example: examples("sigscope profiles list vnpay"),
		Args:    noSubcommand,
		RunE:    list.RunE,
	}
	cmd.AddCommand(list, newProfilesShowCommand(a), newProfilesCheckCommand(a))
	a.registerJSON(cmd.PersistentFlags())
	return cmd
}

// A schemeList is what --json prints of schemes.
type schemeList struct {
	Schemes []schemeEntry `json:"schemes"`
	Faults  []string      `json:"faults,omitempty"`
}

type schemeEntry struct {
	Name     string          `json:"name"`
	Provider string          `json:"provider"`
	About    string          `json:"about"`
	Evidence engine.Evidence `json:"evidence"`
	Guide    string          `json:"guide"`
	Key      string          `json:"key"`
	Traps    []string        `json:"traps"`
	Dialects []string        `json:"dialects"`
}

func schemeListOf(schemes []*engine.Scheme, faults []error) schemeList {
	entries := make([]schemeEntry, len(schemes))
	for i, s := range schemes {
		entries[i] = schemeEntry{
			Name:     s.Name,
			Provider: s.Provider,
			About:    s.About,
			Evidence: s.Evidence,
			Guide:    s.Guide,
			Key:      s.Key.About,
			Traps:    append([]string{}, s.Traps...), // [], not null
			Dialects: s.DialectNames(),
		}
	}
	return schemeList{Schemes: entries, Faults: errorTexts(faults)}
}

func schemesOf(all []*profiles.Profile) []*engine.Scheme {
	var schemes []*engine.Scheme
	for _, profile := range all {
		schemes = append(schemes, profile.Schemes...)
	}
	return schemes
}
