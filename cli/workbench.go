package cli

import (
	"errors"
	"os"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/tomlfile"
	"sigscope/job"
	"sigscope/ui"
)

func (a *app) workbench() *cobra.Command {
	c := &cobra.Command{
		Use:   "sigscope [FILE]",
		Short: "a workbench for payment API signatures",
		Long: "Sigscope shows every step of a payment API's signature, and finds the mistake behind a wrong one.\n" +
			"Without a command it opens the workbench, with the flags filled in. It never uses the network.",
		Example: "  sigscope\n  sigscope -p cpay --key abc123\n  sigscope --sample cpay/empty-signed",
		Args:    cobra.ArbitraryArgs,
	}
	flags := a.jobFlags(c)
	c.RunE = func(c *cobra.Command, args []string) error {
		if len(args) > 0 && args[0] != "-" {
			if _, err := os.Stat(args[0]); err != nil && !strings.ContainsAny(args[0], `./\={`) {
				return hint.Unknown("command or file", args[0], commandNames(c))
			}
		}
		if err := arguments(0, 1)(c, args); err != nil {
			return err
		}
		if !a.out.terminal {
			return hint.New("the workbench needs a terminal", `in a script, run "sigscope sign", "sigscope verify" or "sigscope diagnose"; "sigscope --help" lists the rest`)
		}
		keyboard, _ := a.stdin.(*os.File)
		if !a.stdinIsTerminal() { // it holds the message
			var err error
			if keyboard, _, err = tea.OpenTTY(); err != nil {
				return hint.Add(err, `in a script, run "sigscope sign" or "sigscope verify"`)
			}
			defer keyboard.Close()
		} else if len(args) == 0 {
			a.stdin = strings.NewReader("") // the message will be pasted
		}
		given, err := flags.job(args)
		if err == nil {
			err = a.checkStart(given)
		}
		if err != nil {
			return err
		}
		return ui.Run(ui.Options{Job: given, Sample: flags.sample, Reveal: flags.reveal, Profiles: a.profiles, Samples: a.samples}, keyboard, a.out.w)
	}
	return c
}

// checkStart reports a misspelt flag before the screen hides it. A profile file
// that exists may be broken, since it can be mended while the workbench watches.
func (a *app) checkStart(given job.Job) error {
	if len(given.Message) > message.MaxSize {
		return message.ErrTooLarge
	}
	if _, err := message.Read("", given.Reading); err != nil || given.Profile == "" {
		return err
	}
	schemes, err := a.profiles.Schemes(given.Profile)
	for _, s := range schemes {
		if _, err = s.WithDialect(given.Dialect); err == nil {
			break
		}
	}
	if _, inFile := errors.AsType[*tomlfile.LineError](err); inFile {
		return nil
	}
	return err
}
