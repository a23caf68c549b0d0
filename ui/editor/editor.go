// Package editor is a small text editor that keeps every byte.
//
// Bubbles' textarea turns tabs into spaces and CRLF into two line feeds, drops
// control characters and slows down with size. Any of those would change a
// signature or hide why it is wrong. This one holds a string, and lays out only
// the rows that are in view.
package editor

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"sigscope/internal/glyph"
)

// An Editor is a text with a cursor and a history. The zero value is empty.
type Editor struct {
	text   string
	cursor int // a byte offset
	column int // that moving up or down aims for, plus one; 0 if there is none

	undo, redo []edit
	typing     bool // the last edit was typed, and the next may join it

	width, height int
	top           int // the offset of the first row in view
}

// An edit replaces removed with inserted.
type edit struct {
	at                int
	removed, inserted string
}

// New returns an editor that holds text, with the cursor at its end and its start in view.
func New(text string) *Editor { return &Editor{text: text, cursor: len(text)} }

// Text returns the bytes.
func (e *Editor) Text() string { return e.text }

// Insert puts text at the cursor, as one step of the history.
func (e *Editor) Insert(text string) { e.replace(e.cursor, e.cursor, text) }

// Replace changes the whole text, as one step of the history.
func (e *Editor) Replace(text string) {
	e.replace(0, len(e.text), text)
	e.top = 0
}

// typeText is Insert, except that the letters of a word are undone together.
func (e *Editor) typeText(text string) {
	joins := e.typing && strings.TrimSpace(text) != ""
	if e.Insert(text); joins {
		last := len(e.undo) - 1
		e.undo[last-1].inserted += text
		e.undo = e.undo[:last]
	}
	e.typing = true
}

func (e *Editor) replace(from, to int, text string) {
	if from == to && text == "" {
		return
	}
	// A clone, so that the history does not keep each version of a large text alive.
	change := edit{from, strings.Clone(e.text[from:to]), text}
	e.undo, e.redo = append(e.undo, change), nil
	e.apply(change)
}

func (e *Editor) apply(change edit) {
	e.text = e.text[:change.at] + change.inserted + e.text[change.at+len(change.removed):]
	e.top = min(e.top, change.at)
	e.moveTo(change.at + len(change.inserted))
}

// rewind takes back the last edit of one history, and adds that to the other.
func (e *Editor) rewind(from, to *[]edit) {
	if n := len(*from) - 1; n >= 0 {
		back := edit{(*from)[n].at, (*from)[n].inserted, (*from)[n].removed}
		*from, *to = (*from)[:n], append(*to, back)
		e.apply(back)
	}
}

func (e *Editor) moveTo(offset int) {
	e.cursor, e.column, e.typing = offset, 0, false
	e.Show(offset)
}

func (e *Editor) next(offset int) int {
	if offset == len(e.text) {
		return offset
	}
	return offset + glyph.Next(e.text[offset:]).Size
}

// previous walks forwards from a little way back, since glyphs are read that way.
func (e *Editor) previous(offset int) int {
	const longestGlyph = 32
	at := e.runeStart(max(0, offset-longestGlyph))
	for e.next(at) < offset {
		at = e.next(at)
	}
	return at
}

func (e *Editor) runeStart(offset int) int {
	for back := 0; back < utf8.UTFMax && offset-back >= 0; back++ {
		if offset-back == len(e.text) || utf8.RuneStart(e.text[offset-back]) {
			return offset - back
		}
	}
	return offset
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_'
}
func between(r rune) bool { return !inWord(r) }

func (e *Editor) nextWord() int {
	return len(e.text) - len(strings.TrimLeftFunc(strings.TrimLeftFunc(e.text[e.cursor:], between), inWord))
}

func (e *Editor) previousWord() int {
	return len(strings.TrimRightFunc(strings.TrimRightFunc(e.text[:e.cursor], between), inWord))
}

func (e *Editor) lineStart() int { return strings.LastIndexByte(e.text[:e.cursor], '\n') + 1 }

func (e *Editor) lineEnd() int {
	if i := strings.IndexByte(e.text[e.cursor:], '\n'); i >= 0 {
		return e.cursor + i
	}
	return len(e.text)
}
