package screen

import (
	"os"
	"path/filepath"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/profiles"
	"sigscope/samples"
	"sigscope/ui/draw"
	"sigscope/ui/live"
	"sigscope/ui/uitest"
)

var cpay = job.Job{Profile: "cpay", Key: uitest.Key, Message: uitest.Message}

// contextOf returns the context for a job, with folders of the user's own that are empty.
func contextOf(t *testing.T, j job.Job) Context {
	library := &profiles.Library{Dir: t.TempDir()}
	work := live.Work{Job: j}
	outcome := live.Evaluate(library, work, &live.Outcome{})
	return Context{
		Profiles: library,
		Samples:  samples.Library{Dir: t.TempDir()},
		Work:     work,
		Outcome:  outcome,
		Secrets:  outcome.Masked(false),
		Theme:    &render.Theme{},
		Box:      draw.Box{Y: 1, Width: 120, Height: 34},
	}
}

// A bench holds one screen, and the context in which the root would put it.
type bench struct {
	Context
	t      *testing.T
	screen Screen
}

// newBench takes the screen from the message that opens it.
func newBench(t *testing.T, c Context, opening tea.Msg) *bench {
	t.Helper()
	return &bench{Context: c, t: t, screen: uitest.Only[Show](t, opening).Screen}
}

func (b *bench) send(msg tea.Msg) []tea.Msg {
	b.screen.Arrange(b.Context)
	return b.screen.Update(b.Context, msg)
}

// do sends each key or paste, and returns what the last one asked for.
func (b *bench) do(inputs ...string) (asked []tea.Msg) {
	for _, name := range inputs {
		asked = b.send(uitest.Input(name))
	}
	return asked
}

// choose presses enter in a picker, and returns the one thing that it asks for as it closes.
func (b *bench) choose() tea.Msg {
	b.t.Helper()
	asked := b.do("enter")
	if len(asked) != 2 || asked[0] != (Close{}) {
		b.t.Fatalf("asked for %#v", asked)
	}
	return asked[1]
}

func (b *bench) view() string {
	b.screen.Arrange(b.Context)
	return b.screen.View(b.Context).String()
}

func (b *bench) shows(texts ...string) {
	b.t.Helper()
	uitest.Shows(b.t, b.view(), texts...)
}

func (b *bench) lacks(texts ...string) {
	b.t.Helper()
	uitest.Lacks(b.t, b.view(), texts...)
}

func writeFile(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}
