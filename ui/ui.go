// Package ui is the workbench, a Bubble Tea program. It serves the command line, and is
// not part of the supported API.
//
// The root model here only routes. Its parts are packages that own their state, and
// that cannot import it:
//
//   - pane has the panes, and desk their list, their layout and the focus.
//   - screen has what covers the panes: pickers, the help, the tour and so on.
//   - live evaluates each edit and runs searches, watch follows a profile's file, and
//     clipboard copies and pastes, all in the background.
//   - status is the first and the last row, and keymap the keys that work everywhere.
//
// A part is handed values, such as the latest outcome, and asks for things by returning
// typed messages. The root routes those at once and in order, not as commands, so that
// no keystroke gets in between: a copy that follows an edit always knows of the edit.
package ui

import (
	"errors"
	"io"
	"os"
	"runtime"

	tea "charm.land/bubbletea/v2"

	"sigscope/job"
	"sigscope/profiles"
	"sigscope/samples"
)

// Options are what the workbench starts with.
type Options struct {
	Job      job.Job
	Sample   *samples.Sample // that the job came from, if any
	Reveal   bool
	Profiles *profiles.Library
	Samples  samples.Library
}

// Run shows the workbench until the user quits. Bubble Tea restores the terminal
// on every exit, a panic or a signal included.
func Run(options Options, keyboard *os.File, screen io.Writer) error {
	m := newModel(options)
	defer m.search.Stop()

	var input io.Reader = keyboard
	if runtime.GOOS != "windows" { // there, input is console events and not bytes
		m.tap.File = keyboard
		input = m.tap
	}

	_, err := tea.NewProgram(m, tea.WithInput(input), tea.WithOutput(screen)).Run()
	if errors.Is(err, tea.ErrInterrupted) {
		return nil
	}
	return err
}
