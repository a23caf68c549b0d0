package cli

import (
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/internal/render"
	"sigscope/job"
)

func signParts() []string {
	return partNames(signaturePart, stringPart, digestPart, messagePart, curlPart)
}

type signCommand struct {
	*app
	flags jobFlags
	print string
	fresh bool
}

func newSignCommand(a *app) *cobra.Command {
	c := &signCommand{app: a}
	cmd := &cobra.Command{
		Use:   "sign [FILE]",
		Short: "Sign a message, and show each step",
		Example: examples(
			"echo 'xx=1001&yy=&aa=hello' | sigscope sign -p cpay --key abc123",
			"sigscope sign --sample vnpay/worked-example --print message",
			"sigscope sign --sample tokapay/guide --fresh --print curl",
		),
		Args: arguments(0, 1),
		RunE: c.run,
	}
	c.flags.register(a, cmd)
	a.registerJSON(cmd.Flags())
	cmd.Flags().StringVar(&c.print, "print", "", "print just the `signature`, string, digest, message or curl")
	cmd.Flags().BoolVar(&c.fresh, "fresh", false, "fill in a new nonce, request id and time")
	completeFlag(cmd, "print", signParts)
	return cmd
}

func (c *signCommand) run(_ *cobra.Command, args []string) error {
	only, err := parsePart(c.print, signParts())
	if err != nil {
		return err
	}
	given, err := c.openJob(&c.flags, args)
	if err != nil {
		return err
	}
	defer given.close()
	if c.fresh {
		given.Fresh = true
		given.sample = nil // its values do not apply to another nonce or time
	}

	result := given.runOne(c.profiles, job.Sign)
	secrets := c.conceal(result.Secrets(), c.flags.reveal)
	switch {
	case c.json:
		printJSON(c.app, signReport(result, secrets))
	case only != "":
		return c.printPart(only, result, secrets)
	default:
		page := c.stdout.newPage(secrets)
		drawResult(page, result, given.sample)
		drawFinished(page, result)
		c.stdout.page(page)
	}
	return result.Err
}

// maxEchoed is the largest finished message that is shown unasked.
const maxEchoed = 64 << 10

// finishedText returns the signed message, or "" if there is none to show.
func finishedText(result job.Result) (string, error) {
	if result.Err != nil {
		return "", nil
	}
	if m := result.Input.Message; len(m.Body)+len(m.URL) > maxEchoed {
		return "", nil
	}
	finished, err := result.Trace.Finished()
	if err != nil {
		return "", err
	}
	return finished.String(), nil
}

func signReport(result job.Result, secrets engine.Secrets) *report {
	out := jobReport(result, secrets)
	if text, err := finishedText(result); err == nil && utf8.ValidString(text) {
		out.Message = secrets.Hide(text)
	}
	return out
}

func drawFinished(page *render.Page, result job.Result) {
	text, err := finishedText(result)
	switch {
	case err != nil:
		page.Notes([]string{"There is no finished message: " + err.Error() + "."})
	case text != "":
		page.Add(render.Say(render.Strong, "To send"))
		page.Document(text)
	}
}

// printPart prints one value for another program, and the notes on standard error.
func (c *signCommand) printPart(which part, result job.Result, secrets engine.Secrets) error {
	value, err := partOf(which, result, secrets)
	if err != nil {
		return err
	}
	for _, note := range slices.Concat(value.notes, result.Notes()) {
		c.stderr.note(note)
	}
	c.stdout.exact(value.text)
	if value.masked {
		c.stderr.hint("a secret is masked, so these are not the real bytes; --reveal gives them")
	}
	return nil
}
