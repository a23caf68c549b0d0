// Package tomlfile reads and writes the TOML files that hold profiles and samples.
//
// [Read] takes a file's bytes, up to a limit. [Parse] checks them, with the file's
// format number, and gives a tree of [Node]s that keep their order and their lines.
// [Overlay] lays a node over a Go value, which is how a scheme gets its defaults and
// a dialect its changes. Every fault in a file is a [LineError], and [Node.Fault]
// makes one of a fault that the caller finds.
//
// A [Writer] builds a file's text, and [Create] saves it.
package tomlfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/files"
)

// Read returns a file's content. Of a file beyond the limit it returns one byte more
// than that, with an error. It refuses a pipe or a device, which may never answer.
func Read(path string, limit int) ([]byte, error) {
	return read(files.OpenRegular, path, limit)
}

// ReadNamed is [Read] for a path that was given on the command line, which may be a pipe.
func ReadNamed(path string, limit int) ([]byte, error) {
	return read(os.Open, path, limit)
}

func read(open func(string) (*os.File, error), path string, limit int) ([]byte, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()

	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if err == nil && len(data) > limit {
		return data, TooLarge(path, limit)
	}
	return data, err
}

// TooLarge returns the error for a file beyond its limit.
func TooLarge(path string, limit int) error {
	const mebibyte = 1 << 20
	problem := fmt.Sprintf("%s is over the limit of %d MiB", path, limit/mebibyte)
	return hint.New(problem, "check that this is the right file")
}

// List returns the names of the TOML files at the top of a folder, without the
// extension. A folder that does not exist has none.
func List(folder fs.FS) ([]string, error) {
	entries, err := fs.ReadDir(folder, ".")
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}

	var names []string
	for _, entry := range entries {
		name, isTOML := strings.CutSuffix(entry.Name(), ".toml")
		hidden := strings.HasPrefix(name, ".")
		if isTOML && !hidden && !entry.IsDir() {
			names = append(names, name)
		}
	}
	return names, err
}

// Create writes a file that only its owner can read, making its folder if need be.
// Unless told to replace it, an existing file gives [fs.ErrExist].
func Create(path string, data []byte, replace bool) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}

	file, err := createForOwner(path, replace)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}
