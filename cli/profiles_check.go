package cli

import (
	"github.com/spf13/cobra"

	"sigscope/internal/prose"
	"sigscope/profiles"
)

type profilesCheckCommand struct{ *app }

func newProfilesCheckCommand(a *app) *cobra.Command {
	c := &profilesCheckCommand{app: a}
	return &cobra.Command{
		Use:   "check [FILE...]",
		Short: "Check profile files, or with none given, all that are installed",
		Example: examples(
			"sigscope profiles check",
			"sigscope profiles show cpay --source | sigscope profiles check -",
		),
		RunE: c.run,
	}
}

func (c *profilesCheckCommand) run(_ *cobra.Command, paths []string) error {
	readable, faults := c.readAll(paths)
	if len(faults) > 0 {
		last := len(faults) - 1
		c.stderr.faults(faults[:last])
		return faults[last] // for Main to print
	}

	schemes := schemesOf(readable)
	if c.json {
		printJSON(c.app, schemeListOf(schemes, nil))
	} else {
		c.stdout.line("ok: " + prose.Count(len(readable), "profile") + ", " + prose.Count(len(schemes), "scheme"))
	}
	return nil
}

func (c *profilesCheckCommand) readAll(paths []string) (readable []*profiles.Profile, faults []error) {
	if len(paths) == 0 {
		return c.profiles.All()
	}
	for _, path := range paths {
		profile, err := c.read(path)
		if err != nil {
			faults = append(faults, err)
			continue
		}
		readable = append(readable, profile)
	}
	return readable, faults
}

func (c *profilesCheckCommand) read(path string) (*profiles.Profile, error) {
	source, err := c.readInput("profile", path, profiles.MaxSize)
	if err != nil {
		return nil, err
	}
	return c.profiles.Parse(path, []byte(source))
}
