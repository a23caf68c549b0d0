package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/infer"
	"sigscope/internal/prose"
	"sigscope/job"
	"sigscope/profiles"
)

func (a *app) infer() *cobra.Command {
	c := &cobra.Command{
		Use:   "infer [FILE...]",
		Short: "Work out an unknown scheme from signed examples, and print it as a profile",
		Long: "Infer takes one signed message in each FILE, and their key: a shared secret or an RSA public key.\n" +
			"Save what it prints as a .toml file, and use that with -p. More examples settle more choices.",
		Example: `  echo 'id=7&amount=25&checksum=6ca792001cd64ccbdeddf40a883604a2' | sigscope infer --key demo-secret`,
	}
	flags := a.jobFlags(c)
	c.RunE = func(c *cobra.Command, args []string) error {
		var examples []engine.Input
		var first job.Job
		for i := range max(len(args), 1) {
			j, err := flags.job(args[i:min(i+1, len(args))])
			if err != nil {
				return err
			}
			in, err := j.Input()
			if err != nil {
				return err
			}
			if examples = append(examples, in); i == 0 {
				first = j
			}
		}
		found, err := infer.Scheme(c.Context(), examples, nil)
		if err != nil {
			return err
		}
		first.Profile = ""
		if known := first.Run(a.profiles, job.Verify); known.Err == nil && known.Trace.Verdict == engine.Match {
			a.err.hint("the profile " + known.Scheme.Name + " verifies this message already")
		}
		return a.printInferred(found, len(examples))
	}
	return c
}

func (a *app) printInferred(found infer.Result, examples int) error {
	out := newReport()
	if out.Tried, out.Unsettled = found.Tried, found.Unsettled; found.Scheme != nil {
		out.Source, out.Verdict = profiles.Inferred(found, examples), engine.Match
	}
	if a.json {
		a.printReport(out)
	} else {
		a.out.write(out.Source)
	}
	if found.Scheme != nil {
		return nil
	}
	a.err.line("sigscope: no scheme was found among " + prose.Count(found.Tried, "way") + " of making the string")
	a.err.hint("check that the key is this message's and that the message is untouched; the scheme may also sign a value that is not in it")
	return errMismatch
}
