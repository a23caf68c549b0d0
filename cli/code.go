package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine/codegen"
	"sigscope/engine/hint"
	"sigscope/job"
)

func (a *app) code() *cobra.Command {
	c := &cobra.Command{
		Use:   "code -p PROFILE --lang LANGUAGE",
		Short: "Print a scheme as code that signs and verifies",
		Long: "Code prints one file with functions to build the string, sign and verify. Run as it is, the file signs\n" +
			"the scheme's sample with a demo key, and exits 0 only if it gets the expected signature.",
		Example: "  sigscope code -p vnpay/payment --lang node\n  sigscope code -p palmpay/webhook --lang java",
		Args:    arguments(0, 0),
	}
	var profile, dialect string
	a.schemeFlags(c, &profile, &dialect, "`provider/scheme`, a provider, or a .toml file")
	language := c.Flags().String("lang", "", strings.Join(codegen.Languages(), ", "))
	completeFlag(c, "lang", codegen.Languages)
	c.RunE = func(*cobra.Command, []string) error {
		if profile == "" || *language == "" {
			return hint.New("code needs a profile and a language", "as in: sigscope code -p cpay --lang "+strings.Join(codegen.Languages(), "|"))
		}
		s, err := a.profiles.Scheme(profile)
		if err == nil {
			s, err = s.WithDialect(dialect)
		}
		if err != nil {
			return err
		}
		source, err := job.Code(a.samples, s, *language)
		a.out.write(source)
		return err
	}
	return c
}
