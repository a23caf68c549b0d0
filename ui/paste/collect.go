package paste

import (
	"bytes"
	"strings"
	"time"
)

// bareGap is the pause after which a paste without brackets is shown.
const bareGap = 50 * time.Millisecond

// bracketed collects a paste up to its end mark or a long pause, and returns what follows.
//
// A ctrl+c that comes by itself is text only if more of the paste follows it. It does
// not prolong the wait, or pressing it again and again would never quit.
func (s *sorter) bracketed(start string) string {
	text := []byte(s.torn + start)
	searched := 0
	interrupts := 0
	deadline := s.stream.keyboard.now().Add(patience)
	for {
		if i := bytes.Index(text[searched:], []byte(closing)); i >= 0 {
			end := searched + i
			s.deliver(string(text[:end]), false)
			return string(text[end+len(closing):])
		}
		searched = max(0, len(text)-len(closing))

		more := s.stream.read(burstSize, deadline.Sub(s.stream.keyboard.now()))
		if more == "" {
			s.giveUp(string(text[:len(text)-interrupts]))
			return strings.Repeat(interrupt, min(interrupts, 1))
		}
		text = append(text, more...)
		if strings.Trim(more, interrupt) == "" {
			interrupts += len(more)
			continue
		}
		interrupts = 0
		deadline = s.stream.keyboard.now().Add(patience)
	}
}

// giveUp delivers what has come of a paste, but for what may be the start of its end mark.
func (s *sorter) giveUp(text string) {
	end := strings.LastIndex(text, escape)
	if end < 0 || !strings.HasPrefix(closing, text[end:]) {
		end = len(text)
	}
	s.deliver(text[:end], true)
	s.torn = text[end:]
}

// bare collects a paste without brackets up to a pause or a key, and returns what follows.
func (s *sorter) bare(start string) string {
	var text strings.Builder
	more := start
	for more != "" {
		text.WriteString(more)
		more = s.stream.read(burstSize, burstGap)
		if more != "" {
			continue
		}
		more = s.stream.complete(s.stream.burst(bareGap, burstGap))
		if more != "" && endsBare(more) {
			break
		}
	}
	s.deliver(text.String(), false)
	s.wasBare = true
	return more
}

// endsBare reports whether a burst that closely follows a paste is something else.
func endsBare(burst string) bool {
	isText := withoutControls(burst) == burst
	return strings.Contains(burst, opening) || !isText && isLikelyKeys(burst)
}
