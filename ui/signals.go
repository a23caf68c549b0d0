package ui

import (
	"io"
	"os"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"

	"sigscope/ui/keymap"
	"sigscope/ui/status"
)

// Bubble Tea knows only the first two of these, and the rest would leave the terminal broken.
var endingSignals = []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT}

// signals turns the process's signals into messages while the workbench has the terminal.
type signals chan os.Signal

func (s signals) listen() {
	signal.Notify(s, endingSignals...)
	listenForStop(s)
}

// forward sends the message for each signal, until done is closed.
func (s signals) forward(send func(tea.Msg), done <-chan struct{}) {
	for {
		select {
		case <-done:
			return
		case received := <-s:
			send(actionOf(received))
		}
	}
}

func actionOf(received os.Signal) keymap.Action {
	if isStop(received) {
		return keymap.Suspend
	}
	return keymap.Quit
}

// suspend gives the terminal back to the shell. [tea.Suspend] would not do: it stops by
// SIGTSTP, which never stops a Go program again once that has caught it.
func (m *model) suspend() tea.Cmd {
	if !hasJobControl() {
		return m.route(status.Note("There is no shell to suspend to. To undo, press alt+u."))
	}
	if m.suspending {
		return nil
	}
	m.suspending = true
	return tea.Exec(suspension{signals: m.signals}, func(err error) tea.Msg { return resumed{err: err} })
}

// resumed says that a suspension is over.
type resumed struct{ err error }

func (m *model) resume(msg resumed) tea.Cmd {
	m.suspending = false
	if msg.err != nil {
		return m.route(status.Complain(msg.err))
	}
	return m.route(status.Note("Resumed. ctrl+z suspends; to undo, press alt+u."))
}

// A suspension is what Bubble Tea runs while it has let go of the terminal.
type suspension struct{ signals signals }

// Run returns when the job is continued. Until then there is nothing to restore, so an
// ending signal takes its usual course, and "kill %1" works.
func (s suspension) Run() error {
	signal.Stop(s.signals)
	defer s.signals.listen()
	return stopJob()
}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}
