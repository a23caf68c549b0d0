package render

import (
	"strings"

	"charm.land/lipgloss/v2"
)

// A Tone is what a piece of text is for. A [Theme] says what it looks like.
type Tone uint8

// The tones.
const (
	Plain   Tone = iota
	Faint        // explanations, and what is left out
	Strong       // headings
	Name         // of a field
	Value        // the result of a step
	Symbol       // for something invisible, or a mask
	Accent       // focus, and keys to press
	Good         // a match
	Bad          // a mismatch or an error
	Warning      // a note
	Marked       // the bytes that differ
	tones
)

// A Theme holds the escape sequences of each tone. The zero value has none.
type Theme struct {
	styles     [tones]lipgloss.Style
	start, end [tones]string // cut from the styles, which are slow to apply to each run
}

// NewTheme returns a theme in the terminal's own palette, which the user has tuned
// to the background. Only grey and yellow need to know whether that is dark.
// Where colour is off, Bubble Tea keeps bold and reverse, so every tone that
// carries meaning has one of those or a word beside it.
func NewTheme(dark bool) Theme {
	pick := lipgloss.LightDark(dark)
	grey, amber := pick(lipgloss.Color("242"), lipgloss.Color("246")), pick(lipgloss.Color("130"), lipgloss.Yellow)
	plain := lipgloss.NewStyle()
	styles := [tones]lipgloss.Style{
		Faint:   plain.Foreground(grey),
		Strong:  plain.Bold(true),
		Name:    plain.Foreground(pick(lipgloss.Blue, lipgloss.Cyan)),
		Symbol:  plain.Foreground(pick(lipgloss.Magenta, lipgloss.BrightMagenta)),
		Accent:  plain.Foreground(pick(lipgloss.Blue, lipgloss.BrightBlue)).Bold(true),
		Good:    plain.Foreground(pick(lipgloss.Color("28"), lipgloss.Green)).Bold(true),
		Bad:     plain.Foreground(pick(lipgloss.Red, lipgloss.BrightRed)).Bold(true),
		Warning: plain.Foreground(amber),
		Marked:  plain.Foreground(amber).Reverse(true),
	}
	t := Theme{styles: styles}
	for tone, style := range styles {
		t.start[tone], t.end[tone], _ = strings.Cut(style.Render("x"), "x")
	}
	return t
}

// Paint returns the lines as text for a terminal, without a final line end.
func (t *Theme) Paint(lines ...Line) string {
	var b strings.Builder
	for i, line := range lines {
		if i > 0 {
			b.WriteByte('\n')
		}
		for _, run := range line {
			if run.Text != "" {
				b.WriteString(t.start[run.Tone])
				b.WriteString(run.Text)
				b.WriteString(t.end[run.Tone])
			}
		}
	}
	return b.String()
}

// Style returns the style of a tone, for a Bubbles component.
func (t *Theme) Style(tone Tone) lipgloss.Style { return t.styles[tone] }
