package paste

import (
	"os"
	"time"
)

// A keyboard gives bytes and tells the time, so that a test can make up both.
type keyboard interface {
	// read returns no bytes if none come within the wait.
	read(p []byte, wait time.Duration) (int, error)
	now() time.Time
}

// A terminal is the real [keyboard].
type terminal struct{ file *os.File }

func (t terminal) read(p []byte, wait time.Duration) (int, error) {
	ready, err := t.ready(wait)
	if !ready {
		return 0, err
	}
	return t.file.Read(p)
}

func (terminal) now() time.Time { return time.Now() }
