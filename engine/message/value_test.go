package message_test

import (
	"strings"
	"testing"

	"sigscope/engine/message"
)

func parse(t *testing.T, source string) message.Value {
	t.Helper()
	value, err := message.ParseJSON(source)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestFieldsOfAValue(t *testing.T) {
	tests := []struct{ source, want string }{
		{`{}`, ""},
		{`[ ]`, ""},
		{`"{}"`, ""},
		{`{ "a" : 1 , "b" : true }`, "a=1|b=true"},
		{`{"a\"":"}\\","b":null}`, `a"=}\|b=null`},
		{`{"a":{"b":"]}"},"c":[[1],2]}`, `a={"b":"]}"}|c=[[1],2]`},
		{`["x",1.0,{}]`, "0=x|1=1.0|2={}"},
	}
	for _, test := range tests {
		equal(t, test.source, pairs(parse(t, test.source).Fields()), test.want)
	}
}

func TestFieldsOfALargeValue(t *testing.T) {
	const count = 50_000
	fields := parse(t, "["+strings.Repeat("0,", count-1)+"7]").Fields()
	equal(t, "last field", pairs(fields[count-1:]), "49999=7")
}

func TestWalkingMembersAllocatesNothing(t *testing.T) {
	value := parse(t, `{"a":"x","b":[1,2],"c":3}`)
	var last string
	allocations := testing.AllocsPerRun(10, func() {
		for f := range value.Members() {
			last = f.Name
		}
	})
	equal(t, "last name", last, "c")
	equal(t, "allocations", allocations, 0)
}

func TestFind(t *testing.T) {
	fields := parse(t, `{"id":1,"id":2,"amount":{"value":3},"amount.value":4,"items":[{"id":5}],"s":"{}"}`).Fields()
	tests := []struct{ path, want string }{
		{"id", "1 2"},
		{"amount", `{"value":3}`},
		{"amount.value", "3 4"},
		{"items.0.id", "5"},
		{"items.1.id", ""},
		{"amountvalue", ""},
		{"s.a", ""},
	}
	for _, test := range tests {
		var found []string
		for _, value := range message.Find(fields, test.path) {
			found = append(found, value.Text)
		}
		equal(t, test.path, strings.Join(found, " "), test.want)
	}
}

// The quoted strings are those of JavaScript's JSON.stringify.
func TestAStringIsWrittenWithTheFewestEscapes(t *testing.T) {
	tests := []struct{ text, want string }{
		{"", `""`},
		{`a/<&>"\`, `"a/<&>\"\\"`},
		{"\b\f\n\r\t", `"\b\f\n\r\t"`},
		{"\x00\x1b\x1f", `"\u0000\u001b\u001f"`},
		{"é\u2028\x7f", "\"é\u2028\x7f\""},
	}
	for _, test := range tests {
		equal(t, test.want, message.Value{Text: test.text}.JSON(), test.want)
	}
}

func TestAContainerIsCompactButKeepsItsValues(t *testing.T) {
	fields := parse(t, `{ "a": "1", "a": 1.0, "b": [ 2 ] }`).Fields()
	equal(t, "object", message.ObjectOf(fields), parse(t, `{"a":"1","a":1.0,"b":[ 2 ]}`))
	equal(t, "list", message.Container(message.List, fields), parse(t, `["1",1.0,[ 2 ]]`))
}
