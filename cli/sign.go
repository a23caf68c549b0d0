package cli

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/render"
	"sigscope/job"
)

func printables() []string { return []string{"signature", "string", "digest", "message", "curl"} }

func (a *app) sign() *cobra.Command {
	c := &cobra.Command{
		Use:   "sign [FILE]",
		Short: "Sign a message, and show each step",
		Example: `  echo 'xx=1001&yy=&aa=hello' | sigscope sign -p cpay --key abc123
  sigscope sign --sample vnpay/worked-example --print message
  sigscope sign --sample tokapay/guide --fresh --print curl`,
		Args: arguments(0, 1),
	}
	flags := a.jobFlags(c)
	only := c.Flags().String("print", "", "print just the `signature`, string, digest, message or curl")
	fresh := c.Flags().Bool("fresh", false, "fill in a new nonce, request id and time")
	completeFlag(c, "print", printables)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if *only != "" && !slices.Contains(printables(), *only) {
			return hint.Unknown("value of --print", *only, printables())
		}
		j, err := flags.job(args)
		if err != nil {
			return err
		}
		if j.Fresh = *fresh; j.Fresh {
			flags.sample = nil // its values no longer apply
		}
		r := j.Run(a.profiles, job.Sign)
		secrets := flags.hidden(r.Secrets())
		switch {
		case a.json:
			a.printReport(signReport(r, secrets))
		case *only != "":
			return a.printOnly(*only, r, secrets)
		default:
			a.out.page(withFinished(flags.tracePage(r, secrets), r))
		}
		return r.Err
	}
	return c
}

// maxEchoed is the largest finished message that is shown unasked.
const maxEchoed = 64 << 10

func finishedText(r job.Result) (string, error) {
	if r.Err != nil || len(r.Input.Message.Body)+len(r.Input.Message.URL) > maxEchoed {
		return "", nil
	}
	m, err := r.Trace.Finished()
	if err != nil {
		return "", err
	}
	return m.String(), nil
}

func signReport(r job.Result, secrets engine.Secrets) *report {
	out := reportOf(r, secrets)
	if text, _ := finishedText(r); utf8.ValidString(text) {
		out.Message = secrets.Hide(text)
	}
	return out
}

func withFinished(page *render.Page, r job.Result) *render.Page {
	switch text, err := finishedText(r); {
	case err != nil:
		page.Notes([]string{"There is no finished message: " + err.Error() + "."})
	case text != "":
		page.Add(render.Say(render.Strong, "To send"))
		page.Document(text)
	}
	return page
}

// printOnly prints one value for another program. The string and the message get
// no final newline, since it would change them.
func (a *app) printOnly(what string, r job.Result, secrets engine.Secrets) error {
	t := r.Trace
	var text, shown string
	switch {
	case what == "string" && t != nil && t.Complete():
		text, shown = t.String.Value, secrets.HideText(t.String).Value
	case what == "digest" && t != nil && t.Digest != "":
		text = t.Digest + "\n"
	case r.Err != nil:
		return r.Err
	case what == "digest":
		return hint.New("this scheme has no digest step", "print the string or the signature")
	case what == "signature":
		text = t.Signature + "\n"
	default:
		m, err := t.Finished()
		if err != nil {
			return err
		}
		if text = m.String(); what == "curl" {
			if text = m.Curl() + "\n"; m.Origin() == "" {
				a.err.line("note: The message names no host, so the command has example.com. --var url=… gives one.")
			}
		}
		shown = secrets.Hide(text)
	}
	for _, note := range r.Notes() {
		a.err.line("note: " + note)
	}
	if a.out.exact(cmp.Or(shown, text)); shown != "" && shown != text {
		a.err.hint("a secret is masked, so these are not the real bytes; --reveal gives them")
	}
	return nil
}
