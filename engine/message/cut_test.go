package message_test

import (
	"strings"
	"testing"

	"sigscope/engine/message"
)

// cutValues has what stands at the start of a log's text, and the same as JSON.
var cutValues = []struct{ source, want string }{
	{`{"a": 1.50}`, `{"a": 1.50}`},
	{`{ a: 'b' }`, `{"a":"b"}`},
	{`string(3) "a"b"`, `a"b`},
	{"'a\\'\nb\\\\n'", "a'\nb\\n"},
	{`<Buffer 61 0d 0a>`, "a\r\n"},
	{"{'a': b'one '\n      b'two'}", `{"a":"one two"}`},
	{`OrderedDict([('b', 1), ('a', None)])`, `{"b":1,"a":null}`},
	{`ImmutableMultiDict([])`, `{}`},
	{`<QueryDict: {'a': ['1', '2']}>`, `{"a":"1","a":"2"}`},
	{`{'a': Decimal('1.50')}`, `{"a":"1.50"}`},
	{`url.Values{"a":[]string{"1", "2"}}`, `{"a":"1","a":"2"}`},
	{`map[string]interface {}{"a":1, "b":interface {}(nil)}`, `{"a":1,"b":null}`},
	{`<ref *1> Order { a: 1 }`, `{"a":1}`},
	{`EventEmitter [Pino] { a: 1 }`, `{"a":1}`},
	{`Order(a=1, b=x (y), c=null)`, `{"a":"1","b":"x (y)","c":null}`},
	{`[Function: app] { a: 1 }`, `{"a":1}`},
	{`Order[a=1]`, `{"a":"1"}`},
	{`Order{a='1'}`, `{"a":"1"}`},
	{`map[a:two words b:<nil> c:map[d:1]]`, `{"a":"two words","b":null,"c":{"d":"1"}}`},
	{`map[note:see also:this url:go to https://a.example]`, `{"note":"see also:this","url":"go to https://a.example"}`},
	{`map[a:[1] b:[x y]]`, `{"a":"1","b":"x y"}`},
}

func TestCutValue(t *testing.T) {
	const after = "\nnext line"
	for _, test := range cutValues {
		v, rest, isJSON, err := message.CutValue(test.source + after)
		if err != nil {
			t.Errorf("%s: %v", test.source, err)
			continue
		}
		equal(t, test.source, v.Text, test.want)
		equal(t, "what follows "+test.source, rest, after)
		equal(t, "whether "+test.source+" is JSON", isJSON, test.source == test.want)
	}
}

func TestCutValueRefusesABrokenOne(t *testing.T) {
	for _, source := range []string{`{"a":`, `map[a:1`, `OrderedDict([1])`, `Order(a=1`, `string(9) "a"`, "'a\nb' c"} {
		if v, _, _, err := message.CutValue(source); err == nil {
			t.Errorf("%s was read as %s", source, v.Text)
		}
	}
}

func TestAbridged(t *testing.T) {
	for _, mark := range []string{"[Object]", "[TCP]", "[Function: f]", "[Circular *1]", "List {}", "<Buffer 61 ... 9 more bytes>"} {
		v, _, _, err := message.CutValue("{ a: " + mark + ", b: 1 }")
		shown, _ := v.Abridged()
		equal(t, "the fault of "+mark, err, nil)
		equal(t, "what is shown", shown, mark)
	}
	_, isAbridged := parse(t, `{"a":"[Object]"}`).Abridged()
	equal(t, "whether a string is a mark", isAbridged, false)
}

func TestCutCurl(t *testing.T) {
	for command, after := range map[string]string{
		"curl a.example \\\n -d 'a\nb'":           "\ncurl b.example",
		"curl ^\"a.example^\" ^\n  -d ^\"a^&b^\"": " & curl b.example",
	} {
		got, rest, _ := message.CutCurl(command + after)
		equal(t, "the command", got, command)
		equal(t, "the rest", rest, after)
	}
	_, _, found := message.CutCurl("curly braces")
	equal(t, "whether a word is a command", found, false)
}

func TestCutCommand(t *testing.T) {
	for _, test := range []struct {
		source, words, input string
		readsInput           bool
	}{
		{source: `http 'a b' c\ d >out`, words: "http|a b|c d"},
		{source: `http <in a`, words: "http|a", readsInput: true},
		{source: `http <<< 'a b'`, words: "http", input: "a b\n", readsInput: true},
		{source: `http <<< "$body"`, words: "http", readsInput: true},
	} {
		c, rest, err := message.CutCommand(test.source + "; next")
		equal(t, "the fault", err, nil)
		equal(t, "the words", strings.Join(c.Words, "|"), test.words)
		equal(t, "the input", c.Input, test.input)
		equal(t, "whether it reads any", c.ReadsInput, test.readsInput)
		equal(t, "the rest", rest, "; next")
	}
	if _, _, err := message.CutCommand(`http "$url"`); err == nil {
		t.Error("a variable was taken for its name")
	}
}

func FuzzCut(f *testing.F) {
	for _, test := range cutValues {
		f.Add(test.source)
	}
	f.Add("curl ^\"a^\" ^\n -d b & c")
	f.Add("http a <<< 'b' | c")
	f.Fuzz(func(t *testing.T, text string) {
		v, rest, _, err := message.CutValue(text)
		equal(t, "whether the rest ends the text", strings.HasSuffix(text, rest), true)
		if err == nil && v.Nested() && rest == text {
			t.Error("a value was made of nothing")
		}
		command, rest, _ := message.CutCurl(text)
		equal(t, "the command with the rest", command+rest, text)
		_, rest, _ = message.CutCommand(text)
		equal(t, "whether the rest ends the text", strings.HasSuffix(text, rest), true)
	})
}
