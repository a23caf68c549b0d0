package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/internal/exchange"
	"sigscope/internal/wire"
	"sigscope/job"
	"sigscope/ui/inbox"
)

type listenCommand struct {
	workbenchCommand
	address string
	forward string
	count   int
	save    string
}

func newListenCommand(a *app) *cobra.Command {
	c := &listenCommand{workbenchCommand: workbenchCommand{app: a}}
	cmd := &cobra.Command{
		Use:   "listen",
		Short: "Receive webhooks, and check each as it arrives",
		Long: `Listen takes requests straight from the wire, so that no copy can damage them. It answers 200 or, with
--forward, passes each on unchanged and returns your app's reply. On a terminal it opens the workbench's list;
otherwise, or with --json or --count, it prints a line each.`,
		Example: examples(
			"sigscope listen -p stripe --key-env STRIPE_WEBHOOK_SECRET",
			"sigscope listen --key-file .env --forward http://127.0.0.1:3000 --save hooks.har",
		),
		Args: arguments(0, 0),
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&c.address, "addr", "127.0.0.1:8787", "listen on `HOST:PORT`; port 0 takes a free one")
	flags.StringVar(&c.forward, "forward", "", "pass each request on to your app at `URL`")
	flags.IntVar(&c.count, "count", 0, "end after `N` requests, with the status that verify would give")
	flags.StringVar(&c.save, "save", "", "write the requests to `FILE`, as HAR")
	c.flags.register(a, cmd)
	c.flags.registerStrict(cmd)
	flags.BoolVar(&a.json, "json", false, "print one JSON object a request, each on one line")
	return cmd
}

func (c *listenCommand) run(cmd *cobra.Command, _ []string) error {
	if cmd.Flags().Changed("count") && c.count < 1 {
		return hint.New("--count needs a number from 1", "leave it out to listen until ctrl+c")
	}
	settings, err := c.settings()
	if err != nil {
		return err
	}
	listener, err := wire.Listen(c.address)
	if err != nil {
		return err
	}
	defer listener.Close()

	options, err := c.options(listener, settings)
	if err != nil {
		return err
	}
	err = c.serve(cmd.Context(), listener, options, settings)
	if options.Archive != nil {
		err = errors.Join(err, options.Archive.Close())
	}
	return err
}

// settings returns the job that each request is put into.
func (c *listenCommand) settings() (job.Job, error) {
	sample, err := c.optionalSample(c.flags.sample)
	if err != nil {
		return job.Job{}, err
	}
	if sample != nil { // it lends its scheme and key, and nothing of its own message
		lent := *sample
		lent.Message = ""
		lent.Form = ""
		lent.Signature = ""
		sample = &lent
	}
	settings, err := c.flags.over(sample)
	if err != nil {
		return job.Job{}, err
	}
	if form := settings.Reading.Form; form != "" && form != "http" {
		return job.Job{}, hint.New("what listen receives is always HTTP", "leave out --form")
	}
	return settings, c.checkStart(settings)
}

func (c *listenCommand) options(listener *wire.Listener, settings job.Job) (wire.Options, error) {
	forward, err := c.appAddress(listener)
	if err != nil {
		return wire.Options{}, err
	}
	options := wire.Options{Forward: forward, Count: c.count, Limits: wire.DefaultLimits()}
	if c.save == "" {
		return options, nil
	}
	urlOf := func(request *wire.Message) string { return exchange.URLOf(settings, request) }
	options.Archive, err = wire.CreateArchive(c.save, currentVersion(), urlOf)
	return options, err
}

// appAddress returns nil without --forward.
func (c *listenCommand) appAddress(listener *wire.Listener) (*wire.Address, error) {
	if c.forward == "" {
		return nil, nil
	}
	given, err := wire.ParseAddress(c.forward)
	if err != nil {
		return nil, err
	}
	if listener.IsAt(given) {
		return nil, hint.New("--forward is the listener's own address", "give your app's, or change --addr")
	}
	return &given, nil
}

// warnings returns what the user should know about the addresses.
func warnings(at wire.Address, forward *wire.Address) []string {
	var all []string
	if !at.IsLoopback() {
		all = append(all, "This is not a loopback address, so anyone who can reach this machine can send to it.")
	}
	if forward != nil && forward.Target() != "" && forward.Target() != "/" {
		all = append(all, "The path of --forward is not used: each request keeps its own.")
	}
	return all
}

func (c *listenCommand) serve(ctx context.Context, listener *wire.Listener, options wire.Options, j job.Job) error {
	// Signals are caught before the address is printed, since a script may send one at once.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt ends even a write that is stuck

	at := listener.Address()
	c.stderr.line("listening on " + at.String())
	warned := warnings(at, options.Forward)
	for _, warning := range warned {
		c.stderr.line("warning: " + warning)
	}
	exchanges := listener.Serve(ctx, options)
	if c.wantsWorkbench() {
		return c.show(j, &inbox.Feed{At: at, Forward: options.Forward, Warnings: warned, Exchanges: exchanges}, stop)
	}

	lines := newListenLines(c, j)
	for e := range exchanges {
		lines.print(ctx, e)
		if c.stdout.failure != nil {
			stop()
		}
	}
	return lines.outcome()
}
