package render

import (
	"strings"

	"sigscope/engine"
	"sigscope/internal/glyph"
)

// A Page collects lines.
type Page struct {
	Width   int
	Secrets engine.Secrets // nil reveals them
	Detail
	Lines []Line
}

// Detail says how much of a trace a page shows.
type Detail struct {
	Why       bool // the sentence of each step
	MaxParams int
	MaxRows   int  // of one value; 0 leaves values unwrapped, so that they can be selected
	Spaced    bool // a blank line between the parts
}

func (d Detail) wraps() bool { return d.MaxRows != 0 }

const (
	textIndent  = 2 // of a sentence under its heading or label
	valueIndent = 4 // of what a step gives

	minRoom  = 8       // cells for text on a row, however narrow the page
	maxProse = 4 << 10 // bytes of one paragraph
)

// Add appends a line as it is.
func (p *Page) Add(parts ...Line) {
	p.Lines = append(p.Lines, Join(parts...))
}

// Break ends a part, with a blank line if there is room for those.
func (p *Page) Break() {
	endsInText := len(p.Lines) > 0 && p.Lines[len(p.Lines)-1] != nil
	if p.Spaced && endsInText {
		p.Lines = append(p.Lines, nil)
	}
}

// Prose wraps a text between words. The lead stands before its first line, and
// the others hang by indent.
func (p *Page) Prose(indent int, lead Line, tone Tone, text string) {
	text = p.Secrets.Hide(text)
	rest := glyph.Safe(firstBytes(text, maxProse))
	if len(text) > maxProse {
		rest += ellipsis
	}

	for {
		var row string
		row, rest = cutBetweenWords(rest, p.roomAfter(lead))
		p.Add(lead, Line{{Text: row, Tone: tone}})
		if rest == "" {
			return
		}
		lead = Gap(indent)
	}
}

// cutBetweenWords splits a text at its last space within width cells. A word that is
// longer than that is split itself.
func cutBetweenWords(text string, width int) (row, rest string) {
	row, rest = glyph.Cut(text, width)
	if rest == "" {
		return row, ""
	}
	// A space just past the row will do too, since it is not drawn.
	space := strings.LastIndex(text[:len(row)+1], " ")
	if space <= 0 {
		return row, rest
	}
	return text[:space], text[space+1:]
}

// Text is [Page.Prose] without a lead.
func (p *Page) Text(indent int, tone Tone, text string) {
	p.Prose(indent, Gap(indent), tone, text)
}

// Labelled is [Page.Prose] after a word such as "Fix:".
func (p *Page) Labelled(labelTone Tone, label string, text string) {
	p.Prose(textIndent, Say(labelTone, label+" "), Plain, text)
}

// Notes draws warnings, and ends the part.
func (p *Page) Notes(notes []string) {
	for _, note := range notes {
		p.Labelled(Warning, "Note:", note)
	}
	p.Break()
}

// Cautions draws what qualifies a match, and ends the part.
func (p *Page) Cautions(cautions []string) {
	for _, caution := range cautions {
		p.Labelled(Warning, "Caution:", caution)
	}
	p.Break()
}

// Value wraps a line anywhere, to at most MaxRows rows, after a lead.
func (p *Page) Value(lead, value Line) {
	if !p.wraps() {
		p.Add(lead, value)
		return
	}

	indent := min(lead.Width(), p.Width/2)
	for row := 1; ; row++ {
		room := p.roomAfter(lead)
		head, tail := value.cut(room)
		if tail == nil || row == p.MaxRows {
			p.Add(lead, value.Clip(room))
			return
		}
		p.Add(lead, head)
		lead = Gap(indent)
		value = tail
	}
}

// Document draws a text whose lines are meant as lines.
func (p *Page) Document(text string) {
	for line := range strings.SplitSeq(p.Secrets.Hide(text), "\n") {
		p.Value(nil, Say(Value, line))
	}
}

// addClipped appends a line that gets one row, however long it is.
func (p *Page) addClipped(parts ...Line) {
	p.Add(Join(parts...).Clip(p.Width))
}

func (p *Page) roomAfter(lead Line) int {
	return max(p.Width-lead.Width(), minRoom)
}

// firstBytes bounds the work on a long text. It may cut a character in two.
func firstBytes(text string, count int) string {
	return text[:min(len(text), count)]
}
