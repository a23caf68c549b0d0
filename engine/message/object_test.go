package message_test

import (
	"testing"
)

func TestReadObject(t *testing.T) {
	checkReadings(t, []reading{
		{name: "order and repeats", text: `{"b":1,"a":2,"b":3}`, form: "JSON", params: "b=1|a=2|b=3"},
		{
			name:   "the text of numbers",
			text:   `{"a":10.50,"b":1E+2,"c":-0}`,
			form:   "JSON",
			params: "a=10.50|b=1E+2|c=-0",
		},
		{name: "nested source", text: `{"a": { "b": [1, 2] }}`, form: "JSON", params: `a={ "b": [1, 2] }`},
		{name: "JSON named as a literal", text: `{"a":1}`, options: as("literal"), form: "JSON", params: "a=1"},
		{
			name:   "loose JSON",
			text:   `{"a": 1,}`,
			form:   "loose JSON text",
			params: "a=1",
			body:   `{"a":1}`,
			lost:   "does not show the bytes",
			notes:  []string{"not strict JSON", "comma after the last entry"},
		},
		{
			name:   "loose JSON that was really sent",
			text:   "POST / HTTP/1.1\n\n{\"a\": 1,}",
			form:   "HTTP request, loose JSON text",
			params: "a=1",
			body:   `{"a": 1,}`,
			notes:  []string{"not strict JSON", "comma after the last entry"},
		},
		{
			name:   "a log record",
			text:   `{"level":"info","msg":"a"}`,
			form:   "JSON",
			params: "level=info|msg=a",
			notes:  []string{"--form log"},
		},
	})
}

func TestWhatIsNoObject(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "a list", text: `[{"a":1}]`, problem: "not an object", hint: "paste the object"},
		{name: "a number", text: "12", options: as("json"), problem: "not an object"},
		{
			name:    "loose JSON named as JSON",
			text:    `{"a": 1,}`,
			options: as("json"),
			problem: "column 9: expected a name",
		},
	})
}
