package status

import (
	"testing"

	"sigscope/engine"
	"sigscope/internal/render"
	"sigscope/ui/keymap"
	"sigscope/ui/uitest"
)

func TestTheHelpIsTheLastHintToGo(t *testing.T) {
	f := NewFooter(&render.Theme{})
	for width, want := range map[int]string{
		36: " tab pane · ctrl+p profile · f1 help",
		35: " tab pane · f1 help",
		10: " f1 help",
	} {
		if got := f.View(width, keymap.Hints(false)); got != want {
			t.Errorf("in %d columns: got %q, want %q", width, got, want)
		}
	}
}

func TestWhatIsSaidIsMaskedAndHidesTheHints(t *testing.T) {
	f := NewFooter(&render.Theme{})
	f.Show(Bad("No file abc123."), engine.Secrets{"abc123"})
	if got := f.View(80, keymap.Hints(false)); got != " No file ••••••." {
		t.Errorf("got %q", got)
	}
	f.Clear()
	uitest.Shows(t, f.View(80, keymap.Hints(true)), "esc back to your work")
}
