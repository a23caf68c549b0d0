package files_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"sigscope/engine/hint"
	"sigscope/internal/files"
)

func TestReadingStopsOneBytePastTheLimit(t *testing.T) {
	tests := []struct {
		name  string
		text  string
		limit int
		want  string
	}{
		{name: "empty", limit: 3},
		{name: "under the limit", text: "ab", limit: 3, want: "ab"},
		{name: "at the limit", text: "abc", limit: 3, want: "abc"},
		{name: "far over the limit", text: "abcdefgh", limit: 3, want: "abcd"},
		{name: "no byte is changed", text: "\ufeffa\r\n\x00\xff\n", limit: 99, want: "\ufeffa\r\n\x00\xff\n"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got, err := files.ReadAll(iotest.OneByteReader(strings.NewReader(test.text)), test.limit)
			if err != nil || got != test.want {
				t.Errorf("ReadAll gives %q, %v; want %q", got, err, test.want)
			}

			path := filepath.Join(t.TempDir(), "message")
			if err := os.WriteFile(path, []byte(test.text), 0o600); err != nil {
				t.Fatal(err)
			}
			got, err = files.Read("message", path, test.limit)
			if err != nil || got != test.want {
				t.Errorf("Read gives %q, %v; want %q", got, err, test.want)
			}
		})
	}
}

func TestReadAllReportsABrokenStream(t *testing.T) {
	broken := io.MultiReader(strings.NewReader("a=1"), iotest.ErrReader(io.ErrClosedPipe))
	if _, err := files.ReadAll(broken, 99); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("the error is %v", err)
	}
}

func TestAnErrorQuotesAPathButNotContent(t *testing.T) {
	t.Chdir(t.TempDir())
	tests := []struct {
		name       string
		what       string
		path       string
		wantQuoted bool
	}{
		{name: "a message's file", what: "message", path: "order.json", wantQuoted: true},
		{name: "a message's file without an extension", what: "message", path: "order", wantQuoted: true},
		{name: "a key's file", what: "key", path: "private.pem", wantQuoted: true},
		{name: "a key's file in a folder", what: "key", path: "keys/private", wantQuoted: true},
		{name: "a secret", what: "key", path: "topsecret"},
		{name: "Base64", what: "key", path: "ab/cd=="},
		{name: "several lines", what: "key", path: "first.\nsecond"},
		{name: "a form", what: "message", path: "a=1"},
		{name: "JSON", what: "message", path: "{}"},
		{name: "a long text", what: "message", path: strings.Repeat("a", 201)},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			_, err := files.Read(test.what, test.path, 99)
			if err == nil {
				t.Fatal("no error")
			}
			if !strings.HasPrefix(err.Error(), "cannot read the "+test.what+" file") {
				t.Errorf("the error does not say which file it is: %v", err)
			}
			if quoted := strings.Contains(err.Error(), test.path); quoted != test.wantQuoted {
				t.Errorf("the error is %q", err)
			}

			wantHint := "this takes the name of a file, not the " + test.what + " itself"
			if test.wantQuoted {
				wantHint = "check the path"
			}
			if got := hint.Of(err); got != wantHint {
				t.Errorf("the hint is %q, want %q", got, wantHint)
			}
		})
	}
}

func TestAnErrorKeepsItsCause(t *testing.T) {
	_, err := files.Read("message", filepath.Join(t.TempDir(), "missing"), 99)
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the error is %v", err)
	}
}

func TestAFolderIsNotAnEmptyFile(t *testing.T) {
	if text, err := files.Read("message", t.TempDir(), 99); err == nil {
		t.Errorf("a folder reads as %q", text)
	}
}
