package tomlfile_test

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"sigscope/engine/hint"
	"sigscope/internal/tomlfile"
)

type settings struct {
	Text   string          `toml:"text"`
	Flag   bool            `toml:"flag"`
	Number int             `toml:"number"`
	List   []string        `toml:"list"`
	Pair   pair            `toml:"pair"`
	Pairs  []pair          `toml:"pairs"`
	ByName map[string]pair `toml:"by_name"`

	Hidden   string `toml:"-"`
	Untagged string
}

type pair struct {
	A string `toml:"a"`
	B string `toml:"b"`
}

func inherited() settings {
	return settings{
		Text:   "old",
		Flag:   true,
		Number: 7,
		List:   []string{"old", "older"},
		Pair:   pair{A: "old", B: "old"},
		Pairs:  []pair{{A: "old", B: "old"}},
		ByName: map[string]pair{"x": {A: "old", B: "old"}},
	}
}

func TestOverlayChangesOnlyWhatTheFileHas(t *testing.T) {
	tests := []struct {
		body   string
		change func(*settings)
	}{
		{"", func(*settings) {}},
		{"text = 'new'", func(s *settings) { s.Text = "new" }},
		{"text = ''", func(s *settings) { s.Text = "" }},
		{"flag = false", func(s *settings) { s.Flag = false }},
		{"number = -1_000", func(s *settings) { s.Number = -1000 }},
		{"number = 0x10", func(s *settings) { s.Number = 16 }},
		{"number = 9999999999", func(s *settings) { s.Number = math.MaxInt32 }},
		{"list = ['new']", func(s *settings) { s.List = []string{"new"} }},
		{"list = []", func(s *settings) { s.List = nil }},
		{"pair.a = 'new'", func(s *settings) { s.Pair.A = "new" }},
		{"pairs = [{ a = 'new' }]", func(s *settings) { s.Pairs = []pair{{A: "new"}} }},
		{"[[pairs]]\na = '1'\n[[pairs]]\nb = '2'", func(s *settings) { s.Pairs = []pair{{A: "1"}, {B: "2"}} }},
		{"by_name.x.a = 'new'", func(s *settings) { s.ByName["x"] = pair{A: "new", B: "old"} }},
		{"by_name.y.a = 'new'", func(s *settings) { s.ByName["y"] = pair{A: "new"} }},
		{"by_name = {}", func(s *settings) { clear(s.ByName) }},
	}
	for _, test := range tests {
		t.Run(test.body, func(t *testing.T) {
			parent := inherited()
			got := parent // it shares the lists and the map
			if err := tomlfile.Overlay(&got, parse(t, test.body), "format"); err != nil {
				t.Fatal(err)
			}

			want := inherited()
			test.change(&want)
			if !reflect.DeepEqual(got, want) {
				t.Errorf("got  %+v\nwant %+v", got, want)
			}
			if !reflect.DeepEqual(parent, inherited()) {
				t.Errorf("the parent became %+v", parent)
			}
		})
	}
}

func TestOverlayRefusesAWrongType(t *testing.T) {
	tests := []struct{ body, want string }{
		{"text = 1", "text in quotes"},
		{"text.a = 'x'", "text in quotes"},
		{"flag = 'true'", "true or false"},
		{"number = 1.0", "a whole number"},
		{"list = 'a'", `a list, such as ["a", "b"]`},
		{"list = ['a', 1]", "text in quotes"},
		{"pair = []", "a table, such as { name = value }"},
		{"by_name = ''", "a table, such as { name = value }"},
		{"by_name.x.a = true", "text in quotes"},
	}
	for _, test := range tests {
		err := tomlfile.Overlay(&settings{}, parse(t, test.body), "format")
		got := fmt.Sprint(err, " / ", hint.Of(err))
		if got != "x.toml:2: this value has the wrong type / it should be "+test.want {
			t.Errorf("%s: got %s", test.body, got)
		}
	}
}

func TestOverlayRefusesAnUnknownName(t *testing.T) {
	tests := []struct{ key, unknown, suggestion string }{
		{key: "numbr", unknown: "numbr", suggestion: "number"},
		{key: "Text", unknown: "Text", suggestion: "text"},
		{key: "formatt", unknown: "formatt", suggestion: "format"},
		{key: "pair.format", unknown: "format"}, // others count at the top only
		{key: "Hidden", unknown: "Hidden"},
		{key: "Untagged", unknown: "Untagged"},
		{key: "-", unknown: "-"},
		{key: "''", unknown: ""},
	}
	for _, test := range tests {
		err := tomlfile.Overlay(&settings{}, parse(t, test.key+" = 'x'"), "format")
		if fmt.Sprint(err) != fmt.Sprintf("x.toml:2: unknown setting %q", test.unknown) {
			t.Errorf("%s: got the error %v", test.key, err)
		}
		if test.suggestion != "" && hint.Of(err) != fmt.Sprintf("did you mean %q?", test.suggestion) {
			t.Errorf("%s: got the hint %q", test.key, hint.Of(err))
		}
	}
}
