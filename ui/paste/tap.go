// Package paste gets back the bytes that the user pasted. It serves the workbench, and
// is not part of the supported API.
//
// Two things change a paste on its way. Bubble Tea drops some bytes, so a [Tap] takes
// each paste before that. The terminal may send CR for each line end, which
// [RestoreLineEnds] undoes as far as it can be known.
package paste

import (
	"bytes"
	"os"
	"sync"
)

// The brackets that a terminal puts around a paste.
const (
	opening = "\x1b[200~"
	closing = "\x1b[201~"
)

// A Tap takes each bracketed paste out of the keyboard's stream, byte for byte.
// Bubble Tea would drop its escape sequences, its bytes that are not UTF-8 and
// each U+FFFD. The brackets stay in the stream, so that a paste keeps its place
// among the keys, and the model comes here for the content.
type Tap struct {
	*os.File // embedded, since Bubble Tea needs the rest of it for raw mode
	pasting  bool
	held     []byte // the paste so far, or else the last few bytes, which may begin a bracket

	mutex  sync.Mutex
	pastes []string
}

// Read reads the keyboard, without the content of the pastes.
func (t *Tap) Read(p []byte) (int, error) {
	chunk := make([]byte, max(len(p)-len(closing), 1)) // a bracket that was held may come out too
	n, err := t.File.Read(chunk)
	return copy(p, t.filter(chunk[:n])), err
}

func (t *Tap) filter(chunk []byte) (passed []byte) {
	for _, c := range chunk {
		t.held = append(t.held, c)
		switch {
		case !t.pasting:
			passed = append(passed, c)
			t.lookForOpening()
		case c == '~' && bytes.HasSuffix(t.held, []byte(closing)):
			passed = append(passed, closing...)
			t.endPaste()
		}
	}
	return passed
}

func (t *Tap) lookForOpening() {
	if bytes.HasSuffix(t.held, []byte(opening)) {
		t.pasting = true
		t.held = nil
		return
	}
	t.held = t.held[max(0, len(t.held)-len(opening)):]
}

func (t *Tap) endPaste() {
	text := string(t.held[:len(t.held)-len(closing)])
	t.pasting = false
	t.held = nil

	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.pastes = append(t.pastes, text)
}

// Take returns the oldest paste or, if the tap saw none, what Bubble Tea made of it.
func (t *Tap) Take(decoded string) string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.pastes) == 0 {
		return decoded
	}
	text := t.pastes[0]
	t.pastes[0] = "" // or the array would keep it alive
	t.pastes = t.pastes[1:]
	return text
}
