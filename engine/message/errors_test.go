package message_test

import (
	"errors"
	"testing"

	"sigscope/engine/message"
)

func TestASyntaxErrorIsPlacedInTheWholePaste(t *testing.T) {
	tests := []struct {
		name   string
		text   string
		place  string
		offset int
	}{
		{"after LF", "{\n\"a\" 1}", "line 2, column 5: ", 6},
		{"after CRLF", "{\r\n\"a\" 1}", "line 2, column 5: ", 7},
		{"after CR", "{\r\"a\" 1}", "line 2, column 5: ", 6},
		{"after two bytes of one character", `{"é" 1}`, "line 1, column 6: ", 6},
		{"in a body", "PUT /\n\n" + `{"a" 1}`, "line 3, column 6: ", 12},
		{"in a log line", `INFO {"a" 1}`, "line 1, column 11: ", 10},
		{"in a decoded string", `"{\"a\" 1}"`, "line 1, column 6 of the payload: ", -1},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			fault, ok := errors.AsType[*message.SyntaxError](faultOf(test.text, message.Options{}))
			if !ok {
				t.Fatal("no syntax error")
			}
			equal(t, "error", fault.Error(), test.place+"expected a colon")
			equal(t, "offset", fault.Offset, test.offset)
		})
	}
}

func TestTheHintTellsACutFromAFault(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "at the end", text: `{"a":1, `, problem: "the text ends", hint: "looks cut off"},
		{name: "in the middle", text: `{"a" 1}`, problem: "expected a colon", hint: "fix the text there"},
	})
}
