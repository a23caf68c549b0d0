package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/samples"
)

type samplesShowCommand struct {
	*app
	reveal bool
	print  string
}

func newSamplesShowCommand(a *app) *cobra.Command {
	c := &samplesShowCommand{app: a}
	cmd := &cobra.Command{
		Use:   "show NAME",
		Short: "Show a sample's message, and each step beside its expected value",
		Example: examples(
			"sigscope samples show palmpay/worked-example",
			"sigscope samples show cpay/guide --print message",
		),
		Args:              arguments(1, 1),
		ValidArgsFunction: completion(a.sampleNames),
		RunE:              c.run,
	}
	cmd.Flags().BoolVar(&c.reveal, "reveal", false, "show secrets")
	cmd.Flags().StringVar(&c.print, "print", "", "print just the `message` or the key, byte for byte")
	return cmd
}

func (c *samplesShowCommand) run(_ *cobra.Command, args []string) error {
	sample, err := c.samples.Sample(args[0])
	if err != nil {
		return err
	}
	only, err := parsePart(c.print, partNames(messagePart, keyPart))
	if err != nil {
		return err
	}

	switch only {
	case keyPart:
		return c.printKey(sample)
	case messagePart:
		c.stdout.exact(sample.Message)
	default:
		c.printSteps(sample)
	}
	return nil
}

func (c *samplesShowCommand) printKey(sample *samples.Sample) error {
	isUsersOwn := sample.Path != ""
	if isUsersOwn && !c.reveal {
		return hint.New("this sample is your own, so its key is a secret", "add --reveal")
	}
	c.stdout.exact(sample.Key)
	return nil
}

func (c *samplesShowCommand) printSteps(sample *samples.Sample) {
	result := job.FromSample(sample).Run(c.profiles, job.Either)
	secrets := c.conceal(result.Secrets(), c.reveal)
	if c.json {
		printJSON(c.app, jobReport(result, secrets))
		return
	}

	page := c.stdout.newPage(secrets)
	page.Labelled(render.Strong, sample.Name+":", sample.About)
	page.Labelled(render.Name, "Source:", sample.Source)
	page.Break()
	page.Document(sample.Message)
	page.Break()
	drawResult(page, result, sample)
	c.stdout.page(page)
}
