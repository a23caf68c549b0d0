package render

import (
	"strings"

	"sigscope/engine"
	"sigscope/internal/glyph"
	"sigscope/internal/prose"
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

// maxShown is how many bytes of one value are laid out at most.
const maxShown = 64 << 10

// Add appends a line as it is.
func (p *Page) Add(parts ...Line) { p.Lines = append(p.Lines, Join(parts...)) }

// Break ends a part, with a blank line if there is room for those.
func (p *Page) Break() {
	if p.Spaced && len(p.Lines) > 0 && p.Lines[len(p.Lines)-1] != nil {
		p.Lines = append(p.Lines, nil)
	}
}

// Prose wraps a text between words. The lead stands before its first line, and
// the others hang by indent.
func (p *Page) Prose(indent int, lead Line, tone Tone, text string) {
	const longest = 4 << 10
	text = p.Secrets.Hide(text)
	text = glyph.Safe(text[:min(len(text), longest)]) + prose.If(len(text) > longest, "…")
	for line := lead; ; line = Gap(indent) {
		head, tail := glyph.Cut(text, max(p.Width-line.Width(), 8))
		if space := strings.LastIndex(text[:min(len(head)+1, len(text))], " "); tail != "" && space > 0 {
			head, tail = text[:space], text[space+1:]
		}
		if p.Add(line, Line{{head, tone}}); tail == "" {
			return
		}
		text = tail
	}
}

// Text is Prose without a lead.
func (p *Page) Text(indent int, tone Tone, text string) { p.Prose(indent, Gap(indent), tone, text) }

// Labelled is Prose after a word such as "Fix:".
func (p *Page) Labelled(labelTone Tone, label string, text string) {
	p.Prose(2, Say(labelTone, label+" "), Plain, text)
}

// Value wraps a line anywhere, to at most MaxRows rows, after a lead.
func (p *Page) Value(lead, value Line) {
	if p.MaxRows == 0 {
		p.Add(lead, value)
		return
	}
	indent := min(lead.Width(), p.Width/2)
	for row := 1; ; row, lead = row+1, Gap(indent) {
		room := max(p.Width-lead.Width(), 8)
		head, tail := value.cut(room)
		if tail == nil || row == p.MaxRows {
			p.Add(lead, value.Clip(room))
			return
		}
		p.Add(lead, head)
		value = tail
	}
}

// room returns how many bytes of a value could be shown, at four to a cell.
func (p *Page) room() int {
	if p.MaxRows == 0 {
		return maxShown
	}
	return min(maxShown, 4*p.MaxRows*p.Width)
}

// data is [Data] for as much of a value as could be shown, with secrets hidden.
func (p *Page) data(tone Tone, value string) Line {
	if value = p.Secrets.Hide(value); len(value) > p.room() {
		return Join(Data(tone, value[:p.room()]), p.more(len(value)-p.room()))
	}
	return Data(tone, value)
}

func (p *Page) more(bytes int) Line { return Say(Faint, "… and "+prose.Count(bytes, "more byte")) }

func (p *Page) spans(text engine.Text) Line {
	if text.Spans == nil {
		return p.data(Value, text.Value)
	}
	var line Line
	for _, s := range text.Spans {
		piece := text.Of(s)
		name, value, named := strings.Cut(piece, "=")
		switch {
		case s.Start > p.room():
			return Join(line, p.more(len(text.Value)-s.Start))
		case s.Role == engine.Secret && p.Secrets != nil:
			line = append(line, Run{engine.Mask, Symbol})
		case s.Role == engine.Missing:
			line = append(line, Say(Warning, piece)...)
		case s.Role == engine.Literal:
			line = append(line, Data(Faint, piece)...)
		case s.Role == engine.Pair && named && strings.HasSuffix(s.Label, name):
			line = append(append(append(line, p.data(Name, name)...), Run{"=", Faint}), p.data(Value, value)...)
		default:
			line = append(line, p.data(Value, piece)...)
		}
	}
	return line
}

// Document draws a text whose lines are meant as lines.
func (p *Page) Document(text string) {
	for line := range strings.SplitSeq(p.Secrets.Hide(text), "\n") {
		p.Value(nil, Say(Value, line))
	}
}

// Spans draws a string with its parts told apart.
func (p *Page) Spans(text engine.Text) { p.Value(nil, p.spans(text)) }
