package jsonfmt

import (
	"bytes"
	"encoding/json"
	"testing"

	"sigscope/engine/message"
)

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
		if json.Compact(&compact, []byte(text)) != nil || json.Indent(&indented, compact.Bytes(), "", "  ") != nil {
			t.Fatal("the standard library refuses it")
		}
		if got := Compact(text); got != compact.String() {
			t.Errorf("got %q, want %q", got, &compact)
		}
		if got := (Layout{Comma: ",", Colon: ": ", Indent: "  "}).Apply(text); got != indented.String() {
			t.Errorf("got %q, want %q", got, &indented)
		}
		for _, other := range []string{Sorted(value, 3), Escapes{NonASCII: true, Slash: true, Also: "&"}.Apply(text)} {
			if !json.Valid([]byte(other)) {
				t.Errorf("%q is not JSON", other)
			}
		}
	})
}
