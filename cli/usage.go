package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sigscope/engine/hint"
)

// examples lays out command lines for a command's help.
func examples(lines ...string) string {
	return "  " + strings.Join(lines, "\n  ")
}

// arguments checks their number without quoting them, since one may be a secret.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return hint.New("an argument is missing", "usage: "+cmd.UseLine())
		case len(args) > most:
			return hint.New("there are too many arguments",
				"usage: "+cmd.UseLine()+"; put quotes around a value with spaces")
		}
		return nil
	}
}

// firstOf returns the first argument, or "" if there is none.
func firstOf(args []string) string {
	if len(args) == 0 {
		return ""
	}
	return args[0]
}

// noSubcommand refuses the arguments of a command that only holds others. Any that
// reach it name none of them.
func noSubcommand(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return hint.Unknown("command", args[0], commandNames(cmd))
	}
	return nil
}

func commandNames(parent *cobra.Command) []string {
	var names []string
	for _, cmd := range parent.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	return names
}

func flagError(cmd *cobra.Command, err error) error {
	// Package pflag quotes an unknown shorthand with all that follows it, which may be a secret.
	problem, _, _ := strings.Cut(err.Error(), " in -")
	return hint.New(problem, `"`+cmd.CommandPath()+` --help" lists the flags`)
}

// withBareSwitches makes the help list a switch as --json, where package pflag would
// write --json[=true|false].
func withBareSwitches(usage func(*cobra.Command) error) func(*cobra.Command) error {
	return func(cmd *cobra.Command) error {
		cmd.LocalFlags().VisitAll(makeBare)
		cmd.InheritedFlags().VisitAll(makeBare)
		return usage(cmd)
	}
}

// A bareSwitch hides the method IsBoolFlag, by which pflag knows a switch.
type bareSwitch struct{ pflag.Value }

func makeBare(flag *pflag.Flag) {
	if flag.Value.Type() == "bool" {
		flag.Value = bareSwitch{flag.Value}
	}
}
