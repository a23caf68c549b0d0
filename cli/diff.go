package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/diff"
	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/job"
	"sigscope/samples"
)

type expectation struct{ text, file string }

func expectedFlags(c *cobra.Command) *expectation {
	e := &expectation{}
	c.Flags().StringVar(&e.text, "expected", "", "a string to sign, digest, signature or error reply to compare with")
	c.Flags().StringVar(&e.file, "expected-file", "", "read that from `FILE`")
	return e
}

func (e *expectation) given() bool { return e.text+e.file != "" }

func (a *app) diff() *cobra.Command {
	c := &cobra.Command{
		Use:   "diff [FILE]",
		Short: "Compare a step with a value from the provider or your own log",
		Long: "Diff works out whether the expected value is a string to sign, a digest or a signature, shows where it\n" +
			"differs, and looks for the mistake that explains it. A string or a digest needs no key.",
		Example: `  echo 'xx=1001&yy=&aa=hello' | sigscope diff -p cpay --expected 'aa=hello&xx=1001&yy=&key=***'
  sigscope diff --sample palmpay/worked-example --expected B43F98EC214118A136077FD49CD70804`,
		Args: arguments(0, 1),
	}
	flags, expected := a.jobFlags(c), expectedFlags(c)
	c.RunE = func(c *cobra.Command, args []string) error {
		if !expected.given() && flags.sampleName == "" {
			return hint.New("there is nothing to compare with", "add --expected TEXT, --expected-file FILE or --sample NAME")
		}
		return flags.compare(c, args, expected)
	}
	return c
}

func (j *jobFlags) compare(c *cobra.Command, args []string, expected *expectation) error {
	given, err := j.job(args)
	if err != nil {
		return err
	}
	pasted := expected.text
	if expected.file != "" {
		if pasted, err = j.readInput("expected", expected.file, message.MaxSize); err != nil {
			return err
		}
		if len(pasted) > message.MaxSize {
			return message.ErrTooLarge
		}
	}
	r := given.Run(j.profiles, job.Either)
	var d *diff.Result
	if r.Trace != nil {
		if !expected.given() {
			pasted = firstUnequal(j.sample.Compare(r.Trace))
		}
		d, r.Err = diff.Compare(r.Scheme, r.Input, pasted)
	}
	if r.Err != nil {
		if secrets := j.hidden(r.Secrets()); j.json {
			j.printReport(reportOf(r, secrets))
		}
		return r.Err
	}
	secrets := j.hidden(r.Secrets().WithStartsIn(pasted).With(d.Trace.Secrets...))
	found := diagnose.Difference(c.Context(), d, diagnose.Options{Siblings: r.Siblings})
	if r.Trace = d.Trace; j.json {
		j.printReport(differenceReport(r, d, found, secrets))
	} else {
		page := j.out.newPage(secrets)
		heading(page, r)
		page.Difference(d, &found)
		page.Notes(r.Notes())
		j.out.page(page)
	}
	if !d.Equal {
		return errMismatch
	}
	return nil
}

// firstUnequal returns a sample's value for the earliest step that differs, since
// the later ones follow from it, or else for its last.
func firstUnequal(outcomes []samples.Outcome) string {
	last := ""
	for _, o := range outcomes {
		if slices.Contains([]string{engine.StringStep, engine.DigestStep, engine.SignatureStep}, o.Step) {
			if last = o.Want; !o.Equal() {
				break
			}
		}
	}
	return last
}

type difference struct {
	Step    string   `json:"step"`
	Equal   bool     `json:"equal"`
	Offset  *int     `json:"offset,omitempty"`
	Field   string   `json:"field,omitempty"`
	Changes []change `json:"changes,omitempty"`
}

type change struct {
	Kind   diff.Kind `json:"kind"`
	Name   string    `json:"name"`
	Ours   string    `json:"ours,omitempty"`
	Theirs string    `json:"theirs,omitempty"`
}

func differenceReport(r job.Result, d *diff.Result, found diagnose.Report, secrets engine.Secrets) *report {
	out := reportOf(r, secrets)
	out.addDiagnosis(found, secrets)
	out.Notes = append(out.Notes, d.Notes...)
	if out.Difference = (&difference{Step: d.Step, Equal: d.Equal, Field: d.Field}); !d.Equal {
		out.Difference.Offset, out.Verdict = &d.Offset, engine.Mismatch
	}
	for _, c := range d.Changes {
		texts := hideAll([]string{c.Name, c.Ours, c.Theirs}, secrets)
		out.Difference.Changes = append(out.Difference.Changes, change{c.Kind, texts[0], texts[1], texts[2]})
	}
	return out
}
