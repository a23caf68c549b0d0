// Package watch reloads the profile in use when its file changes. It serves the
// workbench, and is not part of the supported API.
//
// A [Watcher] polls. Editors replace a file rather than write to it, which a
// notification on the file itself would miss.
package watch

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"sigscope/profiles"
	"sigscope/ui/live"
	"sigscope/ui/status"
)

const interval = 400 * time.Millisecond

// A Watcher follows the file of one profile at a time.
type Watcher struct {
	library *profiles.Library
	last    Polled
}

// Polled tells one version of a file from the next. It is for [Watcher.Update].
type Polled struct {
	Path     string
	Modified time.Time // zero if there is no such file
	Size     int64
}

// New returns a watcher for the profiles of a library.
func New(library *profiles.Library) *Watcher { return &Watcher{library: library} }

// Poll looks at a profile's file once, after a while. The name is as in a job.
func (w *Watcher) Poll(name string) tea.Cmd {
	path := w.pathOf(name)
	if path != w.last.Path {
		w.last = look(path)
	}
	return tea.Tick(interval, func(time.Time) tea.Msg { return look(path) })
}

// Update reloads the library if the file has changed, and then asks for an evaluation.
func (w *Watcher) Update(msg Polled) []tea.Msg {
	if msg.Path != w.last.Path || msg == w.last {
		return nil
	}
	w.last = msg
	w.library.Reload()
	return []tea.Msg{status.Note("Reloaded " + filepath.Base(msg.Path) + "."), live.Changed{}}
}

// pathOf names the user's file even for a built-in profile, which that would add to.
func (w *Watcher) pathOf(name string) string {
	if file, _ := profiles.SplitPath(name); file != "" {
		return file
	}
	id, _, _ := strings.Cut(name, "/")
	return filepath.Join(w.library.Dir, id+".toml")
}

func look(path string) Polled {
	info, err := os.Stat(path)
	if err != nil {
		return Polled{Path: path}
	}
	return Polled{Path: path, Modified: info.ModTime(), Size: info.Size()}
}
