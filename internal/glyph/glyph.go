// Package glyph decides how bytes are drawn. Whatever could not be seen, or could
// command the terminal, becomes a visible symbol.
package glyph

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/displaywidth"
)

// A Glyph is what the cursor steps over: a character with its combining marks.
type Glyph struct {
	Text   string // to draw
	Size   int    // in bytes of the source
	Width  int    // in cells
	Symbol bool   // Text stands for the source, and is not it
}

// Space stands for a space at the edge of a value or a line.
const Space = "·"

// maxMarks bounds the combining marks on one character; any more are shown apart.
const maxMarks = 4

// Next returns the first glyph of s, which must not be empty.
func Next(s string) Glyph {
	if c := s[0]; ' ' <= c && c <= '~' && (len(s) == 1 || s[1] < utf8.RuneSelf) {
		return Glyph{s[:1], 1, 1, false}
	}
	r, size := utf8.DecodeRuneInString(s)
	width := displaywidth.Rune(r)
	switch {
	case r == utf8.RuneError && size == 1:
		return symbol(fmt.Sprintf(`\x%02X`, s[0]), size)
	case r == '\t':
		return symbol("→", size)
	case r == '\n':
		return symbol("↵", size)
	case r < ' ':
		return symbol(string('␀'+r), size)
	case r == 0x7f:
		return symbol("␡", size)
	case !unicode.IsPrint(r) || width == 0 || isMark(r) || isInvisible(r):
		return symbol(fmt.Sprintf("‹%04X›", r), size)
	}
	for range maxMarks {
		mark, n := utf8.DecodeRuneInString(s[size:])
		if !isMark(mark) || isInvisible(mark) {
			break
		}
		size += n
	}
	return Glyph{s[:size], size, width, false}
}

func symbol(text string, size int) Glyph {
	return Glyph{text, size, utf8.RuneCountInString(text), true}
}

func isMark(r rune) bool { return r >= 0x300 && unicode.In(r, unicode.Mn, unicode.Me) }

// isInvisible covers what Unicode calls printable but draws as nothing.
func isInvisible(r rune) bool {
	return r >= 0x300 && (r == '\u2800' || unicode.In(r, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point))
}

// Safe returns s as it is drawn.
func Safe(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return s
	}
	var b strings.Builder
	for s != "" {
		g := Next(s)
		b.WriteString(g.Text)
		s = s[g.Size:]
	}
	return b.String()
}

// SafeLines is Safe for a text whose line feeds and tabs are meant as layout.
func SafeLines(s string) string {
	var b strings.Builder
	for s != "" {
		g := Next(s)
		if s[0] == '\n' || s[0] == '\t' {
			g.Text = s[:1]
		}
		b.WriteString(g.Text)
		s = s[g.Size:]
	}
	return b.String()
}

// Width returns the cells that s takes when drawn.
func Width(s string) int {
	width := 0
	for s != "" {
		g := Next(s)
		width, s = width+g.Width, s[g.Size:]
	}
	return width
}

// Cut splits s after as many glyphs as fit in width cells.
func Cut(s string, width int) (head, tail string) {
	end := 0
	for end < len(s) {
		g := Next(s[end:])
		if width -= g.Width; width < 0 {
			break
		}
		end += g.Size
	}
	return s[:end], s[end:]
}
