// Package files reads the messages and keys that a user names, up to a limit.
//
// It reads one byte past the limit and leaves the refusal to the parser, which knows
// what to call the input. An endless input thus comes to an end too.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"sigscope/engine/hint"
)

// ReadAll reads up to one byte past the limit.
func ReadAll(r io.Reader, limit int) (string, error) {
	var text strings.Builder
	if size, known := sizeOf(r); known {
		text.Grow(int(min(size, int64(limit))) + 1)
	}
	_, err := io.CopyBuffer(&text, io.LimitReader(r, int64(limit)+1), make([]byte, 8<<10))
	return text.String(), err
}

func sizeOf(r io.Reader) (size int64, known bool) {
	file, isFile := r.(*os.File)
	if !isFile {
		return 0, false
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size(), true
}

// Read is [ReadAll] for a path. What names the file in errors, as "key" or "message".
// It waits for a pipe, so it is only for a path that was given on the command line.
func Read(what, path string, limit int) (string, error) {
	return read(os.Open, what, path, limit)
}

// ReadRegular is [Read] with the refusals of [OpenRegular].
func ReadRegular(what, path string, limit int) (string, error) {
	return read(OpenRegular, what, path, limit)
}

// Start is [Read] for a file that may go on past the limit. The caller closes the rest.
func Start(what, path string, limit int) (start string, rest io.ReadCloser, err error) {
	return begin(os.Open, what, path, limit)
}

type opener func(path string) (*os.File, error)

func read(open opener, what, path string, limit int) (string, error) {
	text, rest, err := begin(open, what, path, limit)
	if err != nil {
		return "", err
	}
	return text, rest.Close()
}

func begin(open opener, what, path string, limit int) (string, io.ReadCloser, error) {
	file, err := open(path)
	if hint.Of(err) != "" {
		return "", nil, err // a refusal, which names the file and says what to do
	}
	if err != nil {
		return "", nil, cannotRead(what, path, err)
	}

	text, err := ReadAll(file, limit)
	if err != nil {
		defer file.Close()
		return "", nil, cannotRead(what, path, err)
	}
	return text, file, nil
}

func cannotRead(what, path string, err error) error {
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	if mayBeContent(what, path) {
		advice := "this takes the name of a file, not the " + what + " itself"
		return hint.Add(fmt.Errorf("cannot read the %s file: %w", what, err), advice)
	}
	return hint.Add(fmt.Errorf("cannot read the %s file %s: %w", what, path, err), "check the path")
}

// mayBeContent reports whether a path is more likely a key or a message given in the
// wrong place, which an error must not quote.
func mayBeContent(what, path string) bool {
	const longestPath = 200
	if what == "key" && !strings.ContainsAny(path, `./\`) {
		return true
	}
	return len(path) > longestPath || strings.ContainsAny(path, "\n{=")
}
