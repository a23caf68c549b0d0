package cli

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sigscope/internal/prose"
)

// man prints one page for all commands. Cobra's generator writes a page for each,
// and would bring a Markdown parser into the binary.
func (a *app) man() *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Print the manual page",
		Example: "  sigscope man",
		Args:    arguments(0, 0),
		Run: func(c *cobra.Command, _ []string) {
			root := c.Root()
			a.out.write(`.TH SIGSCOPE 1 "" "sigscope ` + roff(root.Version)[2:] + "\"\n.SH NAME\nsigscope \\- " + root.Short + "\n.SH COMMANDS\n")
			a.manSection(root)
			a.out.write(".SH EXIT STATUS\n0 if signed, matched or no different; 1 on a mismatch or a difference; 2 if the job could not be done.\n" +
				".SH FILES\nYour own profiles and samples are in sigscope/profiles and sigscope/samples, in your configuration folder or XDG_CONFIG_HOME.\n")
		},
	}
}

func (a *app) manSection(c *cobra.Command) {
	if !c.HasSubCommands() || !c.HasParent() {
		a.out.write(".SS " + roff(c.UseLine()) + "\n" + roff(cmp.Or(c.Long, c.Short+".")) + "\n")
		c.Flags().VisitAll(func(f *pflag.Flag) {
			value, usage := pflag.UnquoteUsage(f)
			a.out.write(".TP\n.B " + roff(prose.If(f.Shorthand != "", "-"+f.Shorthand+", ")+prose.Join(" ", "--"+f.Name, value)) + "\n" + roff(usage) + "\n")
		})
		a.out.write(".PP\n.nf\n" + roff(c.Example) + "\n.fi\n")
	}
	for _, sub := range c.Commands() {
		if sub.Example != "" {
			a.manSection(sub)
		}
	}
}

// roff quotes text, so that no line of it is taken for a request.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n", "\n\\&").Replace(text)
}
