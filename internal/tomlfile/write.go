package tomlfile

import (
	"fmt"
	"strconv"
	"strings"

	"sigscope/internal/lazy"
)

// A Writer builds a file line by line. Keys are written as they are given, so a name
// from elsewhere goes through [Key] first. Text must be UTF-8.
type Writer struct {
	file strings.Builder
}

// String returns what has been written.
func (w *Writer) String() string { return w.file.String() }

// Line writes a line as it is.
func (w *Writer) Line(line string) {
	w.file.WriteString(line)
	w.file.WriteByte('\n')
}

// Comment writes text as a comment, wrapped to fit a narrow terminal.
func (w *Writer) Comment(text string) {
	const width = 75
	line := "#"
	for word := range strings.FieldsSeq(strings.Map(printable, text)) {
		if len(line)+len(word) >= width {
			w.Line(line)
			line = "#  "
		}
		line += " " + word
	}
	w.Line(line)
}

func printable(r rune) rune {
	if strconv.IsPrint(r) {
		return r
	}
	return '?'
}

// Table starts a table after a blank line.
func (w *Writer) Table(parent, name string) {
	w.Line("")
	w.Line("[" + parent + "." + Key(name) + "]")
}

// Setting writes a setting on one line, even if it is empty.
func (w *Writer) Setting(key, text string) {
	w.Line(key + " = " + quote(text))
}

// A text is written on several lines only if it has this many lines and bytes.
const (
	minBlockLines = 3
	minBlockSize  = 60
)

// Text writes a setting unless it is empty. The lines of a long one stay lines.
func (w *Writer) Text(key, text string) {
	if text == "" {
		return
	}
	lines := strings.Split(text, "\n")
	if len(lines) < minBlockLines || len(text) < minBlockSize {
		w.Setting(key, text)
		return
	}

	for i, line := range lines {
		lines[i] = escape(line)
	}
	w.Line(key + ` = """`)
	w.Line(strings.Join(lines, "\n") + `"""`)
}

// List writes a setting that is a list of strings, unless it is empty.
func (w *Writer) List(key string, texts []string) {
	if len(texts) == 0 {
		return
	}
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	w.Line(key + " = [" + strings.Join(quoted, ", ") + "]")
}

var bareKey = lazy.Regexp(`^[\w-]+$`)

// Key returns one part of a key, quoted if it has to be.
func Key(name string) string {
	if bareKey().MatchString(name) {
		return name
	}
	return quote(name)
}

func quote(text string) string { return `"` + escape(text) + `"` }

// escape returns text as it stands between the quotes of a TOML string. strconv.Quote
// would write escapes that TOML lacks, such as \a.
func escape(text string) string {
	const largestOfFourDigits = 0xffff
	var escaped strings.Builder
	for _, r := range text {
		switch {
		case r == '"':
			escaped.WriteString(`\"`)
		case r == '\\':
			escaped.WriteString(`\\`)
		case r == '\n':
			escaped.WriteString(`\n`)
		case r == '\r':
			escaped.WriteString(`\r`)
		case r == '\t':
			escaped.WriteString(`\t`)
		case strconv.IsPrint(r):
			escaped.WriteRune(r)
		case r <= largestOfFourDigits:
			fmt.Fprintf(&escaped, `\u%04X`, r)
		default:
			fmt.Fprintf(&escaped, `\U%08X`, r)
		}
	}
	return escaped.String()
}
