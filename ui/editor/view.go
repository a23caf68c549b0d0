package editor

import (
	"slices"
	"strings"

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
	X, Y         int // of the cursor; Y is -1 if it is out of view
	Above, Below bool
}

// View draws the rows in view, with the secrets masked and some ranges marked.
func (e *Editor) View(secrets engine.Secrets, marks []Range) View {
	v := View{Y: -1, Above: e.top > 0}
	hidden := e.occurrences(secrets)
	start := e.top
	for ; len(v.Lines) < e.height && start <= len(e.text); start = e.rowEnd(start) {
		end := e.rowEnd(start)
		if start <= e.cursor && e.cursor < end {
			v.X, v.Y = glyph.Width(e.text[start:e.cursor]), len(v.Lines)
		}
		v.Lines = append(v.Lines, e.row(start, end, hidden, marks))
	}
	v.Below = start < len(e.text)
	return v
}

// occurrences finds the secrets that could reach into the view.
func (e *Editor) occurrences(secrets engine.Secrets) []Range {
	var found []Range
	for _, secret := range secrets {
		if secrets.Hide(secret) == secret { // too short to be looked for
			continue
		}
		end := min(len(e.text), e.top+4*e.width*e.height+len(secret))
		for at := max(0, e.top-len(secret)); ; {
			i := strings.Index(e.text[at:end], secret)
			if i < 0 {
				break
			}
			at += i + len(secret)
			found = append(found, Range{at - len(secret), at})
		}
	}
	return found
}

func (e *Editor) row(start, end int, hidden, marks []Range) render.Line {
	var line render.Line
	stop := min(end, len(e.text))
	// Indentation is plain to see. Spaces are not at the end of a line or the start of the text.
	trailing := stop
	if rest := e.text[stop:min(stop+256, len(e.text))]; strings.HasSuffix(e.text[start:stop], "\n") || strings.Trim(firstLine(rest), " \r") == "" {
		trailing = start + len(strings.TrimRight(e.text[start:stop], " \r\n"))
	}
	head := e.text[:min(stop, segment)]
	leading := len(head) - len(strings.TrimLeft(head, " "))
	for at := start; at < stop; {
		g, tone := glyph.Next(e.text[at:stop]), render.Plain
		switch {
		case within(hidden, at):
			g.Text, tone = strings.Repeat("•", g.Width), render.Symbol
		case e.text[at] == '\n' && at < len(e.text)-1 && !within(marks, at):
			g.Text = ""
		case e.text[at] == ' ' && (at >= trailing || at < leading):
			g.Text, tone = glyph.Space, render.Symbol
		case g.Symbol:
			tone = render.Symbol
		}
		if within(marks, at) {
			tone = render.Marked
		}
		if last := len(line) - 1; last >= 0 && line[last].Tone == tone {
			line[last].Text += g.Text
		} else {
			line = append(line, render.Run{Text: g.Text, Tone: tone})
		}
		at += g.Size
	}
	if end > stop && within(marks, stop) {
		line = append(line, render.Run{Text: " ", Tone: render.Marked})
	}
	return line
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
