package cli

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/prose"
	"sigscope/profiles"
)

func (a *app) profilesCommand() *cobra.Command {
	c := group("profiles", "List, explain and check profiles", "  sigscope profiles list vnpay", a.profilesList(), a.profilesShow(), a.profilesCheck())
	c.PersistentFlags().BoolVar(&a.json, "json", false, "print one JSON object")
	return c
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

func (a *app) printSchemes(schemes []*engine.Scheme, faults []error) {
	out := struct {
		Schemes []schemeEntry `json:"schemes"`
		Faults  []string      `json:"faults,omitempty"`
	}{Schemes: []schemeEntry{}, Faults: texts(faults)}
	for _, s := range schemes {
		out.Schemes = append(out.Schemes, schemeEntry{s.Name, s.Provider, s.About, s.Evidence, s.Guide, s.Key.About, append([]string{}, s.Traps...), s.DialectNames()})
	}
	a.printJSON(func(e *json.Encoder) error { return e.Encode(out) })
}

func texts(faults []error) []string {
	var all []string
	for _, err := range faults {
		all = append(all, err.Error())
	}
	return all
}

// mentions reports whether the texts hold every word, in any case.
func mentions(words []string, texts ...string) bool {
	all := strings.ToLower(strings.Join(texts, " "))
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, strings.ToLower(word)) })
}

func (a *app) profilesList() *cobra.Command {
	return &cobra.Command{
		Use:     "list [WORD...]",
		Short:   "List the schemes, with their evidence and dialects",
		Example: "  sigscope profiles list\n  sigscope profiles list vnpay",
		RunE: func(_ *cobra.Command, words []string) error {
			all, faults := a.profiles.All()
			var schemes []*engine.Scheme
			rows := [][]string{{"SCHEME", "ALGORITHM", "EVIDENCE", "DIALECTS"}}
			for _, p := range all {
				for _, s := range p.Schemes {
					if mentions(words, s.Name, s.Provider) {
						schemes, rows = append(schemes, s), append(rows, []string{s.Name, s.Algorithm, s.Evidence.Short(), strings.Join(s.DialectNames(), " ")})
					}
				}
			}
			for _, err := range faults {
				a.err.fault(err)
			}
			switch {
			case a.json:
				a.printSchemes(schemes, faults)
			case schemes == nil:
				return hint.New("no scheme has that in its name", `"sigscope infer" can work out a new one from an example`)
			default:
				a.out.table(rows)
			}
			return nil
		},
	}
}

func (a *app) profilesShow() *cobra.Command {
	c := &cobra.Command{
		Use:               "show PROFILE",
		Short:             "Explain a scheme in plain words, or print its source",
		Example:           "  sigscope profiles show palmpay/webhook\n  sigscope profiles show cpay --source",
		Args:              arguments(1, 1),
		ValidArgsFunction: completion(a.schemeNames),
	}
	source := c.Flags().Bool("source", false, "print the profile's TOML")
	dialect := c.Flags().String("dialect", "", "explain one of the scheme's dialects")
	c.RunE = func(_ *cobra.Command, args []string) error {
		schemes, err := a.profiles.Schemes(args[0])
		if err != nil {
			return err
		}
		if *dialect != "" {
			s, err := schemes[0].WithDialect(*dialect)
			if schemes = []*engine.Scheme{s}; err != nil {
				return err
			}
		}
		switch p, _, _ := a.profiles.Profile(args[0]); {
		case *source:
			a.out.exact(p.Source)
		case a.json:
			a.printSchemes(schemes, nil)
		default:
			page := a.out.newPage(nil)
			for _, s := range schemes {
				page.Scheme(s)
				page.Break()
			}
			a.out.page(page)
		}
		return nil
	}
	return c
}

func (a *app) profilesCheck() *cobra.Command {
	return &cobra.Command{
		Use:     "check [FILE...]",
		Short:   "Check profile files, or with none given, all that are installed",
		Example: "  sigscope profiles check\n  sigscope profiles show cpay --source | sigscope profiles check -",
		RunE: func(_ *cobra.Command, paths []string) error {
			var all []*profiles.Profile
			var faults []error
			if len(paths) == 0 {
				all, faults = a.profiles.All()
			}
			for _, path := range paths {
				if p, err := a.readProfile(path); err != nil {
					faults = append(faults, err)
				} else {
					all = append(all, p)
				}
			}
			var schemes []*engine.Scheme
			for _, p := range all {
				schemes = append(schemes, p.Schemes...)
			}
			if len(faults) > 0 {
				for _, err := range faults[:len(faults)-1] {
					a.err.fault(err)
				}
				return faults[len(faults)-1]
			}
			if a.json {
				a.printSchemes(schemes, nil)
			} else {
				a.out.line("ok: " + prose.Count(len(all), "profile") + ", " + prose.Count(len(schemes), "scheme"))
			}
			return nil
		},
	}
}

func (a *app) readProfile(path string) (*profiles.Profile, error) {
	source, err := a.readInput("profile", path, profiles.MaxSize)
	if err != nil {
		return nil, err
	}
	return a.profiles.Parse(path, []byte(source))
}
