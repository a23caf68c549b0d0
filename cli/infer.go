package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/infer"
	"sigscope/internal/prose"
	"sigscope/job"
	"sigscope/profiles"
)

type inferCommand struct {
	*app
	flags jobFlags
}

func newInferCommand(a *app) *cobra.Command {
	c := &inferCommand{app: a}
	cmd := &cobra.Command{
		Use:   "infer [FILE...]",
		Short: "Work out an unknown scheme from signed examples, and print it as a profile",
		Long: `Infer takes one signed message in each FILE, and their key: a shared secret or an RSA public key.
Save what it prints as a .toml file, and use that with -p. More examples settle more choices.`,
		Example: examples(
			"echo 'id=7&amount=25&checksum=6ca792001cd64ccbdeddf40a883604a2' | sigscope infer --key demo-secret",
		),
		RunE: c.run,
	}
	c.flags.registerWithoutScheme(a, cmd)
	a.registerJSON(cmd.Flags())
	return cmd
}

func (c *inferCommand) run(cmd *cobra.Command, paths []string) error {
	jobs, inputs, err := c.readExamples(paths)
	if err != nil {
		return err
	}
	found, err := infer.Scheme(cmd.Context(), inputs, nil)
	if err != nil {
		return err
	}

	c.mentionKnownProfile(jobs[0])
	c.printFound(found, len(inputs))
	if found.Scheme == nil {
		ways := prose.Count(found.Tried, "way")
		c.stderr.line("sigscope: no scheme was found among " + ways + " of making the string")
		c.stderr.hint("check that the key is this message's and that the message is untouched; " +
			"the scheme may also sign a value that is not in it")
		return errMismatch
	}
	return nil
}

// readExamples reads each example as a job of its own.
func (c *inferCommand) readExamples(paths []string) ([]job.Job, []engine.Input, error) {
	var jobs []job.Job
	var inputs []engine.Input
	for _, args := range argumentsOfEach(paths) {
		given, _, err := c.gatherJob(&c.flags, args)
		if err != nil {
			return nil, nil, err
		}
		in, err := given.Input()
		if err != nil {
			return nil, nil, err
		}
		jobs = append(jobs, given)
		inputs = append(inputs, in)
	}
	return jobs, inputs, nil
}

// argumentsOfEach shares the files out among the examples. With no file there is
// still one example: the sample, or standard input.
func argumentsOfEach(paths []string) [][]string {
	if len(paths) == 0 {
		return [][]string{nil}
	}
	each := [][]string{{paths[0]}}
	for range paths[1:] {
		// BUG: every example after the first is read from standard input, not from its file.
		each = append(each, []string{stdinPath})
	}
	return each
}

func (c *inferCommand) mentionKnownProfile(example job.Job) {
	example.Profile = "" // a sample names one
	known := example.Run(c.profiles, job.Verify)
	if known.Err == nil && known.Matches() {
		c.stderr.hint("the profile " + known.Scheme.Name + " verifies this message already")
	}
}

func (c *inferCommand) printFound(found infer.Result, exampleCount int) {
	out := emptyReport()
	out.Tried = found.Tried
	out.Unsettled = found.Unsettled
	if found.Scheme != nil {
		out.Source = profiles.Inferred(found, exampleCount)
		out.Verdict = engine.Match
	}

	if c.json {
		printJSON(c.app, out)
	} else {
		c.stdout.write(out.Source)
	}
}
