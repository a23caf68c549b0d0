// Package status is the first and the last row of the workbench. It serves the
// workbench, and is not part of the supported API.
//
// The [Header] has the scheme and the verdict. The [Footer] has the keys worth knowing,
// or else the last thing that any part had to [Say].
package status

import (
	"slices"

	"charm.land/bubbles/v2/help"
	"charm.land/bubbles/v2/key"
	"charm.land/lipgloss/v2"

	"sigscope/engine"
	"sigscope/internal/render"
	"sigscope/ui/keymap"
)

// Say asks for a text in place of the key hints, until the next key.
type Say struct {
	Tone render.Tone
	Text string
}

// Clear asks for the key hints back.
type Clear struct{}

// Good says that something was done.
func Good(text string) Say { return Say{Tone: render.Good, Text: text} }

// Note says what happened that the user may not have expected.
func Note(text string) Say { return Say{Tone: render.Faint, Text: text} }

// Warn says why something cannot be done yet.
func Warn(text string) Say { return Say{Tone: render.Warning, Text: text} }

// Bad says that something failed.
func Bad(text string) Say { return Say{Tone: render.Bad, Text: text} }

// A Footer is the last row.
type Footer struct {
	said  render.Line // nil while the hints show
	theme *render.Theme
	help  help.Model
}

// NewFooter returns a footer that shows the hints.
func NewFooter(theme *render.Theme) *Footer {
	f := &Footer{help: help.New()}
	f.help.ShortSeparator = " · "
	f.SetTheme(theme)
	return f
}

// SetTheme changes the colours.
func (f *Footer) SetTheme(theme *render.Theme) {
	f.theme = theme
	faint := theme.Style(render.Faint)
	f.help.Styles.ShortKey = theme.Style(render.Plain)
	f.help.Styles.ShortDesc = faint
	f.help.Styles.ShortSeparator = faint
	f.help.Styles.Ellipsis = faint
}

// Show says something, with the secrets in it masked.
func (f *Footer) Show(msg Say, secrets engine.Secrets) {
	f.said = render.Say(msg.Tone, secrets.Hide(msg.Text))
}

// Clear brings the hints back.
func (f *Footer) Clear() { f.said = nil }

// View returns what was said, or else as many of the hints as fit.
func (f *Footer) View(width int, hints []key.Binding) string {
	if f.said != nil {
		return f.theme.Paint(render.Join(render.Gap(1), f.said).Clip(width))
	}
	for {
		row := " " + f.help.ShortHelpView(hints)
		if len(hints) <= 1 || lipgloss.Width(row) <= width {
			return row
		}
		hints = withoutLast(hints)
	}
}

// withoutLast spares the help's key, which leads to all the others.
func withoutLast(hints []key.Binding) []key.Binding {
	last := len(hints) - 1
	if hints[last].Help() == keymap.Help.Binding().Help() {
		last--
	}
	return slices.Concat(hints[:last], hints[last+1:])
}
