package ui

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sigscope/job"
	"sigscope/ui/uitest"
)

func TestCopyingSaysWhatHappened(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do(guide)

	b.do("ctrl+y").shows("Copied the signature")
	if b.board.Text != uitest.Signature {
		t.Errorf("copied %q", b.board.Text)
	}

	b.do("ctrl+x", "string", "enter").shows("real secret")
	if b.board.Text != uitest.String {
		t.Errorf("copied %q", b.board.Text)
	}

	b.do("ctrl+x", "finished", "enter")
	if !strings.HasPrefix(b.board.Text, "xx=1001&yy=&aa=hello&sign=1c4492") {
		t.Errorf("copied %q", b.board.Text)
	}

	b.do("ctrl+r", "f5")
	uitest.Shows(t, b.board.Text, "key=••••••")
	uitest.Lacks(t, b.board.Text, uitest.Key)

	b.board.Err = errors.New("no display")
	b.do("ctrl+y").shows("Sent to the terminal")
	uitest.Lacks(t, b.frame(), "Copied")
	if len(b.sent) != 1 {
		t.Errorf("sent %v", b.sent)
	}
}

func TestACopyWaitsForTheLastEdit(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do("<xx=1001&aa=hell")
	_, evaluation := b.Update(uitest.Press("o"))
	b.do("ctrl+y")
	b.finish(evaluation)
	if b.board.Text != uitest.Signature {
		t.Errorf("copied %q", b.board.Text)
	}
}

func TestAFileAndTheClipboardAreExact(t *testing.T) {
	s := uitest.Sample(t, "sendgrid/webhook")
	path := filepath.Join(t.TempDir(), "body")
	if err := os.WriteFile(path, []byte(s.Message), 0o600); err != nil {
		t.Fatal(err)
	}
	b := newBench(t, 120, 36, job.Job{Profile: s.Profile, Key: s.Key})

	withCRs := strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace(s.Message)
	b.do("<"+withCRs).shows("does not match", "taken as LF")
	b.do("ctrl+f", "<"+path, "enter").shows("signature matches")

	b.board.Text = s.Message
	b.do("ctrl+l", "ctrl+v").shows("signature matches")
}

func TestSavingAsksForTheKeyAndBeforeReplacing(t *testing.T) {
	b := newBench(t, 80, 24, cpay).do(guide, "ctrl+s", "mine", "enter")
	saved := func() string {
		data, _ := os.ReadFile(filepath.Join(b.samples.Dir, "mine.toml"))
		return string(data)
	}
	first := saved()
	uitest.Shows(t, first, "key=<key>")
	uitest.Lacks(t, first, uitest.Key)

	b.do("ctrl+s", "mine", "enter")
	if saved() != first {
		t.Fatalf("saved %q, and then %q", first, saved())
	}

	b.do("down", "down", "enter")
	uitest.Shows(t, saved(), `key = "abc123"`)
	b.do("ctrl+o", "mine", "enter").shows("= sample", "1c4492e23f78")
}
