package tomlfile_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"sigscope/internal/tomlfile"
)

var longLine = strings.Repeat("x", 60)

// The spellings are those of TOML's basic strings.
var texts = []struct{ text, want string }{
	{"", ""},
	{"é茶😀", `a = "é茶😀"` + "\n"},
	{"\"\\\n\r\t", `a = "\"\\\n\r\t"` + "\n"},
	{"\x00\a\x7f\u200b", `a = "\u0000\u0007\u007F\u200B"` + "\n"},
	{"\U000E0001", `a = "\U000E0001"` + "\n"},
	{"1\n2\n3", `a = "1\n2\n3"` + "\n"},
	{longLine + "\n2", `a = "` + longLine + `\n2"` + "\n"},
	{longLine + "\r\n2\n\"", `a = """` + "\n" + longLine + `\r` + "\n2\n" + `\""""` + "\n"},
}

func TestText(t *testing.T) {
	for _, test := range texts {
		var w tomlfile.Writer
		w.Text("a", test.text)
		if w.String() != test.want {
			t.Errorf("%q:\ngot  %q\nwant %q", test.text, w.String(), test.want)
		}
	}
}

func TestWriterLaysOutAFile(t *testing.T) {
	var w tomlfile.Writer
	w.Comment("A line end\nor an \x1b cannot leave a comment, and a comment that is long goes on below.")
	w.Table("schemes", "a.b")
	w.Setting("empty", "")
	w.List("none", nil)
	w.List(tomlfile.Key("two-of_1"), []string{"a", `"`})
	w.Text(tomlfile.Key(""), "unnamed")

	const want = `# A line end?or an ? cannot leave a comment, and a comment that is long
#   goes on below.

[schemes."a.b"]
empty = ""
two-of_1 = ["a", "\""]
"" = "unnamed"
`
	if w.String() != want {
		t.Errorf("got\n%s\nwant\n%s", w.String(), want)
	}
}

// The library's decoder is the judge of what was written.
func FuzzWriter(f *testing.F) {
	for _, test := range texts {
		f.Add(test.text, test.text)
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		if !utf8.ValidString(name) || !utf8.ValidString(text) {
			return
		}
		var w tomlfile.Writer
		w.Comment(text)
		w.Text(tomlfile.Key(name), text)

		var back map[string]string
		if err := toml.Unmarshal([]byte(w.String()), &back); err != nil {
			t.Fatalf("%v:\n%s", err, w.String())
		}
		if back[name] != text || len(back) > 1 {
			t.Errorf("got %q from\n%s", back, w.String())
		}
	})
}
