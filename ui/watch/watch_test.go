package watch

import (
	"path/filepath"
	"testing"

	"sigscope/profiles"
	"sigscope/ui/live"
	"sigscope/ui/status"
	"sigscope/ui/uitest"
)

func TestWhichFileIsWatched(t *testing.T) {
	w := New(&profiles.Library{Dir: "mine"})
	for name, want := range map[string]string{
		"cpay":              filepath.Join("mine", "cpay.toml"),
		"cpay/request":      filepath.Join("mine", "cpay.toml"),
		"acme.toml/request": "acme.toml",
	} {
		if got := w.pathOf(name); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestOnlyAChangeToTheWatchedFileReloads(t *testing.T) {
	dir := t.TempDir()
	w := New(&profiles.Library{Dir: dir})
	w.Poll("acme")
	path := filepath.Join(dir, "acme.toml")

	uitest.Asks(t, w.Update(Polled{Path: path}))
	uitest.Asks(t, w.Update(Polled{Path: "other.toml", Size: 9}))
	uitest.Asks(t, w.Update(Polled{Path: path, Size: 9}), status.Note("Reloaded acme.toml."), live.Changed{})
	uitest.Asks(t, w.Update(Polled{Path: path, Size: 9}))
}
