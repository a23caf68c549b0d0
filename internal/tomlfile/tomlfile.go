// Package tomlfile reads the TOML files that hold profiles and samples: strictly,
// and with a file and line on every error. It serves those two packages and the
// program, and is not part of the supported API.
package tomlfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"sigscope/engine/hint"
)

// Read returns a file's content, up to the limit.
func Read(path string, limit int) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, int64(limit)+1))
	if err == nil && len(data) > limit {
		err = TooLarge(path, limit)
	}
	return data, err
}

// TooLarge returns the error for a file beyond its limit.
func TooLarge(path string, limit int) error {
	return hint.New(fmt.Sprintf("%s is over the limit of %d MiB", path, limit>>20), "check that this is the right file")
}

// List returns the names of the TOML files at the top of a folder, without the
// extension. A folder that does not exist has none.
func List(folder fs.FS) ([]string, error) {
	entries, err := fs.ReadDir(folder, ".")
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	var names []string
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ".toml"); ok && !entry.IsDir() && !strings.HasPrefix(name, ".") {
			names = append(names, name)
		}
	}
	return names, err
}
