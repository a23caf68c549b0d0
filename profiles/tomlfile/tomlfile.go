// Package tomlfile reads the TOML files that hold profiles and samples: strictly,
// and with a file and line on every error. It serves those two packages, and is
// not part of the supported API.
package tomlfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"sigscope/engine/hint"
)

// Format is the newest version of the file formats that this program reads.
const Format = 1

// Header is embedded in the struct that a file is decoded into.
type Header struct {
	Format int `toml:"format"`
}

func (h Header) format() int { return h.Format }

// A Document is a pointer to a struct that embeds [Header].
type Document interface{ format() int }

// A File knows where each key of a decoded file stands.
type File struct {
	Path  string
	keys  [][]string
	lines map[string]int

	settings map[reflect.Type]map[string]reflect.Type // by name, for each struct seen
}

func id(key []string) string { return strings.Join(key, "\x00") }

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

// Decode fills in doc. A byte-order mark is skipped, and CRLF is read as LF even
// inside a string, so that a file means the same however it was checked out.
// Without a path it is built in, and its keys are left to the tests to check.
func Decode(path string, data []byte, doc Document) (*File, error) {
	f := &File{Path: path, lines: map[string]int{}, settings: map[reflect.Type]map[string]reflect.Type{}}
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		return nil, f.at(1, hint.New("the file is UTF-16, and TOML is UTF-8", "save it as UTF-8"))
	}
	data = bytes.ReplaceAll(bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")), []byte("\r\n"), []byte("\n"))
	if format := f.index(data); format > Format {
		return nil, f.Error([]string{"format"}, hint.New(
			fmt.Sprintf("the file has format %d, and this sigscope reads up to format %d", format, Format), "upgrade sigscope"))
	}
	for _, key := range f.keys {
		if path == "" {
			break
		}
		if err := f.known(reflect.TypeOf(doc).Elem(), key); err != nil {
			return nil, err
		}
	}
	if err := toml.Unmarshal(data, doc); err != nil {
		line := 1
		if e, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ = e.Position()
		}
		return nil, f.at(line, plainError(err))
	}
	if doc.format() < 1 {
		return nil, f.at(1, hint.New("the file does not state its format", "put format = 1 on the first line"))
	}
	return f, nil
}

// plainError rewords the library's error, which speaks of Go's types.
func plainError(err error) error {
	text := strings.TrimPrefix(err.Error(), "toml: ")
	_, want, mistyped := strings.Cut(text, " of type ")
	switch {
	case !mistyped:
		return hint.New(text, "this is not valid TOML; text needs quotes, and a list needs [brackets]")
	case strings.HasPrefix(want, "[]"):
		want = `a list, such as ["a", "b"]`
	case want == "bool":
		want = "true or false"
	case want == "int":
		want = "a whole number"
	case want == "string" || strings.HasSuffix(want, "Evidence") || strings.HasSuffix(want, "Verdict"):
		want = "text in quotes"
	default:
		want = "a table, such as { name = value }"
	}
	return hint.New("this value has the wrong type", "it should be "+want)
}

// index records each key, as far as the text parses, and returns the stated format.
func (f *File) index(data []byte) (format int) {
	var p unstable.Parser
	var table []string
	line, counted := 1, 0
	record := func(prefix []string, node *unstable.Node) []string {
		key := slices.Clone(prefix)
		for parts := node.Key(); parts.Next(); {
			offset := max(counted, int(parts.Node().Raw.Offset))
			line, counted = line+bytes.Count(data[counted:offset], []byte("\n")), offset
			if key = append(key, string(parts.Node().Data)); f.lines[id(key)] == 0 {
				f.keys, f.lines[id(key)] = append(f.keys, slices.Clone(key)), line
			}
		}
		return key
	}
	var walk func(key []string, node *unstable.Node)
	walk = func(key []string, node *unstable.Node) {
		switch node.Kind {
		case unstable.KeyValue:
			if key = record(key, node); id(key) == "format" {
				format, _ = strconv.Atoi(string(node.Value().Data))
			}
			walk(key, node.Value())
		case unstable.InlineTable, unstable.Array:
			for children := node.Children(); children.Next(); {
				walk(key, children.Node())
			}
		case unstable.Table, unstable.ArrayTable:
			table = record(nil, node)
		}
	}
	for p.Reset(data); p.NextExpression(); {
		walk(table, p.Expression())
	}
	return format
}

// known checks a key against the document's type. The library's strict mode
// would let a wrong case pass, and suggests nothing.
func (f *File) known(t reflect.Type, key []string) error {
	for _, part := range key {
		if t.Kind() == reflect.Slice {
			t = t.Elem()
		}
		switch t.Kind() {
		case reflect.Map:
			t = t.Elem()
		case reflect.Struct:
			settings := f.settingsOf(t)
			if t = settings[part]; t == nil {
				return f.Error(key, hint.Unknown("setting", part, slices.Sorted(maps.Keys(settings))))
			}
		default:
			return nil // a wrong type, which decoding reports
		}
	}
	return nil
}

func (f *File) settingsOf(t reflect.Type) map[string]reflect.Type {
	settings := f.settings[t]
	if settings != nil {
		return settings
	}
	settings = map[string]reflect.Type{}
	for _, field := range reflect.VisibleFields(t) {
		if name := settingName(field); name != "" {
			settings[name] = field.Type
		}
	}
	f.settings[t] = settings
	return settings
}

func settingName(field reflect.StructField) string {
	name, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
	return strings.TrimPrefix(name, "-")
}

// Has reports whether the file sets a key, or anything below it.
func (f *File) Has(key []string) bool { return f.lines[id(key)] > 0 }

// Children returns the names in a table, in the file's order.
func (f *File) Children(table ...string) []string {
	var names []string
	for _, key := range f.keys {
		if len(key) == len(table)+1 && slices.Equal(key[:len(table)], table) {
			names = append(names, key[len(table)])
		}
	}
	return names
}

// Error places err at a key, or at the nearest table above it that the file has.
func (f *File) Error(key []string, err error) error {
	for len(key) > 0 && !f.Has(key) {
		key = key[:len(key)-1]
	}
	return f.at(max(1, f.lines[id(key)]), err)
}

// A LineError is a fault at a line of a file.
type LineError struct {
	Path string
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("%s:%d: %v", e.Path, e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

func (f *File) at(line int, err error) error { return &LineError{f.Path, line, err} }
