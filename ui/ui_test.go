package ui

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/golden"
	"github.com/charmbracelet/x/exp/teatest/v2"

	"sigscope/engine/message"
	"sigscope/internal/sampletest"
	"sigscope/job"
	"sigscope/profiles"
	"sigscope/samples"
)

type fakeClipboard struct {
	text string
	err  error
}

func (c *fakeClipboard) read() (string, error)   { return c.text, c.err }
func (c *fakeClipboard) write(text string) error { c.text = text; return c.err }

// A bench runs the model, and finishes its background work after each message.
type bench struct {
	*model
	board *fakeClipboard
	sent  []tea.Msg // to the terminal
}

func newBench(t testing.TB, width, height int, j job.Job) *bench {
	dir := t.TempDir()
	b := &bench{board: &fakeClipboard{}, model: newModel(Options{
		Job: j, Profiles: &profiles.Library{Dir: filepath.Join(dir, "profiles")}, Samples: samples.Library{Dir: filepath.Join(dir, "samples")},
	})}
	b.clipboard, b.now = b.board, func() time.Time { return time.Date(2026, 1, 1, 0, 1, 0, 0, time.UTC) }
	b.send(tea.WindowSizeMsg{Width: width, Height: height})
	b.finish(b.changed())
	return b
}

func (b *bench) send(msg tea.Msg) {
	_, cmd := b.Update(msg)
	b.finish(cmd)
}

func (b *bench) finish(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	switch msg := cmd().(type) {
	case tea.BatchMsg:
		for _, each := range msg {
			b.finish(each)
		}
	case done:
		b.send(msg)
	case spinner.TickMsg:
	default:
		b.sent = append(b.sent, msg)
	}
}

func keyNamed(name string) tea.KeyPressMsg {
	codes := map[string]rune{"tab": tea.KeyTab, "enter": tea.KeyEnter, "esc": tea.KeyEscape, "down": tea.KeyDown, "right": tea.KeyRight,
		"f1": tea.KeyF1, "f2": tea.KeyF2, "f3": tea.KeyF3, "f4": tea.KeyF4, "f5": tea.KeyF5}
	if letter, ok := strings.CutPrefix(name, "ctrl+"); ok {
		return tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl}
	}
	if name == "shift+tab" {
		return tea.KeyPressMsg{Code: tea.KeyTab, Mod: tea.ModShift}
	}
	if code, ok := codes[name]; ok {
		return tea.KeyPressMsg{Code: code}
	}
	return tea.KeyPressMsg{Code: rune(name[0]), Text: name}
}

// do presses each key. One that starts with < is a paste of the rest.
func (b *bench) do(keys ...string) *bench {
	for _, name := range keys {
		if text, isPaste := strings.CutPrefix(name, "<"); isPaste {
			b.send(tea.PasteMsg{Content: text})
		} else {
			b.send(keyNamed(name))
		}
	}
	return b
}

func (b *bench) frame() string { return ansi.Strip(b.View().Content) }

func (b *bench) shows(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(b.frame(), text) {
			t.Fatalf("no %q in\n%s", text, b.frame())
		}
	}
}

const guide = "<xx=1001&yy=&aa=hello"

var cpay = job.Job{Profile: "cpay", Key: "abc123"}

