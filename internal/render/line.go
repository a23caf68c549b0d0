// Package render lays out traces, diagnoses and comparisons as lines of styled
// text, for the workbench and the command line alike. Text enters a [Line] only
// through [Say] and [Data], so nothing in a message can reach the terminal raw.
package render

import (
	"slices"
	"strings"

	"sigscope/internal/glyph"
)

// A Run is drawable text in one tone.
type Run struct {
	Text string
	Tone Tone
}

// A Line is a row of runs.
type Line []Run

// Say returns prose as a line.
func Say(tone Tone, text string) Line { return Line{{glyph.Safe(text), tone}} }

// Data returns a value as a line, with its symbols and edge spaces standing out.
func Data(tone Tone, text string) Line {
	inner := strings.TrimLeft(text, " ")
	line := edge(len(text) - len(inner))
	text = strings.TrimRight(inner, " ")
	after := edge(len(inner) - len(text))
	start := 0
	for at := 0; at < len(text); {
		g := glyph.Next(text[at:])
		if g.Symbol {
			line, start = append(line, Run{text[start:at], tone}, Run{g.Text, Symbol}), at+g.Size
		}
		at += g.Size
	}
	return slices.Concat(line, Line{{text[start:], tone}}, after)
}

func edge(spaces int) Line {
	if spaces == 0 {
		return nil
	}
	return Line{{strings.Repeat(glyph.Space, spaces), Symbol}}
}

// Gap returns n spaces.
func Gap(n int) Line { return Line{{strings.Repeat(" ", max(n, 0)), Plain}} }

// Join puts lines end to end.
func Join(lines ...Line) Line { return slices.Concat(lines...) }

// Width returns the cells that the line takes.
func (l Line) Width() int {
	width := 0
	for _, run := range l {
		width += glyph.Width(run.Text)
	}
	return width
}

// String returns the line without its tones.
func (l Line) String() string {
	var b strings.Builder
	for _, run := range l {
		b.WriteString(run.Text)
	}
	return b.String()
}

// cut splits the line after width cells.
func (l Line) cut(width int) (head, tail Line) {
	for i, run := range l {
		fits, rest := glyph.Cut(run.Text, width)
		if rest != "" {
			return append(slices.Clip(l[:i]), Run{fits, run.Tone}), append(Line{{rest, run.Tone}}, l[i+1:]...)
		}
		width -= glyph.Width(fits)
	}
	return l, nil
}

// Clip shortens the line to width cells, ending in an ellipsis if it was longer.
func (l Line) Clip(width int) Line {
	if width < 1 {
		return nil
	}
	if _, tail := l.cut(width); tail == nil {
		return l
	}
	head, _ := l.cut(width - 1)
	return append(head, Run{"…", Faint})
}

// Fit clips or pads the line to exactly width cells.
func (l Line) Fit(width int) Line {
	l = l.Clip(width)
	return Join(l, Gap(width-l.Width()))
}

// Spread puts one line at each end of width cells. The left gives way.
func Spread(left, right Line, width int) Line {
	right = right.Clip(width)
	room := width - right.Width()
	return Join(left.Clip(room-1).Fit(room), right)
}
