package desk

import (
	"os"
	"path/filepath"
	"testing"

	"sigscope/ui/live"
	"sigscope/ui/pane"
	"sigscope/ui/status"
	"sigscope/ui/uitest"
)

func TestWhichPaneTakesAFile(t *testing.T) {
	for focus, want := range map[pane.Name]pane.Name{
		pane.KeyPane:     pane.KeyPane,
		pane.ComparePane: pane.ComparePane,
		pane.InputsPane:  pane.MessagePane,
		pane.StepsPane:   pane.MessagePane,
	} {
		d, facts := arranged(cpay)
		d.Update(facts, pane.Focus{Place: pane.Place{Pane: focus}})
		if got := d.FileTarget(); got != want {
			t.Errorf("from %s: got %s, want %s", focus, got, want)
		}
	}
}

func TestAFileGoesToTheDeskThatAsked(t *testing.T) {
	path := filepath.Join(t.TempDir(), "body")
	if err := os.WriteFile(path, []byte("a\r\xff"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, facts := arranged(cpay)
	shelf := NewShelf(cpay, nil)
	own := shelf.Current()

	read := own.Read(OpenFile{Path: path, Into: pane.MessagePane})
	shelf.Update(facts, OpenSample{Sample: uitest.Sample(t, "stripe/webhook")})
	uitest.Asks(t, shelf.Update(facts, read()), live.Changed{})
	if got := own.Work().Job.Message; got != "a\r\xff" {
		t.Errorf("the message is %q", got)
	}
}

func TestAMissingFileIsReported(t *testing.T) {
	_, facts := arranged(cpay)
	shelf := NewShelf(cpay, nil)
	read := shelf.Current().Read(OpenFile{Path: filepath.Join(t.TempDir(), "none"), Into: pane.MessagePane})
	said := uitest.Only[status.Say](t, shelf.Update(facts, read())...)
	uitest.Shows(t, said.Text, "Cannot read the chosen file")
}
