package job

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"sigscope/engine/hint"
)

// ReadAll reads up to one byte past the limit, so that the parser can refuse the
// input by name and an endless one comes to an end.
func ReadAll(r io.Reader, limit int) (string, error) {
	var b strings.Builder
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			b.Grow(int(min(info.Size(), int64(limit)) + 1))
		}
	}
	_, err := io.CopyBuffer(&b, io.LimitReader(r, int64(limit)+1), make([]byte, 8<<10))
	return b.String(), err
}

// ReadFile is ReadAll for a path. Its errors do not quote a long one, which is
// more likely a key or a message given in the wrong place.
func ReadFile(what, path string, limit int) (string, error) {
	f, err := os.Open(path)
	if err == nil {
		defer f.Close()
		var text string
		if text, err = ReadAll(f, limit); err == nil {
			return text, nil
		}
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	}
	if !strings.ContainsAny(path, `./\`) && what == "key" || len(path) > 200 || strings.ContainsAny(path, "\n{=") {
		return "", hint.Add(fmt.Errorf("cannot read the %s file: %w", what, err), "this takes the name of a file, not the "+what+" itself")
	}
	return "", hint.Add(fmt.Errorf("cannot read the %s file %s: %w", what, path, err), "check the path")
}
