// Package paste gets back the bytes that the user pasted. It serves the workbench, and
// is not part of the supported API.
//
// Several things change a paste on its way. Bubble Tea drops some bytes, waits for ever
// for an end mark, and runs a paste without brackets as keys, so a [Tap] takes each
// paste before that. The terminal may send CR for each line end, which
// [RestoreLineEnds] undoes as far as it can be known.
package paste

import (
	"os"
	"sync"
)

// The brackets that a terminal puts around a paste.
const (
	opening = "\x1b[200~"
	closing = "\x1b[201~"
)

// A Piece is a paste, or as much of one as came before a pause.
type Piece struct {
	Text      string
	Continues bool // the piece before, with no key in between
	Unended   bool // its end mark has yet to come
}

// A Tap takes each paste out of the keyboard's stream, byte for byte. It leaves an
// empty pair of brackets, so that the paste keeps its place among the keys, and the
// model comes here for the content. The zero value has seen no paste.
type Tap struct {
	*os.File // embedded, since Bubble Tea needs the rest of it for raw mode

	reading sync.Mutex // after a suspension, Bubble Tea's new reader may overlap its old one
	sorter  sorter

	mutex  sync.Mutex
	pieces []Piece
}

// NewTap returns a tap on a terminal that sends bytes, which a Windows console does not.
func NewTap(file *os.File) *Tap {
	return &Tap{File: file, sorter: sorter{stream: stream{keyboard: terminal{file: file}}}}
}

// Read reads the keyboard, without the content of the pastes.
func (t *Tap) Read(p []byte) (int, error) {
	t.reading.Lock()
	defer t.reading.Unlock()
	if t.sorter.passed.Len() == 0 {
		t.keep(t.sorter.next())
	}
	if t.sorter.passed.Len() == 0 {
		return 0, t.sorter.stream.err
	}
	return t.sorter.passed.Read(p)
}

func (t *Tap) keep(pieces []Piece) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.pieces = append(t.pieces, pieces...)
}

// Take returns the oldest piece or, if the tap saw none, what Bubble Tea made of it.
func (t *Tap) Take(decoded string) Piece {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.pieces) == 0 {
		return Piece{Text: decoded}
	}
	piece := t.pieces[0]
	t.pieces[0] = Piece{} // or the array would keep its text alive
	t.pieces = t.pieces[1:]
	return piece
}
