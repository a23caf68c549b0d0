package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/job"
)

func (a *app) verify() *cobra.Command {
	c := &cobra.Command{
		Use:   "verify [FILE]",
		Short: "Check a message's signature, and show each step",
		Example: `  sigscope verify --sample palmpay/webhook
  echo 'aa=hello&xx=1001' | sigscope verify -p cpay --key abc123 --signature 1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825`,
		Args: arguments(0, 1),
	}
	flags := a.jobFlags(c)
	c.RunE = func(_ *cobra.Command, args []string) error {
		j, err := flags.job(args)
		if err != nil {
			return err
		}
		r := j.Run(a.profiles, job.Verify)
		if secrets := flags.hidden(r.Secrets()); a.json {
			a.printReport(reportOf(r, secrets))
		} else {
			a.out.page(flags.tracePage(r, secrets))
		}
		if r.Err == nil && r.Trace.Verdict == engine.Mismatch {
			a.err.hint(`"sigscope diagnose" with the same arguments looks for the cause`)
		}
		return status(r)
	}
	return c
}
