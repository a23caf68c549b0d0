package render

import (
	"strings"
	"unicode/utf8"

	"sigscope/engine"
	"sigscope/engine/diff"
	"sigscope/internal/glyph"
)

// Contrast draws two texts one above the other, around the part in which they differ.
func (p *Page) Contrast(firstLabel string, first engine.Text, secondLabel string, second engine.Text) {
	a := p.Secrets.HideText(first).Value
	b := p.Secrets.HideText(second).Value
	if a == b {
		p.Text(textIndent, Faint, "They differ only inside the secret.")
		return
	}

	start := commonStart(a, b)
	end := commonEnd(a[start:], b[start:])
	p.contrastRow(firstLabel, excerptOf(a, start, end), b[start:])
	p.contrastRow(secondLabel, excerptOf(b, start, end), a[start:])
}

// commonStart returns the size of the whole characters with which both texts start.
func commonStart(a, b string) int {
	size := diff.FirstDifference(a, b)
	for size > 0 && splitsEither(a, b, size) {
		size--
	}
	return size
}

// commonEnd returns the size of the whole characters with which both texts end.
func commonEnd(a, b string) int {
	size := 0
	for size < min(len(a), len(b)) && a[len(a)-1-size] == b[len(b)-1-size] {
		size++
	}
	for size > 0 && splitsCharacter(a, len(a)-size) {
		size--
	}
	return size
}

func splitsEither(a, b string, offset int) bool {
	return splitsCharacter(a, offset) || splitsCharacter(b, offset)
}

func splitsCharacter(text string, offset int) bool {
	return offset < len(text) && !utf8.RuneStart(text[offset])
}

// An excerpt is a text of which a part differs from another.
type excerpt struct {
	text     string
	from, to int // the part that differs
}

// excerptOf takes the sizes of the start and the end that do not differ.
func excerptOf(text string, start, end int) excerpt {
	return excerpt{text: text, from: start, to: len(text) - end}
}

// contrastRow draws one side. It needs the other side from the difference on, so that
// both get the same context and their differences line up.
func (p *Page) contrastRow(label string, side excerpt, otherRest string) {
	lead := Say(Faint, "  "+label+" ")
	room := p.Width - lead.Width()
	ownWidth := glyph.Width(enoughFor(room, side.text[side.from:]))
	otherWidth := glyph.Width(enoughFor(room, otherRest))
	spare := room - glyph.Width(ellipsis) - max(ownWidth, otherWidth)
	context := max(spare, room/3)
	p.Add(lead, side.line(context, room))
}

// line shows some bytes of context before the difference, and then what fits.
func (e excerpt) line(context, width int) Line {
	changed := enoughFor(width, e.text[e.from:e.to])
	marked := Say(Marked, strings.ReplaceAll(changed, " ", glyph.Space))
	if e.from == e.to {
		marked = Say(Marked, "‸") // where the other text has more
	}
	before := lastBytes(e.text[:e.from], context)
	after := Say(Value, enoughFor(width, e.text[e.to:]))
	return Join(before, marked, after).Clip(width)
}

// lastBytes shows about so many bytes from the end of a text, after an ellipsis.
func lastBytes(text string, count int) Line {
	from := len(text) - count
	if from <= 1 { // an ellipsis in place of one byte would save nothing
		return Say(Value, text)
	}
	for !utf8.RuneStart(text[from]) && from < len(text)-1 {
		from++
	}
	return Join(Say(Faint, ellipsis), Say(Value, text[from:]))
}

// enoughFor returns as much of a text as could be drawn in some cells.
func enoughFor(cells int, text string) string {
	return firstBytes(text, bytesPerCell*cells)
}

// Pointer draws the line of a text that holds an offset, with a mark under it. It draws
// nothing if that would show a secret.
func (p *Page) Pointer(text string, offset int) {
	before, after := lineAround(text, offset)
	if line := before + after; p.Secrets.Hide(line) != line {
		return
	}
	furthest := p.Width * 2 / 3
	for glyph.Width(before) > furthest {
		before = before[glyph.Next(before).Size:]
	}
	p.addClipped(Gap(textIndent), Say(Value, before+after))
	p.Add(Gap(textIndent+glyph.Width(before)), Say(Bad, "^"))
}

// lineAround returns the parts of a line on either side of an offset.
func lineAround(text string, offset int) (before, after string) {
	const reach = 256 // bytes, since a whole message may be one line
	before = text[max(0, offset-reach):offset]
	lineStart := strings.LastIndexAny(before, "\r\n") + 1
	before = strings.ToValidUTF8(before[lineStart:], "?")
	after, _, _ = strings.Cut(firstBytes(text[offset:], reach), "\n")
	return before, after
}
