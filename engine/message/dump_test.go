package message_test

import (
	"testing"
)

// These are what PHP prints for
//
//	['id' => " a\nb", 'n' => 1.5, 'ok' => true, 'no' => null, 'list' => [7, '"é"']]
const (
	varDump = `array(5) {
  ["id"]=>
  string(4) " a
b"
  ["n"]=>
  float(1.5)
  ["ok"]=>
  bool(true)
  ["no"]=>
  NULL
  ["list"]=>
  array(2) {
    [0]=>
    int(7)
    [1]=>
    string(4) ""é""
  }
}
`
	printR = "Array\n(\n" +
		"    [id] =>  a\nb\n" +
		"    [n] => 1.5\n" +
		"    [ok] => 1\n" +
		"    [no] => \n" +
		"    [list] => Array\n        (\n" +
		"            [0] => 7\n" +
		"            [1] => \"é\"\n" +
		"        )\n\n" +
		")\n"
)

func TestVarDump(t *testing.T) {
	checkLiterals(t, "PHP var_dump", []literalCase{
		{text: varDump, json: `{"id":" a\nb","n":1.5,"ok":true,"no":null,"list":[7,"\"é\""]}`},
		{text: "object(App\\Order)#1 (1) {\n  [\"a\":protected]=>\n  array(0) {\n  }\n}", json: `{"a":[]}`},
	})
}

func TestPrintR(t *testing.T) {
	checkLiterals(t, "PHP print_r dump", []literalCase{
		{text: printR, json: `{"id":" a\nb","n":"1.5","ok":"1","no":"","list":["7","\"é\""]}`, note: "no types"},
		{text: "stdClass Object\n(\n    [a b] => {\"c\":1}\n)", json: `{"a b":"{\"c\":1}"}`},
	})
}

// The layout is that of java.util.AbstractMap's toString.
func TestJavaMap(t *testing.T) {
	checkLiterals(t, "Java map", []literalCase{
		{text: `{a=1, b=null, c=}`, json: `{"a":"1","b":null,"c":""}`, note: "no types"},
		{text: `{a=x, y and z, b=k=v}`, json: `{"a":"x, y and z","b":"k=v"}`},
		{text: `{a={b=1}, c=[x, y]}`, json: `{"a":{"b":"1"},"c":["x","y"]}`},
		{text: `{a={"b":1, "c":[2]}, d=3}`, json: `{"a":"{\"b\":1, \"c\":[2]}","d":"3"}`},
	})
}

func TestBrokenDumps(t *testing.T) {
	checkRefusals(t, []refusal{
		{
			name:    "a string of another length",
			text:    "array(1) {\n  [\"a\"]=>\n  string(2) \"abc\"\n}",
			problem: "line 3, column 3: the string does not have the length",
		},
		{name: "print_r cut off", text: "Array\n(\n    [a] => 1\n", problem: "a comma or ) should follow"},
		{name: "a map cut off", text: "{a=1, b=2", problem: "a comma or } should follow"},
	})
}
