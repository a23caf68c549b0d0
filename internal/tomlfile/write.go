package tomlfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"sigscope/internal/lazy"
)

// A Writer builds a file line by line, and skips settings that are empty.
type Writer struct{ strings.Builder }

// Comment writes text as a comment, wrapped to fit a narrow terminal.
func (w *Writer) Comment(text string) {
	const width = 75
	line := "#"
	for word := range strings.FieldsSeq(strings.Map(printable, text)) {
		if len(line)+len(word) >= width {
			w.WriteString(line + "\n")
			line = "#  "
		}
		line += " " + word
	}
	w.WriteString(line + "\n")
}

func printable(r rune) rune {
	if strconv.IsPrint(r) {
		return r
	}
	return '?'
}

// Table starts a table after a blank line.
func (w *Writer) Table(parent, name string) { w.WriteString("\n[" + parent + "." + Key(name) + "]\n") }

// Text writes a setting. Its lines stay lines, unless it has just one.
func (w *Writer) Text(key, text string) {
	lines := strings.Split(text, "\n")
	switch {
	case text == "":
	case len(lines) < 3 || len(text) < 60:
		w.WriteString(key + " = " + Quote(text) + "\n")
	default:
		for i, line := range lines {
			quoted := Quote(line)
			lines[i] = quoted[1 : len(quoted)-1]
		}
		w.WriteString(key + " = \"\"\"\n" + strings.Join(lines, "\n") + "\"\"\"\n")
	}
}

// List writes a setting that is a list of strings.
func (w *Writer) List(key string, texts []string) {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = Quote(text)
	}
	if len(texts) > 0 {
		w.WriteString(key + " = [" + strings.Join(quoted, ", ") + "]\n")
	}
}

var bareKey = lazy.Regexp(`^[\w-]+$`)

// Key writes one part of a key, quoted if it has to be.
func Key(name string) string {
	if bareKey().MatchString(name) {
		return name
	}
	return Quote(name)
}

// Quote writes text, which must be UTF-8, as a TOML string on one line.
func Quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch short := strings.IndexRune("\"\\\n\r\t", r); {
		case short >= 0:
			b.WriteString(`\` + `"\nrt`[short:short+1])
		case r > 0xffff && !strconv.IsPrint(r):
			fmt.Fprintf(&b, `\U%08X`, r)
		case !strconv.IsPrint(r):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// Create writes a file that only its owner can read, making its folder if need be.
// Unless told to replace it, an existing file gives [fs.ErrExist].
func Create(path string, data []byte, replace bool) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	flags := os.O_WRONLY | os.O_CREATE | os.O_EXCL
	if replace {
		flags = os.O_WRONLY | os.O_CREATE | os.O_TRUNC
	}
	f, err := os.OpenFile(path, flags, 0o600)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Close())
}
