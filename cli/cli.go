// Package cli is the command line: flags, files and printing, a file for each
// command. Its flags, exit statuses and JSON are a promise; its Go API is not.
package cli

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sigscope/engine/hint"
	"sigscope/profiles"
	"sigscope/samples"
)

// The exit statuses.
const (
	statusDone     = 0 // signed, matched or no difference
	statusMismatch = 1
	statusFailed   = 2 // could not do the job
)

// errMismatch ends a command that has already said what is wrong.
var errMismatch = errors.New("mismatch")

// version is set when a release is built.
var version = ""

// An app is what the commands share.
type app struct {
	stdin    io.Reader
	out, err *printer
	profiles *profiles.Library
	samples  samples.Library

	json    bool
	printed bool // the JSON object
}

// Main runs the program and returns its exit status.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, out: newPrinter(stdout), err: newPrinter(stderr), profiles: &profiles.Library{}}
	if dir := profiles.ConfigDir(); dir != "" {
		a.profiles.Dir, a.samples.Dir = filepath.Join(dir, "profiles"), filepath.Join(dir, "samples")
	}
	root := a.root(cmp.Or(args...))
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.Execute()
	if err == nil || errors.Is(err, errMismatch) {
		err = cmp.Or(a.out.failure, err) // an answer that could not be written is none
	}
	switch {
	case err == nil:
		return statusDone
	case errors.Is(err, errMismatch):
		return statusMismatch
	}
	if !a.printed && (a.json || slices.Contains(args, "--json")) {
		a.printReport(newReport().failed(err, nil))
	}
	a.err.fault(err)
	return statusFailed
}

// root leaves out the other commands when the first argument is one that is run in
// loops, since declaring all their flags takes longer than signing.
func (a *app) root(first string) *cobra.Command {
	root := &cobra.Command{Use: "sigscope"}
	switch first {
	case "sign":
		root.AddCommand(a.sign())
	case "verify":
		root.AddCommand(a.verify())
	default:
		root = a.workbench()
		root.Version = currentVersion()
		root.AddCommand(a.sign(), a.verify(), a.diff(), a.diagnose(), a.infer(), a.code(), a.profilesCommand(), a.samplesCommand(), a.key(), a.man())
	}
	root.CompletionOptions.DisableDefaultCmd = root.Version == ""
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		// The library quotes an unknown shorthand with all that follows it, which may be a secret.
		problem, _, _ := strings.Cut(err.Error(), " in -")
		return hint.New(problem, `"`+c.CommandPath()+` --help" lists the flags`)
	})
	cobra.EnableCommandSorting = false
	return root
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return cmp.Or(version, "(development)")
}

// group returns a command that only holds others, and runs the first by default.
func group(use, short, example string, commands ...*cobra.Command) *cobra.Command {
	c := &cobra.Command{Use: use, Short: short, Example: example, Args: cobra.ArbitraryArgs}
	c.AddCommand(commands...)
	c.RunE = func(c *cobra.Command, args []string) error {
		switch {
		case len(args) > 0:
			return hint.Unknown("command", args[0], commandNames(c))
		case commands[0].Name() == "list":
			return commands[0].RunE(commands[0], nil)
		}
		return c.Help()
	}
	return c
}

func commandNames(parent *cobra.Command) []string {
	var names []string
	for _, c := range parent.Commands() {
		if !c.Hidden {
			names = append(names, c.Name())
		}
	}
	return names
}

// arguments checks their number without quoting them.
func arguments(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return hint.New("an argument is missing", "usage: "+c.UseLine())
		case len(args) > most:
			return hint.New("there are too many arguments", "usage: "+c.UseLine()+"; put quotes around a value with spaces")
		}
		return nil
	}
}
