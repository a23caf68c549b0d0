package message_test

import (
	"testing"
)

func TestReadLog(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:   "JSON",
			text:   `[INFO] got { "a": 1 } in 3 ms`,
			form:   "JSON in a log line",
			params: "a=1",
			notes:  []string{"out of a log line"},
			body:   `{ "a": 1 }`,
		},
		{
			name:   "escaped JSON",
			text:   `level=info body="{\"a\":1}" took=3`,
			form:   "JSON in a log line",
			params: "a=1",
			notes:  []string{"out of a log line"},
			body:   `{"a":1}`,
		},
		{
			name:   "a literal",
			text:   "12:00 got {a: 1} in 3 ms",
			form:   "JavaScript or Python literal in a log line",
			params: "a=1",
			notes:  []string{"out of a log line", "not strict JSON"},
			lost:   "does not show the bytes",
		},
		{
			name:   "XML",
			text:   "12:00 got <x><a>1</a></x> in 3 ms",
			form:   "XML in a log line",
			params: "a=1",
			notes:  []string{"out of a log line"},
			body:   "<x><a>1</a></x>",
		},
		{
			name:   "a URL",
			text:   `12:00 "GET /r?a=1 HTTP/1.1" 200`,
			form:   "URL in a log line",
			params: "a=1",
			notes:  []string{"out of a log line"},
			start:  "/r?a=1",
		},
		{
			name:   "a form",
			text:   "12:00 got a=1&b=2 in 3 ms",
			form:   "form in a log line",
			params: "a=1|b=2",
			notes:  []string{"out of a log line"},
		},
		{
			name:   "a body after its URL",
			text:   `12:00 POST /r?b=2 {"a":1}`,
			form:   "JSON in a log line",
			params: "a=1",
			notes:  []string{"out of a log line"},
		},
		{
			name:   "two payloads",
			text:   `12:00 sent {"a":1} got {"b":2}`,
			form:   "JSON in a log line",
			params: "a=1",
			notes:  []string{"out of a log line", "more than one payload"},
		},
		{
			name:    "the longest value of a record",
			text:    `{"level":"info","ctx":{"b":2},"msg":"{\"a\":12345}","text":"a longer text with none"}`,
			options: as("log"),
			form:    "JSON in a log line",
			params:  "a=12345",
			notes:   []string{"out of a log line", "more than one payload"},
		},
	})
}

func TestLogsWithoutASurePayload(t *testing.T) {
	checkRefusals(t, []refusal{
		{
			name:    "none",
			text:    "12:00 started",
			options: as("log"),
			problem: "no payload was found",
			hint:    "just the payload",
		},
		{name: "none in a record", text: `{"msg":"started"}`, options: as("log"), problem: "no payload was found"},
		{name: "a broken object", text: `12:00 got {"a":1,"b`, problem: "a closing quote", hint: "cut off"},
		{name: "a form with a space in it", text: "12:00 got a=1&b=x y&c=3", problem: "has no fields"},
		{name: "a value in a dump", text: "12:00 got (u /r?a=1)", problem: "has no fields"},
		{name: "a cell of a table", text: "id\t1\nurl\t/r?a=1", problem: "has no fields"},
	})
}
