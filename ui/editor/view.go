package editor

import (
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine"
	"sigscope/internal/glyph"
	"sigscope/internal/render"
)

// A Range is some bytes of the text.
type Range struct{ Start, End int }

func within(ranges []Range, offset int) bool {
	return slices.ContainsFunc(ranges, func(r Range) bool { return r.Start <= offset && offset < r.End })
}

// A View is the rows in view.
type View struct {
	Lines        []render.Line
	X, Y         int  // of the cursor; Y is -1 if it is out of view
	Above, Below bool // there is more text that way
}

// View draws the rows in view, with the secrets masked and some ranges marked.
func (e *Editor) View(secrets engine.Secrets, marks []Range) View {
	v := View{Y: -1, Above: e.top > 0}
	hidden := e.secretsInView(secrets)
	start := e.top
	for len(v.Lines) < e.height && start <= len(e.text) {
		end := e.rowEnd(start)
		if start <= e.cursor && e.cursor < end {
			v.X = glyph.Width(e.text[start:e.cursor])
			v.Y = len(v.Lines)
		}
		v.Lines = append(v.Lines, e.drawRow(start, end, hidden, marks))
		start = end
	}
	v.Below = start < len(e.text)
	return v
}

// secretsInView finds the secrets that could reach into the view.
func (e *Editor) secretsInView(secrets engine.Secrets) []Range {
	viewEnd := e.top + utf8.UTFMax*e.width*e.height
	var found []Range
	for _, secret := range secrets {
		tooShortToLookFor := secrets.Hide(secret) == secret
		if tooShortToLookFor {
			continue
		}
		from := max(0, e.top-len(secret))
		to := min(len(e.text), viewEnd+len(secret))
		found = append(found, e.occurrences(secret, from, to)...)
	}
	return found
}

func (e *Editor) occurrences(part string, from, to int) []Range {
	var found []Range
	for {
		i := strings.Index(e.text[from:to], part)
		if i < 0 {
			return found
		}
		start := from + i
		from = start + len(part)
		found = append(found, Range{Start: start, End: from})
	}
}

func (e *Editor) drawRow(start, end int, hidden, marks []Range) render.Line {
	stop := min(end, len(e.text))
	// Indentation is plain to see. Spaces are not at the end of a line or the start of the text.
	leadingEnd := e.leadingSpacesEnd(stop)
	trailingStart := e.trailingSpacesStart(start, stop)

	var line render.Line
	for at := start; at < stop; {
		g := glyph.Next(e.text[at:stop])
		atEdge := at < leadingEnd || at >= trailingStart
		marked := within(marks, at)

		run := render.Run{Text: g.Text, Tone: render.Plain}
		switch {
		case within(hidden, at):
			run = render.Run{Text: strings.Repeat("•", g.Width), Tone: render.Symbol}
		case e.isUndrawnLineFeed(at) && !marked:
			run.Text = ""
		case e.text[at] == ' ' && atEdge:
			run = render.Run{Text: glyph.Space, Tone: render.Symbol}
		case g.Symbol:
			run.Tone = render.Symbol
		}
		if marked {
			run.Tone = render.Marked
		}
		line = extend(line, run)
		at += g.Size
	}

	endOfTextIsMarked := end > stop && within(marks, stop)
	if endOfTextIsMarked {
		line = append(line, render.Run{Text: " ", Tone: render.Marked})
	}
	return line
}

// leadingSpacesEnd returns the end of the spaces that begin the text, up to stop.
func (e *Editor) leadingSpacesEnd(stop int) int {
	head := e.text[:min(stop, segment)]
	return len(head) - len(strings.TrimLeft(head, " "))
}

// trailingSpacesStart returns the start of the white space in a row that ends its
// line. It is stop if the line goes on.
func (e *Editor) trailingSpacesStart(start, stop int) int {
	const lookAhead = 256
	row := e.text[start:stop]
	following := e.text[stop:min(stop+lookAhead, len(e.text))]
	endsLine := strings.HasSuffix(row, "\n") || strings.Trim(firstLine(following), " \r") == ""
	if !endsLine {
		return stop
	}
	return start + len(strings.TrimRight(row, " \r\n"))
}

// extend adds a run to a line, as part of the last run if it has the same tone.
func extend(line render.Line, run render.Run) render.Line {
	last := len(line) - 1
	if last < 0 || line[last].Tone != run.Tone {
		return append(line, run)
	}
	line[last].Text += run.Text
	return line
}
