package message_test

import (
	"strconv"
	"testing"
)

func TestUnwrap(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:   "a fence in prose",
			text:   "It fails:\r\n  ~~~json\r\n{\"a\":1}\r\n  ~~~\r\nWhy?",
			form:   "JSON in a code fence",
			params: "a=1",
			notes:  []string{"out of a code fence"},
			body:   `{"a":1}`,
		},
		{
			name:   "an open fence",
			text:   "```\ncurl /?a=1",
			form:   "curl command in a code fence",
			params: "a=1",
			notes:  []string{"out of a code fence"},
		},
		{
			name:   "a JSON string",
			text:   `"{\"a\":1}\n"`,
			form:   "JSON in a string",
			params: "a=1",
			notes:  []string{"out of a string"},
			body:   "{\"a\":1}\n",
		},
		{
			name:   "a string without its quotes",
			text:   `{\"a\":1}`,
			form:   "JSON in a string",
			params: "a=1",
			notes:  []string{"out of a string"},
			body:   `{"a":1}`,
		},
		{
			name:   "a string in a string",
			text:   `"\"{\\\"a\\\":1}\""`,
			form:   "JSON in a string in a string",
			params: "a=1",
			notes:  []string{"out of a string"},
			body:   `{"a":1}`,
		},
		{
			name:   "Python's bytes",
			text:   `b'{"a":"\xc3\xa9"}'`,
			form:   "JSON in a string",
			params: "a=é",
			notes:  []string{"out of a string"},
		},
		{
			name:   "Python's text",
			text:   `'{"a":"\xe9"}'`,
			form:   "JSON in a string",
			params: "a=é",
			notes:  []string{"out of a string"},
		},
		{
			name:   "a title",
			text:   "The request\n\nGET /?a=1",
			form:   "HTTP request in a titled paste",
			params: "a=1",
			notes:  []string{"out of a titled paste"},
		},
		{
			name:   "a title in brackets",
			text:   "[request]\n{\"a\":1}",
			form:   "JSON in a titled paste",
			params: "a=1",
			notes:  []string{"out of a titled paste"},
			body:   `{"a":1}`,
		},
		{
			name:   "a title above lines",
			text:   "Params:\na=1\nb=2",
			form:   "name=value lines in a titled paste",
			params: "a=1|b=2",
			notes:  []string{"out of a titled paste", "read as text"},
		},
	})
}

func TestWhatIsNotUnwrapped(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "prose in a string", text: `"hello there"`, problem: "has no fields"},
		{name: "prose under a title", text: "The request\nwas lost", problem: "has no fields"},
		{name: "a value of a broken dump", text: `Order(id=1, data={"a":1}`, problem: "the text ends"},
	})
}

func TestWrappersAreBounded(t *testing.T) {
	const most = 6
	text := `{"a":1}`
	for range most {
		text = strconv.Quote(text)
	}
	equal(t, "within the bound", pairs(guess(t, text).Fields), "a=1")
	equal(t, "beyond it", pairs(guess(t, strconv.Quote(text)).Fields), "")
}