func sample(t testing.TB, name string) *samples.Sample {
	s, err := samples.Library{}.Sample(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Run with -update to rewrite the frames, and read what changed.
func TestFrames(t *testing.T) {
	palmpay := sample(t, "palmpay/webhook")
	for name, c := range map[string]struct {
		job  job.Job
		keys []string
	}{
		"empty":     {job.Job{}, nil},
		"signed":    {cpay, []string{guide}},
		"explained": {cpay, []string{guide, "shift+tab"}},
		"detected":  {job.Job{}, []string{"<" + palmpay.Message, "tab", "<" + palmpay.Key, "esc"}},
		"diagnosis": {job.Job{}, []string{"f2"}},
		"inputs":    {job.Job{Profile: "tokapay"}, []string{`<{"a": 1}`, "tab", "tab", "post", "tab", "/v1/pay"}},
		"compare":   {cpay, []string{guide, "tab", "tab", "tab", "<aa=hello&xx=1001&yy=&key=abc123"}},
		"syntax":    {cpay, []string{"<{\"a\": \"\x1b[2J\t \",\r  \"b\" 2}"}},
		"profiles":  {cpay, []string{"ctrl+p", "vnpay"}},
		"samples":   {job.Job{}, []string{"ctrl+o", "palmpay", "down", "down"}},
		"help":      {cpay, []string{"f1"}},
		"tour":      {job.Job{Profile: "vnpay"}, []string{"ctrl+t", "right", "right"}},
	} {
		for _, size := range [][2]int{{80, 24}, {120, 36}} {
			t.Run(fmt.Sprint(name, "-", size[0]), func(t *testing.T) {
				golden.RequireEqual(t, newBench(t, size[0], size[1], c.job).do(c.keys...).frame())
			})
		}
	}
}

func TestEveryScreenFitsAndHidesSecrets(t *testing.T) {
	for i, s := range sampletest.Samples(t) {
		width, height := minWidth+i%7*13, minHeight+i%5*6
		b := newBench(t, width, height, job.FromSample(s))
		secrets := b.outcome.secrets
		for _, name := range strings.Fields("tab tab shift+tab shift+tab shift+tab ctrl+x down esc ctrl+t right right right right right right right esc") {
			frame := b.do(name).frame()
			lines := strings.Split(frame, "\n")
			if _, touring := b.screen.(*tour); len(lines) != height || !touring && secrets.Hide(frame) != frame || strings.Contains(frame, "PRIVATE KEY") {
				t.Fatalf("%s after %s:\n%s", s.Name, name, frame)
			}
			for _, line := range lines {
				if ansi.StringWidth(line) > width {
					t.Fatalf("%s after %s is wider than %d:\n%s", s.Name, name, width, frame)
				}
			}
		}
	}
}

func TestEveryTourEndsInADiagnosis(t *testing.T) {
	b := newBench(t, 120, 36, job.Job{})
	for _, s := range sampletest.Schemes(t) {
		b.tourOf("", s)
		walk := b.screen.(*tour)
		walk.turnTo(len(walk.pages) - 1)
		b.shows(t, "does not match", "Cause:")
		if len(walk.pages[1].Marks) == 0 && s.Name != "phonepe/callback" {
			t.Errorf("%s marks nothing in its first step", s.Name)
		}
	}
}

func TestNoEscapeSequenceReachesTheTerminal(t *testing.T) {
	b := newBench(t, 120, 36, job.Job{Profile: "cpay", Reading: message.Options{Form: "form"}})
	const hostile = "<a\x1b]0;x\a=\x1b[2J\u009b\u202e"
	for _, name := range []string{hostile, "tab", hostile, "ctrl+r", "tab", hostile, "tab", hostile, "tab", "ctrl+x", "down"} {
		if content := b.do(name).View().Content; strings.ContainsAny(content, "\a\u009b\u202e") || strings.Contains(content, "\x1b]") || strings.Contains(content, "\x1b[2J") {
			t.Fatalf("after %q: %q", name, content)
		}
	}
}

func TestCopyingSaysWhatHappened(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do(guide, "ctrl+y")
	if b.shows(t, "Copied the signature"); b.board.text != "1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825" {
		t.Errorf("copied %q", b.board.text)
	}
	if b.do("ctrl+x", "string", "enter").shows(t, "real secret"); b.board.text != "aa=hello&xx=1001&key=abc123" {
		t.Errorf("copied %q", b.board.text)
	}
	if b.do("ctrl+x", "finished", "enter"); !strings.HasPrefix(b.board.text, "xx=1001&yy=&aa=hello&sign=1c4492") {
		t.Errorf("copied %q", b.board.text)
	}
	if b.do("ctrl+r", "f5"); !strings.Contains(b.board.text, "key=••••••") || strings.Contains(b.board.text, "abc123") {
		t.Errorf("the report is %q", b.board.text)
	}
	b.board.err = errors.New("no display")
	if b.do("ctrl+y").shows(t, "Sent to the terminal"); len(b.sent) != 1 || strings.Contains(b.frame(), "Copied") {
		t.Errorf("sent %v", b.sent)
	}
}

func TestACopyWaitsForTheLastEdit(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do("<xx=1001&aa=hell")
	_, evaluation := b.Update(keyNamed("o"))
	b.do("ctrl+y")
	if b.finish(evaluation); !strings.HasPrefix(b.board.text, "1c4492") {
		t.Errorf("copied %q", b.board.text)
	}
}

func TestAnEditDropsTheDiagnosisUnderWay(t *testing.T) {
	b := newBench(t, 80, 24, job.FromSample(sample(t, "cpay/empty-signed")))
	search := b.diagnose()
	b.do("ctrl+l", guide)
	if b.finish(search); b.outcome.diagnosis != nil {
		t.Errorf("a stale diagnosis is shown:\n%s", b.frame())
	}
}

func TestSamplesAndToursLeaveTheUsersWork(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do(guide, "ctrl+o", "stripe", "enter")
	b.shows(t, "Stripe", "signature matches", "= sample")
	b.do("x").shows(t, "≠ sample")
	b.do("esc", "ctrl+t", "right", "esc").shows(t, "1c4492e23f78")
	b.do("ctrl+t", "<&b=2").shows(t, "aa=hello&b=2&xx=1001")
}

func TestDetectionNeverOverridesAChoice(t *testing.T) {
	s := sample(t, "stripe/webhook")
	b := newBench(t, 80, 24, job.Job{Message: s.Message, Key: s.Key})
	b.shows(t, "Stripe · webhook  detected")
	b.do("ctrl+p", "github", "enter", "x").shows(t, "GitHub · webhook")
}

func TestAFileAndTheClipboardAreExact(t *testing.T) {
	s := sample(t, "sendgrid/webhook")
	path := filepath.Join(t.TempDir(), "body")
	if err := os.WriteFile(path, []byte(s.Message), 0o600); err != nil {
		t.Fatal(err)
	}
	b := newBench(t, 120, 36, job.Job{Profile: s.Profile, Key: s.Key})
	b.do("<"+strings.ReplaceAll(strings.ReplaceAll(s.Message, "\r\n", "\n"), "\n", "\r")).shows(t, "does not match", "taken as LF")
	b.do("ctrl+f", "<"+path, "enter").shows(t, "signature matches")
	b.board.text = s.Message
	b.do("ctrl+l", "ctrl+v").shows(t, "signature matches")
}

func TestSavingAsksForTheKeyAndBeforeReplacing(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do(guide, "ctrl+s", "mine", "enter")
	saved := func() string {
		data, _ := os.ReadFile(filepath.Join(b.samples.Dir, "mine.toml"))
		return string(data)
	}
	first := saved()
	if b.do("ctrl+s", "mine", "enter"); !strings.Contains(first, "key=<key>") || strings.Contains(first, "abc123") || saved() != first {
		t.Fatalf("saved %q, and then %q", first, saved())
	}
	if b.do("down", "down", "enter"); !strings.Contains(saved(), `key = "abc123"`) {
		t.Errorf("saved %q", saved())
	}
	b.do("ctrl+o", "mine", "enter").shows(t, "= sample", "1c4492e23f78")
}

func TestAnInferredProfileIsSavedAndReloaded(t *testing.T) {
	// printf 'amount=25&id=7&key=demo-secret' | openssl md5
	b := newBench(t, 80, 24, job.Job{Key: "demo-secret", Message: "id=7&amount=25&checksum=6ca792001cd64ccbdeddf40a883604a2"})
	b.shows(t, "f4")
	b.do("f4", "ctrl+s", "acme", "enter").shows(t, "acme · inferred", "signature matches")
	b.watch()
	if err := os.WriteFile(b.watched.path, []byte("format = 1\n[schemes.inferred]\nalgorithm = 'md6'\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	b.send(watchMsg{path: b.watched.path})
	b.shows(t, "acme.toml", "md6")
}

func TestTheMouse(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do(guide)
	b.send(tea.MouseClickMsg{X: 5, Y: 2, Button: tea.MouseLeft})
	b.do("9").shows(t, "xx=91001")
	b.send(tea.MouseClickMsg{X: 50, Y: 5, Button: tea.MouseLeft})
	if b.send(tea.MouseWheelMsg{X: 50, Y: 5, Button: tea.MouseWheelDown}); b.focus != stepsPane || b.steps.YOffset() != 3 {
		t.Errorf("the focus is on %s, at row %d", b.focus, b.steps.YOffset())
	}
}

func TestLineEndsOfAPaste(t *testing.T) {
	for sent, want := range map[string]string{
		"a\rb\r": "a\nb\n", "A: b\r\rc": "A: b\n\nc", "a\r\nb\r": "a\r\nb\r",
		"P\r\rA: b\r\r\r\r{\r}": "P\r\nA: b\r\n\r\n{\n}", "a\r\rb\r\rc\r\r": "a\r\nb\r\nc\r\n",
	} {
		if got, note := restoreLineEnds(sent); got != want || (note == "") != (sent == want) {
			t.Errorf("%q: got %q, with the note %q", sent, got, note)
		}
	}
}

func FuzzTheTapKeepsEveryByte(f *testing.F) {
	f.Add("a\x1b[31m\xff\ufffd\x1b[200~\x1b[201", uint8(3))
	f.Fuzz(func(t *testing.T, text string, size uint8) {
		if strings.Contains(text, pasteEnd) {
			return
		}
		var keyboard tap
		var passed []byte
		for chunk := range slices.Chunk([]byte("x"+pasteStart+text+pasteEnd+"y"), int(size)+1) {
			passed = append(passed, keyboard.filter(chunk)...)
		}
		if got := keyboard.take("nothing"); got != text || string(passed) != "x"+pasteStart+pasteEnd+"y" {
			t.Errorf("took %q, and passed on %q", got, passed)
		}
	})
}

func TestTheWholeProgram(t *testing.T) {
	program := teatest.NewTestModel(t, newModel(Options{Job: cpay, Profiles: &profiles.Library{}}), teatest.WithInitialTermSize(80, 24))
	program.Type(guide[1:])
	teatest.WaitFor(t, program.Output(), func(screen []byte) bool {
		return bytes.Contains(screen, []byte("1c4492e23f78")) || bytes.Contains(screen, []byte("866f44"))
	},
		teatest.WithDuration(time.Minute))
	program.Send(keyNamed("ctrl+c"))
	program.WaitFinished(t, teatest.WithFinalTimeout(time.Minute))
}

// BenchmarkKeystroke measures the frame that shows a keystroke, and the frame that
// shows its new steps, which are computed off the update loop.
func BenchmarkKeystroke(b *testing.B) {
	for _, size := range []int{100 << 10, 10 << 20} {
		for _, until := range []string{"frame", "steps"} {
			b.Run(fmt.Sprint(size>>10, "KiB/", until), func(b *testing.B) {
				j := cpay
				j.Message = sampletest.Large(size)
				screen := newBench(b, 120, 36, j)
				for range 3 {
					screen.send(tea.KeyPressMsg{Code: tea.KeyLeft})
				}
				for b.Loop() {
					if _, cmd := screen.Update(keyNamed("x")); until == "steps" {
						screen.finish(cmd)
					}
					screen.View()
				}
			})
		}
	}
}

func TestTheReadmeShowsTheRealScreen(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	for line := range strings.Lines(newBench(t, 80, 24, job.Job{}).do("f2").frame()) {
		if !strings.Contains(string(readme), strings.TrimSpace(line)) {
			t.Fatalf("the README lacks %q (%v): copy testdata/TestFrames/diagnosis-80.golden into it", line, err)
		}
	}
}

func TestALeftoverSignatureNeverPassesForTheMessagesOwn(t *testing.T) {
	j := cpay
	j.Signature = "1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825"
	b := newBench(t, 80, 24, j).do(guide)
	b.shows(t, "✓ signature matches")
	b.do("<&sign=deadbeef").shows(t, "matches only with your Inputs", "The Inputs pane overrides")
}

func TestACutOffSecretIsMaskedToo(t *testing.T) {
	b := newBench(t, 120, 36, job.Job{Profile: "cpay", Key: "a-long-secret-77"}).do(guide, "tab", "tab", "tab", "<aa=hello&appkey=a-long-secret")
	if b.shows(t, "appkey=•••"); strings.Contains(b.frame(), "a-long") {
		t.Error(b.frame())
	}
}

func TestPastesThatWouldGoUnnoticed(t *testing.T) {
	newBench(t, 80, 24, cpay).do(guide, "tab", "<abc123").shows(t, "replaced the key", "1c4492e23f78")
	_, pem, _ := strings.Cut(sample(t, "palmpay/request").Key, "\n") // without the label of a demo key
	newBench(t, 80, 24, job.Job{}).do("<"+pem).shows(t, "RSA-2048 private key")
	newBench(t, 80, 24, job.Job{}).do("f2", "ctrl+l", "<"+sample(t, "vnpay/return").Message).shows(t, "looks like vnpay/payment", "Demo key")
}
