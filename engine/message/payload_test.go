package message_test

import (
	"testing"
)

func TestABodyIsReadByItsLooksOrElseByItsContentType(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:  "JSON that is called a form",
			notes: []string{"read by its looks"},
			text: "POST / HTTP/1.1\nContent-Type: application/x-www-form-urlencoded\n\n" +
				`{"a":1}`,
			form:   "HTTP request, JSON",
			params: "a=1",
		},
		{
			name:   "lines that are called a form",
			text:   "POST / HTTP/1.1\nContent-Type: application/x-www-form-urlencoded\n\na:b",
			form:   "HTTP request, form",
			params: "a:b=",
		},
		{
			name:   "text that is called a form",
			text:   "POST / HTTP/1.1\nContent-Type: application/x-www-form-urlencoded\n\nflag&a=1",
			form:   "HTTP request, form",
			params: "flag=|a=1",
		},
		{name: "a blank body", text: "POST / HTTP/1.1\n\n \n", form: "HTTP request", body: " \n"},
	})
}

func TestPlainTextHasNoFields(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "pasted", text: "\n  hello", problem: "line 2, column 3: this text has no fields", hint: "--form"},
		{name: "a body is never unwrapped", text: "POST / HTTP/1.1\n\nINFO {\"a\":1}", problem: "has no fields"},
	})
}

func TestABodyWithoutFieldsIsStillKept(t *testing.T) {
	m := guess(t, "POST / HTTP/1.1\n\n"+`{"a":`)
	equal(t, "form", m.Form, "HTTP request, JSON")
	equal(t, "body", m.Body, `{"a":`)
	equal(t, "fields", len(m.Fields), 0)
}
