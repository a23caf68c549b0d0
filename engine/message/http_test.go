package message_test

import (
	"strings"
	"testing"
)

func TestReadHTTP(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:    "a request",
			text:    "POST /a?q=1 HTTP/1.1\r\nHost: a.example\r\nX-Sig:  a: b \r\n\r\nb=2",
			form:    "HTTP request, form",
			params:  "b=2",
			start:   "POST /a?q=1",
			headers: "Host: a.example|X-Sig: a: b",
			body:    "b=2",
		},
		{
			name:   "no version",
			text:   "get https://a.example/?a=1",
			form:   "HTTP request",
			params: "a=1",
			start:  "get https://a.example/?a=1",
		},
		{
			name:   "a response",
			text:   "HTTP/1.1 404 Not Found\n\n<x><a>1</a></x>",
			form:   "HTTP response, XML",
			params: "a=1",
			start:  "404 Not Found",
		},
		{
			name:    "an interim response",
			text:    "HTTP/1.1 100 Continue\nA: 1\n\nHTTP/2 200\nB: 2\n\n",
			form:    "HTTP response",
			start:   "200",
			headers: "B: 2",
			notes:   []string{"interim response"},
		},
		{
			name:    "a folded header",
			text:    "GET /\nA: 1\n\t2\nB: 3",
			form:    "HTTP request",
			headers: "A: 1 2|B: 3",
			notes:   []string{"indented line"},
		},
		{
			name:    "folded lines that look like a form and a header",
			text:    "GET /\nA: 1;\n b=2\n C: 3\nD: 4",
			form:    "HTTP request",
			headers: "A: 1; b=2 C: 3|D: 4",
			notes:   []string{"indented line"},
		},
		{
			name:    "all indented",
			text:    "  Host: a\n  B: 2",
			form:    "headers",
			headers: "Host: a|B: 2",
			notes:   []string{"read as headers"},
		},
		{
			name:    "any token",
			text:    "M-SEARCH /a HTTP/1.1\n1st: a\n_b!~: c",
			form:    "HTTP request",
			start:   "M-SEARCH /a",
			headers: "1st: a|_b!~: c",
		},
		{
			name:   "chunk extensions and a trailer",
			text:   "POST /\nTransfer-Encoding: chunked\n\n3 ;x=\"y\"\r\na=1\r\n0;z\r\nB: 2\r\n\r\n",
			form:   "HTTP request, form",
			params: "a=1",
			notes:  []string{"chunks of the body", "trailers"},
		},
		{
			name:   "a declared form that looks like code",
			text:   "POST /\nContent-Type: Application/X-WWW-Form-Urlencoded\n\na={b: 1}",
			form:   "HTTP request, form",
			params: "a={b: 1}",
		},
		{
			name:   "no blank line",
			text:   "POST /\nA: 1\n{\"a\":1}",
			form:   "HTTP request, JSON",
			params: "a=1",
			body:   `{"a":1}`,
			notes:  []string{"No blank line"},
		},
		{
			name:    "HTTP/2",
			text:    ":method: GET\n:scheme: http\n:authority: a.example\n:path: /?a=1\nb: 2",
			form:    "HTTP request",
			params:  "a=1",
			start:   "GET http://a.example/?a=1",
			headers: "b: 2",
		},
		{
			name:    "an HTTP/2 response",
			text:    ":status: 204\nb: 2",
			form:    "HTTP response",
			start:   "204",
			headers: "b: 2",
		},
		{
			name:   "chunks",
			text:   "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\na=\r\nA\r\n0123456789\r\n0\r\n\r\n",
			form:   "HTTP request, form",
			params: "a=0123456789",
			body:   "a=0123456789",
			notes:  []string{"chunks of the body"},
		},
		{
			name:   "chunks that were joined already",
			text:   "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\na=1",
			form:   "HTTP request, form",
			params: "a=1",
		},
	})
}

func TestBrokenHTTP(t *testing.T) {
	checkRefusals(t, []refusal{
		{
			name:    "text among the headers",
			text:    "GET /\nA: 1\nhello there",
			problem: "line 3, column 1: expected a header",
		},
		{
			name:    "text after the chunks",
			text:    "POST /\nTransfer-Encoding: chunked\n\n3\na=1\n0\n\nb=2",
			problem: "line 8, column 1: more text follows the last chunk",
		},
		{
			name:    "nothing to fold into",
			text:    "GET /\n  hello there",
			problem: "line 2, column 1: expected a header",
		},
		{
			name:    "an error that quotes a response",
			text:    "HTTP/1.1 502 Bad\n\nHTTP/1.1 200 OK",
			problem: "has no fields",
		},
	})
}

func TestHeadersAreToldFromLines(t *testing.T) {
	tests := []struct{ text, form string }{
		{"Stripe-Signature: t=1", "headers"},
		{"a: 1\nHost: a.example", "headers"},
		{"sign: 1\n" + `{"a":1}`, "headers, JSON"},
		{"sign: 1\n\na=1&b=2", "headers, form"},
		{"sign: 1\na=1&b=2", "lines"},
		{"a: 1\nb: 2", "name: value lines"},
		{"Body:\n" + `{"a":1}`, "JSON in a titled paste"},
		{"X-Body: {\n" + `"a":1}`, "JSON in a log line"},
	}
	for _, test := range tests {
		equal(t, test.text, guess(t, test.text).Form, test.form)
	}
}

func TestAWrongContentLengthIsExplained(t *testing.T) {
	const body = "{\n\"a\":1\n}\n" // 10 bytes, of which 3 are line feeds
	tests := map[string]string{
		"9":  "The line end after it was probably added when it was saved or pasted.",
		"11": "A final newline may have been lost.",
		"13": "Its line ends were probably CRLF.",
		"50": "It was changed after it was sent, or the paste is incomplete.",
	}
	for length, why := range tests {
		m := guess(t, "POST /\nContent-Length: "+length+"\n\n"+body)
		want := "Content-Length is " + length + ", but the body has 10 bytes. " + why
		equal(t, "notes", strings.Join(m.Notes, "|"), want)
	}

	m := guess(t, "POST /\nContent-Length: 10\n\n"+body)
	equal(t, "notes on the right length", len(m.Notes), 0)
}
