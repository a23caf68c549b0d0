package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine/diagnose"
	"sigscope/internal/render"
	"sigscope/job"
)

func (a *app) diagnose() *cobra.Command {
	c := &cobra.Command{
		Use:   "diagnose [FILE]",
		Short: "Find the mistake that made a wrong signature",
		Example: `  sigscope diagnose --sample cpay/empty-signed
  sigscope diagnose --sample vnpay/not-encoded --report`,
		Args: arguments(0, 1),
	}
	flags := a.jobFlags(c)
	expected := expectedFlags(c)
	markdown := c.Flags().Bool("report", false, "print a Markdown report for the provider's support desk, without secrets")
	c.RunE = func(c *cobra.Command, args []string) error {
		if expected.given() {
			return flags.compare(c, args, expected)
		}
		j, err := flags.job(args)
		if err != nil {
			return err
		}
		r := j.Run(a.profiles, job.Verify)
		secrets := flags.hidden(r.Secrets())
		var found diagnose.Report
		if r.Err == nil {
			found = diagnose.Signature(c.Context(), r.Trace, diagnose.Options{Siblings: r.Siblings})
		}
		switch {
		case a.json:
			out := reportOf(r, secrets)
			out.addDiagnosis(found, secrets)
			a.printReport(out)
		case *markdown && r.Err == nil:
			a.out.write(render.Markdown(r.Trace, found, r.Secrets()))
		default:
			page := flags.tracePage(r, secrets)
			if r.Err == nil {
				page.Diagnosis(found, r.Trace.String)
			}
			a.out.page(page)
		}
		return status(r)
	}
	return c
}
