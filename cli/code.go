package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine/codegen"
	"sigscope/engine/hint"
	"sigscope/job"
)

type codeCommand struct {
	*app
	scheme   schemeFlags
	language string
}

func newCodeCommand(a *app) *cobra.Command {
	c := &codeCommand{app: a}
	cmd := &cobra.Command{
		Use:   "code -p PROFILE --lang LANGUAGE",
		Short: "Print a scheme as code that signs and verifies",
		Long: `Code prints one file with functions to build the string, sign and verify. Run as it is, the file signs
the scheme's sample with a demo key, and exits 0 only if it gets the expected signature.`,
		Example: examples(
			"sigscope code -p vnpay/payment --lang node",
			"sigscope code -p palmpay/webhook --lang java",
		),
		Args: arguments(0, 0),
		RunE: c.run,
	}
	c.scheme.register(a, cmd, "`provider/scheme`, a provider, or a .toml file")
	cmd.Flags().StringVar(&c.language, "lang", "", strings.Join(codegen.Languages(), ", "))
	completeFlag(cmd, "lang", codegen.Languages)
	return cmd
}

func (c *codeCommand) run(*cobra.Command, []string) error {
	if c.scheme.profile == "" || c.language == "" {
		return hint.New("code needs a profile and a language",
			"as in: sigscope code -p cpay --lang "+strings.Join(codegen.Languages(), "|"))
	}
	scheme, err := c.profiles.Scheme(c.scheme.profile)
	if err != nil {
		return err
	}
	scheme, err = scheme.WithDialect(c.scheme.dialect)
	if err != nil {
		return err
	}

	source, err := job.Code(scheme, c.language)
	if err != nil {
		return err
	}
	c.stdout.write(source)
	return nil
}
