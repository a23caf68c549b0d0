package ui

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine/message"
	"sigscope/internal/files"
	"sigscope/internal/prose"
)

func (m *model) pickFile() tea.Cmd {
	if m.focus == stepsPane || m.inInput() {
		m.setFocus(messagePane)
	}
	return m.pickFileFrom("")
}

// pickFileFrom lists what the typed path could become.
func (m *model) pickFileFrom(start string) tea.Cmd {
	m.pick("Open a file into "+m.focus, "type or paste a path", start, func(typed string) []choice {
		if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(typed, "~/") {
			typed = home + typed[1:]
		}
		dir, prefix := filepath.Split(typed)
		entries, _ := os.ReadDir(cmp.Or(dir, ".")) // a path that is half typed has none
		var all []choice
		for _, entry := range entries {
			name := entry.Name()
			if !strings.HasPrefix(name, prefix) || prefix == "" && name[0] == '.' && name != ".env" || len(all) == 500 {
				continue
			}
			c := choice{label: name, detail: about("Its bytes replace the pane's text, exactly. ctrl+z brings the text back."),
				choose: func(m *model) tea.Cmd { return m.openFile(dir + name) }}
			if info, err := os.Stat(dir + name); err == nil && info.IsDir() {
				c = choice{label: name + "/", detail: about("A folder."), choose: func(m *model) tea.Cmd { return m.pickFileFrom(dir + name + "/") }}
			} else if err == nil {
				c.aside = prose.Count(int(info.Size()), "byte")
			}
			all = append(all, c)
		}
		return all
	})
	return nil
}

func (m *model) openFile(path string) tea.Cmd {
	d, place := m.desk, m.focus
	return func() tea.Msg {
		text, err := files.Read("chosen", path, message.MaxSize)
		return done(func(m *model) tea.Cmd {
			if err = cmp.Or(err, tooLarge(place, len(text))); err != nil {
				m.complain(err)
				return nil
			}
			d.editor(place).Replace(text)
			switch place {
			case messagePane:
				d.lineEnds = ""
			case keyPane:
				d.settings.KeyOptions.File = true
			}
			return m.changed()
		})
	}
}
