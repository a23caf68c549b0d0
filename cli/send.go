package cli

import (
	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/exchange"
	"sigscope/internal/render"
	"sigscope/internal/wire"
)

type sendCommand struct {
	*app
	flags jobFlags
	url   string
	fresh bool
}

func newSendCommand(a *app) *cobra.Command {
	c := &sendCommand{app: a}
	cmd := &cobra.Command{
		Use:   "send --url URL [FILE]",
		Short: "Sign a message, send exactly those bytes, and show the reply",
		Long: `Send signs as sign does, with the URL taking part where the scheme signs it. It connects to that address
only, and follows no redirect. It verifies a signed reply, and compares a string to sign that the reply echoes.
The exit status is 0 for a 2xx reply, 1 for any other and 2 for none.`,
		Example: examples(
			"sigscope send --url http://127.0.0.1:3000/webhook -p stripe --key-env STRIPE_WEBHOOK_SECRET --fresh event.json",
		),
		Args: arguments(0, 1),
		RunE: c.run,
	}
	cmd.Flags().StringVar(&c.url, "url", "", "send to `URL`; without a path or a query, the message keeps its own")
	c.flags.register(a, cmd)
	a.registerJSON(cmd.Flags())
	cmd.Flags().BoolVar(&c.fresh, "fresh", false, "fill in a new nonce, request id and time")
	return cmd
}

func (c *sendCommand) run(cmd *cobra.Command, args []string) error {
	if c.url == "" {
		return hint.New("there is no address to send to", "add --url URL; an address in the message is never used")
	}
	to, err := wire.ParseAddress(c.url)
	if err != nil {
		return err
	}
	given, err := c.openJob(&c.flags, args)
	if err != nil {
		return err
	}
	defer given.close()
	given.Fresh = c.fresh

	out, err := exchange.Signed(c.profiles, given.Job, to)
	if err != nil {
		return c.fail(out, err)
	}
	reply, err := wire.Send(cmd.Context(), out.To, out.Request, wire.DefaultLimits())
	if err != nil {
		return c.fail(out, err)
	}

	c.print(out, out.Examine(cmd.Context(), reply))
	if !reply.Succeeded() {
		return errMismatch
	}
	return nil
}

func (c *sendCommand) fail(out exchange.Outgoing, err error) error {
	secrets := c.conceal(out.Result.Secrets(), c.flags.reveal)
	if c.json {
		out.Result.Err = err
		printJSON(c.app, requestReport(out, secrets))
	}
	return err
}

func (c *sendCommand) print(out exchange.Outgoing, answer exchange.Answer) {
	secrets := c.conceal(answer.Secrets, c.flags.reveal)
	if c.json {
		described := requestReport(out, secrets)
		described.addAnswer(answer, secrets)
		printJSON(c.app, described)
		return
	}

	page := c.stdout.newPage(secrets)
	drawHeading(page, out.Result)
	page.Notes(out.Result.Notes())
	page.Add(render.Say(render.Strong, "Sent to "+out.To.Origin()))
	out.Draw(page)
	answer.Draw(page)
	answer.DrawFindings(page)
	c.stdout.page(page)
}

// A sendReport is what --json prints: the members of sign, and the reply.
type sendReport struct {
	*report
	ReplyStatus int          `json:"reply_status,omitempty"`
	Reply       *replyReport `json:"reply,omitempty"`
}

type replyReport struct {
	Headers []replyHeader `json:"headers"`
	Body    string        `json:"body"`
	*report               // of its signature, if it has one
}

type replyHeader struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

func requestReport(out exchange.Outgoing, secrets engine.Secrets) *sendReport {
	r := &sendReport{report: jobReport(out.Result, secrets)}
	r.Notes = append(r.Notes, allShown(out.Notes, secrets)...)
	if out.Request != nil && len(out.Request.Raw) <= maxEchoed {
		r.Message = shown(out.Request.Raw, secrets)
	}
	return r
}

func (r *sendReport) addAnswer(answer exchange.Answer, secrets engine.Secrets) {
	r.Notes = append(r.Notes, answer.Notes...)
	r.ReplyStatus = answer.Reply.Status
	r.Reply = &replyReport{Headers: []replyHeader{}, Body: shown(answer.Body, secrets)}
	for _, h := range answer.Reply.Headers {
		r.Reply.Headers = append(r.Reply.Headers, replyHeader{Name: shown(h.Name, secrets), Value: shown(h.Value, secrets)})
	}
	if answer.Check != nil {
		r.Reply.report = jobReport(*answer.Check, secrets)
	}
	if answer.Echo != nil {
		r.addDiagnosis(answer.EchoCause, secrets)
		r.addDifference(answer.Echo.Result, secrets)
	}
}
