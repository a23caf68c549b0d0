package tomlfile_test

import (
	"fmt"
	"strings"
	"testing"

	"sigscope/internal/tomlfile"
)

// parse reads a file whose first line is its format, and whose second is the start of body.
func parse(t *testing.T, body string) *tomlfile.Node {
	t.Helper()
	top, err := tomlfile.Parse("x.toml", []byte("format = 1\n"+body))
	if err != nil {
		t.Fatal(err)
	}
	return top
}

// manyKeys returns the lines k0 = 0, k1 = 1 and so on.
func manyKeys(count int) string {
	var lines strings.Builder
	for i := range count {
		fmt.Fprintf(&lines, "k%d = %d\n", i, i)
	}
	return lines.String()
}

func TestParseReadsEachSpelling(t *testing.T) {
	tests := []struct{ name, source, want string }{
		{"a dotted key", "format = 1\na.b = 'x'", "x"},
		{"a table", "format = 1\n[a]\nb = 'x'", "x"},
		{"an inline table", "format = 1\na = { b = 'x' }", "x"},
		{"quoted keys", "format = 1\n\"a\".'b' = 'x'", "x"},
		{"escapes", "format = 1\n" + `a.b = "\u00e9\t\r\n"`, "é\t\r\n"},
		{"a literal string", "format = 1\n" + `a.b = '\t'`, `\t`},
		{"a byte-order mark", "\ufeffformat = 1\na.b = 'x'", "x"},
		{"CRLF, also in a string", "format = 1\r\na.b = '''\r\nx\r\ny'''\r\n", "x\ny"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			top, err := tomlfile.Parse("x.toml", []byte(test.source))
			if err != nil {
				t.Fatal(err)
			}
			var got string
			if err := tomlfile.Overlay(&got, top.Get("a", "b")); err != nil {
				t.Fatal(err)
			}
			if got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestParseRefuses(t *testing.T) {
	tests := []struct{ name, source, want string }{
		{"UTF-16, little end first", "\xff\xfef\x00", "x.toml:1: the file is UTF-16"},
		{"UTF-16, big end first", "\xfe\xff\x00f", "x.toml:1: the file is UTF-16"},
		{"an empty file", "", "x.toml:1: the file does not state its format"},
		{"format 0", "format = 0", "x.toml:1: the file does not state its format"},
		{"a later format", "# new\nformat = 2", "x.toml:2: the file has format 2"},
		{"a format in quotes", "format = '1'", "x.toml:1: this value has the wrong type"},
		{"text without quotes", "format = 1\n\na = text", "x.toml:3: "},
		{"a key twice", "format = 1\na = 1\na = 2", "x.toml:3: "},
		{"a table twice", "format = 1\n[a]\n[b]\n[a]", "x.toml:4: "},
		{"too many keys", "format = 1\n" + manyKeys(20_000), "x.toml:1: the file is over the limit of 20,000"},
	}
	for _, test := range tests {
		_, err := tomlfile.Parse("x.toml", []byte(test.source))
		if err == nil || !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%s: got the error %v, want %q", test.name, err, test.want)
		}
	}
}
