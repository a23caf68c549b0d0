package tomlfile_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"sigscope/internal/tomlfile"
)

func TestReadHasALimit(t *testing.T) {
	const limit = 1 << 20
	tests := []struct {
		name     string
		size     int
		wantSize int
		refused  bool
	}{
		{name: "empty"},
		{name: "at the limit", size: limit, wantSize: limit},
		{name: "one byte over", size: limit + 1, wantSize: limit + 1, refused: true},
		{name: "far over", size: 3 * limit, wantSize: limit + 1, refused: true},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "x.toml")
			if err := os.WriteFile(path, make([]byte, test.size), 0o600); err != nil {
				t.Fatal(err)
			}

			data, err := tomlfile.Read(path, limit)
			if len(data) != test.wantSize || (err != nil) != test.refused {
				t.Fatalf("got %d bytes and the error %v", len(data), err)
			}
			if test.refused && !strings.HasSuffix(err.Error(), "x.toml is over the limit of 1 MiB") {
				t.Errorf("%v does not name the file and the limit", err)
			}
		})
	}
}

func TestList(t *testing.T) {
	mixed := fstest.MapFS{
		"b.toml":             {},
		"a.b.toml":           {},
		".hidden.toml":       {},
		"notes.txt":          {},
		"b.toml.bak":         {},
		"folder.toml/c.toml": {},
	}
	tests := []struct {
		name   string
		folder fs.FS
		want   []string
	}{
		{name: "only visible TOML files", folder: mixed, want: []string{"a.b", "b"}},
		{name: "no such folder", folder: os.DirFS(filepath.Join(t.TempDir(), "absent"))},
	}
	for _, test := range tests {
		got, err := tomlfile.List(test.folder)
		if err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q and the error %v, want %q", test.name, got, err, test.want)
		}
	}
}

func TestCreateReplacesOnlyWhenTold(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "x.toml")
	steps := []struct {
		data    string
		replace bool
		wantErr error
		want    string
	}{
		{data: "the first", want: "the first"},
		{data: "second", wantErr: fs.ErrExist, want: "the first"},
		{data: "third", replace: true, want: "third"},
	}
	for _, step := range steps {
		if err := tomlfile.Create(path, []byte(step.data), step.replace); !errors.Is(err, step.wantErr) {
			t.Fatalf("%s: got the error %v, want %v", step.data, err, step.wantErr)
		}
		got, err := os.ReadFile(path)
		if err != nil || string(got) != step.want {
			t.Fatalf("%s: the file has %q (%v), want %q", step.data, got, err, step.want)
		}
	}

	info, err := os.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the file has the mode %v", info.Mode())
	}
}
