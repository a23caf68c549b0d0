package message_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"sigscope/engine/message"
)

// The grammar is that of RFC 8259.
func TestParseJSON(t *testing.T) {
	tests := []struct {
		source string
		kind   message.Kind
		text   string
	}{
		{`"a\"\\\/\b\f\n\r\t"`, message.String, "a\"\\/\b\f\n\r\t"},
		{`"\u00e9\u00E9"`, message.String, "éé"},
		{`"\uD834\uDD1E"`, message.String, "\U0001D11E"},
		{"\"\xff\"", message.String, "\xff"},
		{" \t\r\n-1.50e+3 ", message.Number, "-1.50e+3"},
		{"true", message.Bool, "true"},
		{"false", message.Bool, "false"},
		{"null", message.Null, "null"},
		{`{ "a" : [ ] }`, message.Object, `{ "a" : [ ] }`},
		{"[1, {}]\n", message.List, "[1, {}]"},
	}
	for _, test := range tests {
		got, err := message.ParseJSON(test.source)
		equal(t, test.source, err, nil)
		equal(t, test.source, got, message.Value{Kind: test.kind, Text: test.text})
	}
}

func TestParseJSONSaysWhereItBreaks(t *testing.T) {
	tests := []struct{ source, want string }{
		{"", "column 1: the text ends where a value should follow"},
		{"01", "column 2: more text follows the end of the JSON"},
		{"[1,]", "column 4: expected a value"},
		{"[1 2]", "column 4: expected a comma or ]"},
		{`{a:1}`, "column 2: expected a name in double quotes"},
		{`{"a" 1}`, "column 6: expected a colon"},
		{`{"a":1`, "column 7: the text ends where a comma or } should follow"},
		{`"a`, "column 3: the text ends where a closing quote should follow"},
		{"\"a\nb\"", "column 3: the string is not closed before the end of the line"},
		{"\"a\tb\"", "column 3: a control character inside a string must be escaped"},
		{`"\x41"`, "column 2: this escape stands for no character"},
		{`"\u12"`, "column 2: this escape stands for no character"},
		{`"\uD834"`, "column 2: this escape stands for no character"},
		{`"\uDD1E\uD834"`, "column 2: this escape stands for no character"},
	}
	for _, test := range tests {
		_, err := message.ParseJSON(test.source)
		equal(t, test.source, fmt.Sprint(err), "line 1, "+test.want)
	}
}

func TestNestingIsAllowedUpToTheLimit(t *testing.T) {
	tests := map[int]error{
		message.MaxDepth:     nil,
		message.MaxDepth + 1: message.ErrTooDeep,
	}
	for depth, want := range tests {
		_, err := message.ParseJSON(strings.Repeat("[", depth) + strings.Repeat("]", depth))
		equal(t, fmt.Sprint("depth ", depth), err, want)
	}
}

func TestIsNumber(t *testing.T) {
	for _, text := range []string{"0", "-0", "10.50", "1e5", "1E-05", "123456789012345678901234567890"} {
		equal(t, text, message.IsNumber(text), true)
	}
	for _, text := range []string{"", "-", "+1", "01", "1.", ".5", "1e", "1e+", "0x1", "NaN", " 1", "1 "} {
		equal(t, text, message.IsNumber(text), false)
	}
}

func FuzzJSONAgreesWithTheStandardLibrary(f *testing.F) {
	for _, text := range []string{clean, `"\ud83d\ude00\n"`, `[1e5,-0,null,{}]`, `01`, `{"a":1,}`, "\"\x01\""} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, err := message.ParseJSON(text)

		// The standard library replaces half a surrogate pair, and sigscope refuses it.
		mayBeHalfAPair := err != nil && strings.Contains(strings.ToLower(text), `\ud`)
		if mayBeHalfAPair || errors.Is(err, message.ErrTooDeep) || !utf8.ValidString(text) {
			return
		}
		if (err == nil) != json.Valid([]byte(text)) {
			t.Fatalf("got %v", err)
		}
		if err != nil || value.Kind != message.String {
			return
		}

		var want string
		if err := json.Unmarshal([]byte(text), &want); err != nil {
			t.Fatal(err)
		}
		equal(t, "text", value.Text, want)
	})
}
