package job

import (
	"io"
	"strings"

	"sigscope/engine/capture"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/profiles"
)

// Stream is [Job.Run] for a capture that may be too large to hold, up to [capture.MaxSize].
// If Job.Message is longer than [message.MaxSize], it is the start of the capture, and the
// rest is read from a reader. Where there are several signed messages, each is given to a
// function in its order, and not kept.
func (j Job) Stream(library *profiles.Library, mode Mode, rest io.Reader, each func(Entry)) Result {
	s := survey{job: j, library: library, ring: keys.Read(j.Key, j.KeyOptions), mode: mode, each: each}
	if j.isOneMessage() || !capture.IsLarge(j.Message) {
		return s.ofText()
	}
	return s.ofStream(io.MultiReader(strings.NewReader(j.Message), rest))
}

func (s survey) ofStream(source io.Reader) Result {
	batches := func(yield func(batch) bool) {
		for chunk, err := range capture.Chunks(source) {
			if !yield(batch{items: chunk.Find(), err: err}) {
				return
			}
		}
	}
	found := s.collect(batches, signedOnes)
	found.isBare = false // it cannot be read as one message
	switch {
	case found.count > 0 || found.err != nil:
		return s.conclude(found)
	case found.skipped > 0:
		return s.failure(s.errNoneSigned(found.skipped))
	}
	return s.failure(message.ErrTooLarge)
}
