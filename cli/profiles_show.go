package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine"
)

type profilesShowCommand struct {
	*app
	source  bool
	dialect string
}

func newProfilesShowCommand(a *app) *cobra.Command {
	c := &profilesShowCommand{app: a}
	cmd := &cobra.Command{
		Use:   "show PROFILE",
		Short: "Explain a scheme in plain words, or print its source",
		Example: examples(
			"sigscope profiles show palmpay/webhook",
			"sigscope profiles show cpay --source",
		),
		Args:              arguments(1, 1),
		ValidArgsFunction: completion(a.schemeNames),
		RunE:              c.run,
	}
	cmd.Flags().BoolVar(&c.source, "source", false, "print the profile's TOML")
	cmd.Flags().StringVar(&c.dialect, "dialect", "", "explain one of the scheme's dialects")
	return cmd
}

func (c *profilesShowCommand) run(_ *cobra.Command, args []string) error {
	name := args[0]
	schemes, err := c.schemes(name)
	if err != nil {
		return err
	}

	switch {
	case c.source:
		return c.printSource(name)
	case c.json:
		printJSON(c.app, schemeListOf(schemes, nil))
	default:
		c.explain(schemes)
	}
	return nil
}

// schemes returns those that a name stands for or, with --dialect, that dialect of the first.
func (c *profilesShowCommand) schemes(name string) ([]*engine.Scheme, error) {
	schemes, err := c.profiles.Schemes(name)
	if err != nil {
		return nil, err
	}
	if c.dialect == "" {
		return schemes, nil
	}
	dialect, err := schemes[0].WithDialect(c.dialect)
	if err != nil {
		return nil, err
	}
	return []*engine.Scheme{dialect}, nil
}

func (c *profilesShowCommand) printSource(name string) error {
	profile, _, err := c.profiles.Profile(name)
	if err != nil {
		return err
	}
	c.stdout.exact(profile.Source)
	return nil
}

func (c *profilesShowCommand) explain(schemes []*engine.Scheme) {
	page := c.stdout.newPage(nil)
	for _, scheme := range schemes {
		page.Scheme(scheme)
		page.Break()
	}
	c.stdout.page(page)
}
