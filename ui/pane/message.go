package pane

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/ui/draw"
	"sigscope/ui/editor"
	"sigscope/ui/live"
	"sigscope/ui/status"
)

// MessagePane is the name of the [Message] pane.
const MessagePane Name = "Message"

// Message is the pane for what is signed or verified.
type Message struct {
	textArea
	lineEnds string // a note on what a terminal's paste did to those
}

// NewMessage returns the pane with a text in it.
func NewMessage(text string) *Message {
	return &Message{textArea: textArea{
		editor:      editor.New(text),
		placeholder: "Paste a payload, a URL, an HTTP message, a curl command or a log line.",
	}}
}

// AddTo gives the work its message.
func (m *Message) AddTo(work *live.Work) {
	work.Job.Message = m.text()
	work.LineEnds = m.lineEnds
}

// Load takes a file, whose line ends are exact.
func (m *Message) Load(text string) error {
	if err := m.textArea.Load(text); err != nil {
		return err
	}
	m.lineEnds = ""
	return nil
}

// Rows asks for whatever the small panes leave.
func (m *Message) Rows(Context) int { return AllRows }

// Update edits the message.
func (m *Message) Update(c Context, msg tea.Msg) []tea.Msg {
	switch msg := msg.(type) {
	case Paste:
		return m.paste(msg)
	case FreshMessage:
		m.editor.Replace(msg.Text)
	case Edited:
		if m.text() == "" {
			m.lineEnds = ""
		}
	}
	return m.textArea.Update(c, msg)
}

func (m *Message) paste(paste Paste) []tea.Msg {
	isKey := strings.HasPrefix(strings.TrimSpace(paste.Text), "-----BEGIN ")
	if isKey && m.text() == "" {
		return []tea.Msg{
			Focus{Place: Place{Pane: KeyPane}},
			status.Note("That is a key, so it went into the Key pane."),
			paste,
		}
	}

	if paste.LineEnds != "" {
		m.lineEnds = paste.LineEnds
	}

	const longestValue = 40 // bytes; more is taken for a whole message
	isSecondMessage := m.text() != "" && len(paste.Text) > longestValue
	mayBeMeantToReplace := isSecondMessage && hasRoom(m.editor, paste.Text, message.MaxSize)
	asked := insert(m.editor, paste.Text)
	if mayBeMeantToReplace {
		asked = append(asked, status.Note("Added at the cursor. To replace the message, clear it first with ctrl+l."))
	}
	return asked
}

// View marks the byte at which reading the message failed.
func (m *Message) View(c Context) draw.View {
	var marks []editor.Range
	if fault := c.syntaxError(); fault != nil {
		marks = []editor.Range{{Start: fault.Offset, End: fault.Offset + 1}}
	}
	frame := draw.Frame{Title: "Message", Note: m.note(c.Outcome)}
	return framed(c, frame, m.content(c, marks))
}

func (m *Message) note(o *live.Outcome) string {
	if m.text() == "" {
		return ""
	}
	size := prose.Count(len(m.text()), "byte")
	if o.Input.Message == nil {
		return size
	}
	return prose.Join(" · ", o.Input.Message.Form, size)
}
