package message_test

import (
	"testing"
)

func TestReadLines(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:   "colons",
			text:   "a: 1\n\nb: x=y:z\r\nc:",
			form:   "name: value lines",
			params: "a=1|b=x=y:z|c=",
			notes:  []string{"read as text"},
		},
		{
			name:   "equals signs",
			text:   "a=1+2\nb=%20",
			form:   "name=value lines",
			params: "a=1+2|b=%20",
			notes:  []string{"read as text"},
		},
		{name: "one line", text: "a: 1", form: "name: value lines", params: "a=1", notes: []string{"read as text"}},
		{
			name:   "names",
			text:   "a.b[0]: 1\nsố-2: 2",
			form:   "name: value lines",
			params: "a.b[0]=1|số-2=2",
			notes:  []string{"read as text"},
		},
		{
			name:  "no types",
			text:  "a: 1\nb: null",
			form:  "name: value lines",
			json:  `{"a":"1","b":"null"}`,
			notes: []string{"read as text"},
		},
		{
			name:   "spaces around the sign",
			text:   "a = 1\nb = 2",
			form:   "name=value lines",
			params: "a=1|b=2",
			notes:  []string{"read as text"},
		},
		{
			name:   "a space after the sign",
			text:   "a= 1\nb=2",
			form:   "name=value lines",
			params: "a= 1|b=2",
			notes:  []string{"white space", "read as text"},
		},
		{
			name:   "aligned values",
			text:   "a:   1\nbcd: 2",
			form:   "name: value lines",
			params: "a=1|bcd=2",
			notes:  []string{"line up", "read as text"},
		},
		{
			name:   "quotes",
			text:   "a: \"1\"\nb: 2",
			form:   "name: value lines",
			params: `a="1"|b=2`,
			notes:  []string{"Quotes", "read as text"},
		},
		{
			name:   "an object in the first line",
			text:   "a={b}\nc=2",
			form:   "name=value lines",
			params: "a={b}|c=2",
			notes:  []string{"read as text"},
		},
	})
}

func TestBrokenLines(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "no separator", text: "a: 1\nb: 2\nc", problem: "line 3, column 1: expected a name and a value"},
		{name: "another separator", text: "a: 1\nb=2", problem: "line 2, column 1: expected a name and a value"},
		{name: "no name", text: "a: 1\nb: 2\nc d: 3", problem: "line 3, column 1: expected a name and a value"},
	})
}
