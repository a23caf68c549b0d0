package jsonfmt

import (
	"bytes"
	"encoding/json"
	"testing"

	"sigscope/engine/message"
)

func TestCompact(t *testing.T) {
	tests := []struct{ text, want string }{
		{"", ""},
		{" \t\r\n", ""},
		{`{"a":1.50}`, `{"a":1.50}`},
		{" {\r\n\t\"a b\" : [ 1e3 , null ] }\n", `{"a b":[1e3,null]}`},
		{`[ "\" ", "\\" , " " ]`, `["\" ","\\"," "]`},
	}
	for _, test := range tests {
		if got := Compact(test.text); got != test.want {
			t.Errorf("%q: got %q, want %q", test.text, got, test.want)
		}
	}
}

func TestNumbersChangesNothingElse(t *testing.T) {
	bracket := func(number string) string { return "<" + number + ">" }
	got := Numbers(`{"1": [-1.50, "2", 3e1 ,true]}`, bracket)
	if want := `{"1": [<-1.50>, "2", <3e1> ,true]}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSorted(t *testing.T) {
	value, err := message.ParseJSON(`{"b": [2, {"z": 1.0, "y": 0}], "a": 2, "B": {"d": 1, "c": 2}, "a": 1}`)
	if err != nil {
		t.Fatal(err)
	}
	byLevels := []string{
		0: `{"b":[2,{"z":1.0,"y":0}],"a":2,"B":{"d":1,"c":2},"a":1}`,
		1: `{"B":{"d":1,"c":2},"a":2,"a":1,"b":[2,{"z":1.0,"y":0}]}`,
		2: `{"B":{"c":2,"d":1},"a":2,"a":1,"b":[2,{"z":1.0,"y":0}]}`,
		3: `{"B":{"c":2,"d":1},"a":2,"a":1,"b":[2,{"y":0,"z":1.0}]}`,
	}
	for levels, want := range byLevels {
		if got := Sorted(value, levels); got != want {
			t.Errorf("%d levels: got %s, want %s", levels, got, want)
		}
	}
}

func FuzzLayoutsAgreeWithTheStandardLibrary(f *testing.F) {
	for _, text := range []string{`{"a": [1.0, {}, [], "x\\\" y"], "é": {"b":null}}`, " 1 ", `"\u00e9\/"`} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, err := message.ParseJSON(text)
		if err != nil {
			return
		}

		var compact, indented bytes.Buffer
		if err := json.Compact(&compact, []byte(text)); err != nil {
			t.Fatal(err)
		}
		if err := json.Indent(&indented, compact.Bytes(), "", "  "); err != nil {
			t.Fatal(err)
		}
		if got := Compact(text); got != compact.String() {
			t.Errorf("got %q, want %q", got, &compact)
		}
		layout := Layout{Comma: ",", Colon: ": ", Indent: "  "}
		if got := layout.Apply(text); got != indented.String() {
			t.Errorf("got %q, want %q", got, &indented)
		}

		escapes := Escapes{NonASCII: true, Slash: true, Also: "&"}
		for _, other := range []string{Sorted(value, 3), escapes.Apply(text)} {
			if !json.Valid([]byte(other)) {
				t.Errorf("%q is not JSON", other)
			}
		}
	})
}
