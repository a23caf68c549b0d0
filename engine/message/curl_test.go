package message_test

import (
	"strings"
	"testing"
)

// The meaning of each option is that of curl's manual.
func TestReadCurl(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:   "a prompt",
			text:   "$ curl.exe a.example/?a=1",
			form:   "curl command",
			params: "a=1",
			start:  "GET http://a.example/?a=1",
		},
		{
			name:   "data is joined",
			text:   "curl https://a.example -d a=1 --data-binary b=2 --data-raw=c=3",
			form:   "curl command, form",
			params: "a=1|b=2|c=3",
			start:  "POST https://a.example",
			body:   "a=1&b=2&c=3",
		},
		{name: "empty data", text: "curl /a -d ''", form: "curl command", start: "POST /a"},
		{
			name:  "a method",
			text:  "curl -XPUT --url /a --json {}",
			form:  "curl command, JSON",
			start: "PUT /a",
			body:  "{}",
		},
		{name: "headers", text: "curl /a -H 'A: 1' --header B:2:3", form: "curl command", headers: "A: 1|B: 2:3"},
		{
			name:    "a variable in a header",
			text:    `curl /a -H "A: $TOKEN"`,
			form:    "curl command",
			headers: "A: $TOKEN",
			notes:   []string{"shell variable"},
		},
		{
			name:   "data in the query",
			text:   "curl /a -sGd b=2",
			form:   "curl command",
			params: "b=2",
			start:  "GET /a?b=2",
		},
		{
			name:   "data after a query",
			text:   "curl --get /a?a=1 -d b=2",
			form:   "curl command",
			params: "a=1|b=2",
			start:  "GET /a?a=1&b=2",
		},
		{
			name:   "data to encode",
			text:   "curl /a --data-urlencode 'a=é &~' --data-urlencode =b=c --data-urlencode d+",
			form:   "curl command, form",
			params: "a=é &~|b=c=|d+=",
			body:   "a=%C3%A9+%26~&b%3Dc&d%2B",
		},
		{
			name:   "a multipart form",
			text:   `curl /a -F a=1 --form 'b="x\"\n"' --form-string c=@d`,
			form:   "curl command, multipart form",
			params: `a=1|b=x"\n|c=@d`,
			start:  "POST /a",
			lost:   "new boundary",
		},
		{
			name:  "values of other options",
			text:  "curl -sS -u me:$PASS -o out --max-time 5 --compressed /a",
			notes: []string{"--user"},
			form:  "curl command",
			start: "GET /a",
		},
	})
}

func TestWhatACurlCommandDoesNotShow(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "no URL", text: "curl -d a=1", problem: "the URL of the curl command"},
		{name: "two URLs", text: "curl /a -d a=1 b", problem: "column 16: this is a second URL"},
		{name: "data from a file", text: "curl /a -d @f", problem: "read from a file", hint: "never runs one"},
		{name: "a file to encode", text: "curl /a --data-urlencode a@f", problem: "read from a file"},
		{name: "a file in a form", text: "curl /a -F a=@f", problem: "read from a file"},
		{name: "an upload", text: "curl /a -T f", problem: "read from a file"},
		{name: "a file's content", text: "curl /a -F 'a=<f'", problem: "read from a file"},
		{name: "headers in a file", text: "curl /a -H @f", problem: "read from a file"},
		{name: "cookies in a file", text: "curl /a -b jar", problem: "read from a file"},
		{name: "a pipe", text: `echo '{"a":1}' | curl /a?b=1 -d @-`, problem: "standard input"},
		{name: "a here-document", text: "curl /a -d @- <<E\na=1\nE", problem: "standard input"},
		{name: "options in a file", text: "curl -sK f /a", problem: "--config"},
		{name: "a signature of its own", text: "curl /a --aws-sigv4 a:b", problem: "--aws-sigv4"},
		{name: "a variable of curl's", text: "curl /a --variable a=1", problem: "--variable"},
		{name: "an expanded option", text: "curl /a --expand-data a", problem: "expand-data"},
		{name: "two requests", text: "curl /a -: /b", problem: "--next"},
		{name: "a challenge", text: "curl /a --digest -u a:b", problem: "--digest"},
		{name: "a list", text: "curl '/a?b={1,2}'", problem: "glob", hint: "--globoff"},
		{name: "a range", text: "curl '/a?b=[1-2]'", problem: "glob"},
		{name: "a space", text: "curl '/a?b=1 2'", problem: "space", hint: "%20"},
		{name: "a part as a file", text: "curl /a -F 'a=1;filename=f'", problem: "only ;type="},
		{name: "parts and data", text: "curl /a -F a=1 -d b=2", problem: "both --form and --data"},
		{name: "HEAD with a body", text: "curl -I /a -d b=2", problem: "--head"},
		{name: "two headers in one", text: "curl /a -H 'A: 1\nB: 2'", problem: "line end"},
		{name: "no value", text: "curl /a -d", problem: "the value of the last option"},
		{name: "a variable", text: "curl $URL", problem: "column 6: this holds a shell variable"},
	})
}

func TestCurlIsFoundAfterWhatAShellAllows(t *testing.T) {
	const command = "curl https://a.example/?q=1 -d 'a=1&b=2'"
	lines := []string{
		"time " + command,
		"sudo -E /usr/local/bin/" + command,
		"timeout 5 " + command,
		"LANG=C https_proxy=p:1 " + command,
		"cd /srv && " + command,
		"me@host:~/shop$ " + command,
		`PS C:\shop> ` + command,
		"r=$(" + command + ")",
		`echo "$(` + command + `)"`,
		"#!/bin/sh\nset -e\n" + command + "\n",
		"12:00:01 INFO running " + command,
	}
	for _, line := range lines {
		m := guess(t, line)
		equal(t, line, m.Method+" "+m.URL+" "+m.Body, "POST https://a.example/?q=1 a=1&b=2")
		equal(t, line, doubtsOf(m), "")
	}
}

func TestWhatDependsOnTheVersionOfCurlIsNoted(t *testing.T) {
	for _, arguments := range []string{"/a -G --data-urlencode a=/", "/a --url-query a=/", "/é"} {
		contains(t, arguments, strings.Join(guess(t, "curl "+arguments).Notes, "|"), "depending on its version")
	}
}
