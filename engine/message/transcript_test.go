package message_test

import (
	"testing"
)

func TestReadTranscript(t *testing.T) {
	checkReadings(t, []reading{
		{
			name: "a response",
			text: "*   Trying 192.0.2.1:443...\n> POST /a HTTP/1.1\r\n> Host: a.example\r\n> \r\n" +
				"} [3 bytes data]\n< HTTP/1.1 200 OK\r\n< X-Sig: 1\r\n< \r\n{ [7 bytes data]\n" +
				"{\"a\":1}* Connection #0 to host a.example left intact\n",
			form:    "curl -v, HTTP response, JSON",
			params:  "a=1",
			start:   "POST /a 200 OK",
			headers: "X-Sig: 1",
			body:    `{"a":1}`,
			notes:   []string{"response was read"},
		},
		{
			name:    "a request alone",
			text:    "> GET /a?b=1 HTTP/2\n> Host: a.example\n>\n",
			form:    "curl -v, HTTP request",
			params:  "b=1",
			start:   "GET /a?b=1",
			headers: "Host: a.example",
		},
		{
			name: "a redirect",
			text: "> GET /a HTTP/1.1\n>\n< HTTP/1.1 302 Found\n< Location: /b\n<\nmoved\n" +
				"> GET /b HTTP/1.1\n>\n< HTTP/1.1 200 OK\n< A: 1\n<\nc=2",
			form:    "curl -v, HTTP response, form",
			params:  "c=2",
			start:   "GET /b 200 OK",
			headers: "A: 1",
			notes:   []string{"response was read"},
		},
		{
			name:  "a body that is not shown",
			text:  "> POST /a HTTP/1.1\n> Content-Length: 3\n>\n} [3 bytes data]\n",
			form:  "curl -v, HTTP request",
			lost:  "does not show the body",
			notes: []string{"Content-Length is 3"},
		},
		{
			name:  "a body that is empty",
			text:  "< HTTP/1.1 200 OK\n< Content-Length: 0\n<\n",
			form:  "curl -v, HTTP response",
			notes: []string{"response was read"},
		},
	})
}

func TestBrokenTranscripts(t *testing.T) {
	checkRefusals(t, []refusal{
		{
			name:    "no header",
			text:    "> GET / HTTP/1.1\n> hello there\n",
			problem: "of the payload: expected a header",
		},
		{name: "a list in prose", text: "* one\n* two\n", problem: "has no fields"},
	})
}
