package message_test

import (
	"testing"
)

// The values are those that Node, Python and PHP give.
func TestStringsInLiterals(t *testing.T) {
	tests := []struct{ text, want string }{
		{`{a: 'it\'s\t"'}`, "it's\t\""},
		{`{a: '\xe9\u00e9\u{1F600}'}`, "éé😀"},
		{`{'a': '\U0001F600'}`, "😀"},
		{"{a: `x\n\\${y}`}", "x\n${y}"},
		{"{a: 'x\\n' +\n  'y'}", "x\ny"},
		{`{a: “x“}`, "x"},
		{`{a: ‘x"’}`, `x"`},
		{`['a' => 'x\n\\\'']`, `x\n\'`},
		{`['a' => "\xc3\xa9\n\$b $1"]`, "é\n$b $1"},
		{"['a' => 'x\ny' . 'z']", "x\nyz"},
	}
	for _, test := range tests {
		equal(t, test.text, pairs(guess(t, test.text).Fields), "a="+test.want)
	}
}

func TestValuesThatOnlyTheProgramKnows(t *testing.T) {
	checkRefusals(t, []refusal{
		{
			name:    "a variable",
			text:    "{a: total}",
			problem: "column 5: this is not a plain value",
			hint:    "value that was sent",
		},
		{name: "a hex number", text: "{a: 0x1f}", problem: "not a plain value"},
		{name: "a sum", text: "{a: 'x' + y}", problem: "column 11: this is not a plain value"},
		{name: "a template", text: "{a: `x${y}`}", problem: "column 7: this is not a plain value"},
		{name: "PHP's interpolation", text: `['a' => "x$y"]`, problem: "not a plain value"},
		{name: "Ruby's interpolation", text: `{:a => "x#{y}"}`, problem: "not a plain value"},
	})
}

func TestBrokenStrings(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "an unknown escape", text: `{a: '\q'}`, problem: "column 6: this escape is broken"},
		{name: "beyond Unicode", text: `{a: '\u{110000}'}`, problem: "this escape is broken"},
		{name: "Ruby or Node", text: `{'a' => '\n'}`, problem: "languages disagree"},
		{name: "a line end", text: "{a: 'x\n'}", problem: "not closed before the end of the line"},
		{name: "cut off", text: "{a: 'x", problem: "a closing quote"},
	})
}
