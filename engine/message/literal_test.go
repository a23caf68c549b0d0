package message_test

import (
	"strings"
	"testing"

	"sigscope/engine/message"
)

// A literalCase is source text or a dump, and the object that it stands for.
type literalCase struct {
	text string
	json string
	note string // a part of one of the notes
}

func checkLiterals(t *testing.T, form string, tests []literalCase) {
	t.Helper()
	for _, test := range tests {
		t.Run(test.text, func(t *testing.T) {
			m := guess(t, test.text)
			equal(t, "fault", m.FieldsErr, nil)
			equal(t, "form", m.Form, form)
			equal(t, "body", m.Body, test.json)
			contains(t, "lost", m.Lost, form)
			contains(t, "notes", strings.Join(m.Notes, "|"), test.note)
		})
	}
}

func TestLiteralsOfJavaScriptAndPython(t *testing.T) {
	checkLiterals(t, "JavaScript or Python literal", []literalCase{
		{text: `{a: 1.50, $b: [true, null], c: {}, d: []}`, json: `{"a":1.50,"$b":[true,null],"c":{},"d":[]}`},
		{text: `{'a': True, 'b': None, 'c': u"x"}`, json: `{"a":true,"b":null,"c":"x"}`},
		{text: `{0: 'x'}`, json: `{"0":"x"}`},
		{text: `{a: undefined}`, json: `{"a":null}`, note: "undefined was read as null"},
		{text: `[Object: null prototype] { a: '1' }`, json: `{"a":"1"}`},
		{text: "{a: 1, /* b: 2 */ c: 3 // d\n}", json: `{"a":1,"c":3}`, note: "Comments"},
		{text: "{a:\u00a01}", json: `{"a":1}`, note: "Non-breaking"},
		{text: `export const p: Params = {a: 1};`, json: `{"a":1}`, note: "assignment"},
		{text: `params={'a': 1}`, json: `{"a":1}`, note: "assignment"},
		{text: `return {a: 1}`, json: `{"a":1}`},
	})
	checkLiterals(t, "loose JSON text", []literalCase{
		{text: `p = dict(a=1, b='x')`, json: `{"a":1,"b":"x"}`},
	})
}

func TestLiteralsOfPHPAndRuby(t *testing.T) {
	checkLiterals(t, "PHP or Ruby literal", []literalCase{
		{text: `$p = ['a' => 1, 'b' => NULL];`, json: `{"a":1,"b":null}`},
		{text: `(object) array('a' => array(1, 2))`, json: `{"a":[1,2]}`},
		{text: `array('a' => array(0 => 'x', 1 => 'y'))`, json: `{"a":["x","y"]}`},
		{text: `array('a' => array(0 => 'x', 2 => 'y'))`, json: `{"a":{"0":"x","2":"y"}}`},
		{text: `{:a=>:b, "c"=>nil}`, json: `{"a":"b","c":null}`},
	})
}

func TestTheTagsOfAPHPFileAreSkipped(t *testing.T) {
	m := read(t, "<?php\nreturn ['a' => 1];\n?>\n", as("literal"))
	equal(t, "body", m.Body, `{"a":1}`)
}

func TestBrokenLiterals(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "no comma", text: "{a: 1 b: 2}", problem: "column 7: expected a comma or }"},
		{name: "no colon", text: "{a: 1, 'b' 2}", problem: "column 12: expected a colon"},
		{name: "no name", text: "{a: 1, b}", problem: "column 8: expected a name with its value"},
		{
			name:    "names on some entries",
			text:    "array('a' => 1, 2)",
			problem: "column 17: expected a name with its value",
		},
		{name: "no value", text: "{a: }", problem: "column 5: expected a value"},
		{name: "cut off", text: "{a: [1", problem: "a comma or ] should follow", hint: "cut off"},
		{name: "more text", text: "{a: 1} x", problem: "column 8: more text follows"},
		{name: "too deep", text: strings.Repeat("{a:", message.MaxDepth+1), problem: "200 levels"},
	})
}
