//go:build unix

package paste

import (
	"errors"
	"time"

	"golang.org/x/sys/unix"
)

// ready uses select, since poll does not work on a terminal in macOS.
func (t terminal) ready(wait time.Duration) (bool, error) {
	descriptor := int(t.file.Fd())
	deadline := time.Now().Add(wait)
	for {
		var readable unix.FdSet
		readable.Set(descriptor)
		left := unix.NsecToTimeval(max(time.Until(deadline), 0).Nanoseconds())
		count, err := unix.Select(descriptor+1, &readable, nil, nil, &left)
		if !errors.Is(err, unix.EINTR) {
			return count > 0, err
		}
	}
}
