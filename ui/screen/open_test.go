package screen

import (
	"path/filepath"
	"testing"

	"sigscope/ui/desk"
	"sigscope/ui/pane"
)

func TestOpeningGoesThroughFolders(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{".env", ".hidden", "keys/live.pem"} {
		writeFile(t, filepath.Join(dir, name), "abc")
	}
	t.Chdir(dir)
	c := contextOf(t, cpay)

	b := newBench(t, c, Open(pane.KeyPane))
	b.shows("Open a file into Key", ".env", "3 bytes", "keys/")
	b.lacks(".hidden")
	b.do(".")
	b.shows(".hidden")

	b.do("backspace", "k")
	b = newBench(t, c, b.choose())
	if got := b.choose(); got != (desk.OpenFile{Path: "keys/live.pem", Into: pane.KeyPane}) {
		t.Errorf("got %#v", got)
	}
}

func TestAPathMayBePastedInQuotes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my keys", "live.pem")
	writeFile(t, path, "abc")

	b := newBench(t, contextOf(t, cpay), Open(pane.KeyPane))
	b.do(`<"` + path + `"`)
	if got := b.choose(); got != (desk.OpenFile{Path: path, Into: pane.KeyPane}) {
		t.Errorf("got %#v", got)
	}
}
