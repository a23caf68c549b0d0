//go:build unix

package files_test

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"sigscope/engine/hint"
	"sigscope/internal/files"
)

func newPipe(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "fifo")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSpecialFilesAreRefused(t *testing.T) {
	for path, want := range map[string]string{
		newPipe(t):  "is a pipe",
		os.DevNull:  "is a device",
		t.TempDir(): "is a folder",
	} {
		_, err := files.ReadRegular("chosen", path, 10)
		if err == nil || !strings.Contains(err.Error(), want) || hint.Of(err) == "" {
			t.Errorf("%s: got %v, want %q and a hint", path, err, want)
		}
	}
}

func TestAPipeThatTheUserNamesIsRead(t *testing.T) {
	path := newPipe(t)
	written := make(chan error)
	go func() { written <- os.WriteFile(path, []byte("a=1"), 0o600) }()

	text, err := files.Read("message", path, 10)
	if text != "a=1" || err != nil {
		t.Errorf("got %q and %v", text, err)
	}
	if err := <-written; err != nil {
		t.Error(err)
	}
}
