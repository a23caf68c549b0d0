package ui

import (
	"bytes"
	"os"
	"sync"
)

const pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"

// A tap takes each bracketed paste out of the keyboard's stream, byte for byte.
// Bubble Tea would drop its escape sequences, its bytes that are not UTF-8 and
// each U+FFFD. The brackets stay in the stream, so that a paste keeps its place
// among the keys, and the model comes here for the content.
type tap struct {
	*os.File
	pasting bool
	held    []byte // the paste so far, or else the last few bytes, which may begin a bracket

	mutex  sync.Mutex
	pastes []string
}

func (t *tap) Read(p []byte) (int, error) {
	chunk := make([]byte, max(len(p)-len(pasteEnd), 1)) // a bracket that was held may come out too
	n, err := t.File.Read(chunk)
	return copy(p, t.filter(chunk[:n])), err
}

func (t *tap) filter(chunk []byte) (passed []byte) {
	for _, c := range chunk {
		switch t.held = append(t.held, c); {
		case !t.pasting:
			if passed = append(passed, c); bytes.HasSuffix(t.held, []byte(pasteStart)) {
				t.pasting, t.held = true, nil
			}
			t.held = t.held[max(0, len(t.held)-len(pasteStart)):]
		case c == '~' && bytes.HasSuffix(t.held, []byte(pasteEnd)):
			t.mutex.Lock()
			t.pastes = append(t.pastes, string(t.held[:len(t.held)-len(pasteEnd)]))
			t.mutex.Unlock()
			t.pasting, t.held, passed = false, nil, append(passed, pasteEnd...)
		}
	}
	return passed
}

// take returns the oldest paste or, if the tap saw none, what Bubble Tea made of it.
func (t *tap) take(decoded string) string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.pastes) == 0 {
		return decoded
	}
	text := t.pastes[0]
	t.pastes[0], t.pastes = "", t.pastes[1:]
	return text
}
