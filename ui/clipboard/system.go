package clipboard

import (
	"errors"
	"os"
	"time"

	system "github.com/atotto/clipboard"
)

// patience is how long the system's helper program may take.
const patience = 2 * time.Second

// A Board holds a text. It may be slow or absent, so it is only used off the update loop.
type Board interface {
	Read() (string, error)
	Write(text string) error
}

// System is the operating system's clipboard.
type System struct{}

// Read returns the clipboard's text.
func (System) Read() (string, error) { return locally(system.ReadAll) }

// Write replaces the clipboard's text.
func (System) Write(text string) error {
	_, err := locally(func() (string, error) { return "", system.WriteAll(text) })
	return err
}

// locally gives up where the clipboard is another machine's, or its helper hangs.
func locally(use func() (string, error)) (string, error) {
	if os.Getenv("SSH_CONNECTION") != "" || os.Getenv("SSH_TTY") != "" {
		return "", errors.New("the session is remote")
	}

	type result struct {
		text string
		err  error
	}
	finished := make(chan result, 1)
	go func() {
		text, err := use()
		finished <- result{text: text, err: err}
	}()

	select {
	case r := <-finished:
		return r.text, r.err
	case <-time.After(patience):
		return "", errors.New("the clipboard did not answer")
	}
}
