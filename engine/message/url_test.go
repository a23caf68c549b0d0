package message_test

import (
	"testing"

	"sigscope/engine/message"
)

func TestReadURL(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:   "absolute",
			text:   " HTTPS://a.example/r?a=1+2\n",
			form:   "URL",
			params: "a=1 2",
			start:  "HTTPS://a.example/r?a=1+2",
		},
		{name: "without a query", text: "https://a.example", form: "URL"},
		{name: "without a scheme", text: "a.example/r?a=1", form: "URL", params: "a=1"},
		{name: "a path", text: "/r?a=1", form: "URL", params: "a=1"},
		{name: "a query", text: "?a=1", form: "URL", params: "a=1"},
		{name: "a fragment", text: "/r?a=1#b=2", form: "URL", params: "a=1", notes: []string{"never sent"}},
		{
			name:   "from a page",
			text:   "/r?a=1&amp;b=2",
			form:   "URL",
			params: "a=1|b=2",
			start:  "/r?a=1&b=2",
			notes:  []string{"Each &amp;"},
		},
		{
			name:   "bad bytes beside a body",
			text:   "POST /r?a=%E9\n\nb=1",
			form:   "HTTP request, form",
			params: "b=1",
			notes:  []string{"query is not UTF-8"},
		},
	})
}

func TestBrokenURLs(t *testing.T) {
	checkRefusals(t, []refusal{
		{
			name:    "over two lines",
			text:    "https://a.example/?a=1\nb",
			problem: "column 23: the URL is broken",
			hint:    "join the lines",
		},
		{name: "bad bytes in the fields", text: "/r?a=%E9", problem: "not UTF-8", hint: "--charset"},
	})
}

// The parts are those of RFC 3986, section 3.
func TestPartsOfAURL(t *testing.T) {
	tests := []struct{ url, origin, target, path, query string }{
		{"https://a.example:8443/p%2f?q=%7e#f", "https://a.example:8443", "/p%2f?q=%7e", "/p%2f", "q=%7e"},
		{"https://a.example", "https://a.example", "", "", ""},
		{"https://a.example?q=/?", "https://a.example", "?q=/?", "", "q=/?"},
		{"/p?u=https://b.example/", "", "/p?u=https://b.example/", "/p", "u=https://b.example/"},
	}
	for _, test := range tests {
		m := message.Message{URL: test.url}
		equal(t, "origin", m.Origin(), test.origin)
		equal(t, "target", m.Target(), test.target)
		equal(t, "path", m.Path(), test.path)
		equal(t, "query", m.RawQuery(), test.query)
	}
}
