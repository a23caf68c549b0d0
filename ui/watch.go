package ui

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/profiles"
)

// A fileState tells one version of the profile's file from the next.
type fileState struct {
	path     string
	modified time.Time
	size     int64
}

type watchMsg fileState

// watch polls the profile in use. Editors replace a file rather than write to it,
// which a notification on the file itself would miss.
func (m *model) watch() tea.Cmd {
	name := m.settings.Profile
	if name == "" && m.outcome.Scheme != nil {
		name = m.outcome.Scheme.Name
	}
	id, _, _ := strings.Cut(name, "/")
	path := filepath.Join(m.profiles.Dir, id+".toml")
	if file, _ := profiles.SplitPath(name); file != "" {
		path = file
	}
	state := func() fileState {
		if info, err := os.Stat(path); err == nil {
			return fileState{path, info.ModTime(), info.Size()}
		}
		return fileState{path: path}
	}
	if m.watched.path != path {
		m.watched = state()
	}
	return tea.Tick(400*time.Millisecond, func(time.Time) tea.Msg { return watchMsg(state()) })
}

func (m *model) checkProfile(msg watchMsg) tea.Cmd {
	if state := fileState(msg); state.path == m.watched.path && state != m.watched {
		m.watched = state
		m.profiles.Reload()
		m.say(render.Faint, "Reloaded "+filepath.Base(state.path)+".")
		return tea.Batch(m.changed(), m.watch())
	}
	return m.watch()
}
