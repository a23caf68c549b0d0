package ui

import (
	tea "charm.land/bubbletea/v2"

	"sigscope/ui/desk"
	"sigscope/ui/paste"
	"sigscope/ui/status"
)

// pasted routes a piece of a paste, and warns if it may not be the last.
func (m *model) pasted(piece paste.Piece) tea.Cmd {
	m.footer.Clear()
	var asked []tea.Msg
	switch {
	case piece.Text == "":
	case piece.Continues && m.cover() == nil:
		asked = append(asked, desk.PasteMore{Text: piece.Text})
	default:
		asked = append(asked, tea.PasteMsg{Content: piece.Text})
	}
	if piece.Unended {
		asked = append(asked, status.Warn("The paste has not ended, so it may be cut short. Any more of it will be added."))
	}
	return m.routeAll(asked)
}
