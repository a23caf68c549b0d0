package ui

import (
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/charmbracelet/x/ansi"

	"sigscope/internal/prose"
	"sigscope/internal/render"
)

// A frame is a border around painted rows.
type frame struct {
	title, note string
	corner      render.Line // at the bottom right
	focused     bool
}

// draw marks the focus with a heavier border, which needs no colour.
func (f frame) draw(m *model, b box, rows []string) []string {
	border, tone := lipgloss.RoundedBorder(), render.Faint
	title := render.Say(render.Strong, " "+f.title)
	if f.focused {
		border, tone, title[0].Tone = lipgloss.ThickBorder(), render.Accent, render.Accent
	}
	edge := func(left, fill, right string, start, end render.Line) string {
		start, end = start.Clip(b.width-2), end.Clip(b.width-2)
		gap := strings.Repeat(fill, max(0, b.width-2-start.Width()-end.Width()))
		return m.theme.Paint(render.Join(render.Say(tone, left), start, render.Say(tone, gap), end, render.Say(tone, right)))
	}
	title = render.Join(render.Join(title, render.Say(render.Faint, prose.If(f.note != "", " · "+f.note))).Clip(b.width-3), render.Gap(1))
	if f.corner.Width() > 0 {
		f.corner = render.Join(render.Gap(1), f.corner, render.Gap(1))
	}
	side := m.theme.Paint(render.Say(tone, border.Left))
	out := []string{edge(border.TopLeft, border.Top, border.TopRight, title, nil)}
	for y := range b.height - 2 {
		row := ""
		if y < len(rows) {
			row = ansi.Truncate(rows[y], b.width-4, "")
		}
		out = append(out, side+" "+row+strings.Repeat(" ", max(0, b.width-3-lipgloss.Width(row)))+side)
	}
	return append(out, edge(border.BottomLeft, border.Bottom, border.BottomRight, nil, f.corner))
}

func (m *model) paint(lines []render.Line) []string {
	return strings.Split(m.theme.Paint(lines...), "\n")
}

func beside(left, right []string) []string {
	for i := range left {
		left[i] += right[i]
	}
	return left
}

// more says which ways there is more to see.
func more(above, below bool) render.Line {
	return render.Say(render.Faint, prose.If(above, "↑")+prose.If(below, "↓")+prose.If(above || below, " more"))
}
