package paste

import (
	"time"

	"sigscope/internal/lazy"
)

const (
	// burstGap is the longest pause within one write of the terminal's. No hand is so quick.
	burstGap = 3 * time.Millisecond
	// escapeGap tells the escape key from the start of a sequence, as in Bubble Tea.
	escapeGap = 50 * time.Millisecond
	// patience is how long a paste may pause before what has come of it is shown.
	patience = time.Second

	// burstSize is half of what Bubble Tea reads at once. Keys that did not fit in that
	// would wait for the next keystroke.
	burstSize       = 2048
	longestSequence = 32
)

var unfinishedSequence = lazy.Regexp(`(?s)\x1b(?:O|\[[0-?]*[ -/]*|\[M.{0,2})?$`)

// A stream cuts the keyboard's bytes into bursts, by the pauses between them.
type stream struct {
	keyboard keyboard
	err      error // once set, the stream is silent
	buffer   [burstSize]byte
}

// read returns up to size bytes, or "" if none come within the wait.
func (s *stream) read(size int, wait time.Duration) string {
	if s.err != nil {
		return ""
	}
	n, err := s.keyboard.read(s.buffer[:size], wait)
	s.err = err
	return string(s.buffer[:n])
}

// burst waits for a first byte, and returns all that follows it with no pause as long as the gap.
func (s *stream) burst(wait, gap time.Duration) string {
	burst := s.read(burstSize, wait)
	for burst != "" && len(burst) < burstSize {
		more := s.read(burstSize-len(burst), gap)
		if more == "" {
			break
		}
		burst += more
	}
	return burst
}

// complete reads on to the end of an escape sequence that a burst stops in.
func (s *stream) complete(burst string) string {
	for range longestSequence {
		begun := unfinishedSequence().FindString(burst[max(0, len(burst)-longestSequence):])
		if begun == "" {
			break
		}
		wait := escapeGap
		if len(begun) > len("\x1b[") { // which no key sends by itself
			wait = patience
		}
		more := s.read(1, wait)
		if more == "" {
			break
		}
		burst += more
	}
	return burst
}
