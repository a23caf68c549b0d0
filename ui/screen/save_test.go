package screen

import (
	"path/filepath"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/ui/status"
	"sigscope/ui/uitest"
)

func saveIn(dir string) tea.Msg {
	s := &save{
		dir:    dir,
		drafts: []draft{{label: "Save it", content: func() ([]byte, error) { return []byte("new"), nil }}},
		saved:  func(_ Context, name string) []tea.Msg { return []tea.Msg{status.Good(name)} },
	}
	return s.open("Save")
}

func TestANameCannotLeaveTheFolder(t *testing.T) {
	for _, name := range []string{"<", "<../up", "<a/b", "<.hidden", "<-flag"} {
		b := newBench(t, contextOf(t, cpay), saveIn(t.TempDir()))
		uitest.Asks(t, b.do(name, "enter"))
		b.shows("Type a name first")
	}
}

func TestReplacingAFileTakesAChoice(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.toml")
	writeFile(t, path, "old")
	b := newBench(t, contextOf(t, cpay), saveIn(filepath.Dir(path)))

	uitest.Asks(t, b.do("mine", "enter"))
	b.shows("mine.toml exists", "replaces the file")
	uitest.Asks(t, b.do("down", "enter"), Close{}, status.Good("mine"))
	uitest.Shows(t, readFile(t, path), "new")
}

func TestAFileThatAppearsMeanwhileIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mine.toml")
	b := newBench(t, contextOf(t, cpay), saveIn(filepath.Dir(path)))
	b.do("mine")
	writeFile(t, path, "old")
	if b.choose() == status.Good("mine") || readFile(t, path) != "old" {
		t.Error("the file was replaced")
	}
}

func TestSavingTakesAFolder(t *testing.T) {
	uitest.Shows(t, uitest.Only[status.Say](t, saveIn("")).Text, "XDG_CONFIG_HOME")
}
