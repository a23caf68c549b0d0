package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine"
)

type verifyCommand struct {
	*app
	flags jobFlags
}

func newVerifyCommand(a *app) *cobra.Command {
	c := &verifyCommand{app: a}
	cmd := &cobra.Command{
		Use:   "verify [FILE]",
		Short: "Check a message's signature, and show each step",
		Example: examples(
			"sigscope verify --sample palmpay/webhook",
			"echo 'aa=hello&xx=1001' | sigscope verify -p cpay --key abc123 "+
				"--signature 1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825",
		),
		Args: arguments(0, 1),
		RunE: c.run,
	}
	c.flags.register(a, cmd)
	c.flags.registerStrict(cmd)
	a.registerJSON(cmd.Flags())
	return cmd
}

func (c *verifyCommand) run(cmd *cobra.Command, args []string) error {
	given, err := c.openJob(&c.flags, args)
	if err != nil {
		return err
	}
	defer given.close()

	all := listing{app: c.app, flags: &c.flags}
	result, listed := all.verifyAll(cmd.Context(), given)
	if listed {
		return c.flags.verdictError(result)
	}

	secrets := c.conceal(result.Secrets(), c.flags.reveal)
	if c.json {
		printJSON(c.app, jobReport(result, secrets))
	} else {
		page := c.stdout.newPage(secrets)
		drawResult(page, result, given.sample)
		c.stdout.page(page)
	}

	if result.Err == nil && result.Verdict() == engine.Mismatch {
		c.stderr.hint(`"sigscope diagnose" with the same arguments looks for the cause`)
	}
	return c.flags.verdictError(result)
}
