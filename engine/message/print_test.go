package message_test

import (
	"os/exec"
	"strings"
	"testing"

	"sigscope/engine/message"
	"sigscope/internal/sampletest"
)

func TestStringIsThePlainestFormThatHoldsEverything(t *testing.T) {
	headers := []message.Header{{Name: "A", Value: "1"}}
	tests := []struct {
		m    message.Message
		want string
	}{
		{message.Message{Body: "a=1"}, "a=1"},
		{message.Message{URL: "/r?a=1"}, "/r?a=1"},
		{message.Message{URL: "/r"}, "GET /r HTTP/1.1\n\n"},
		{message.Message{URL: "/r?a=1", Method: "DELETE"}, "DELETE /r?a=1 HTTP/1.1\n\n"},
		{message.Message{URL: "/r", Body: "a=1"}, "POST /r HTTP/1.1\n\na=1"},
		{message.Message{Headers: headers, Body: "a=1"}, "A: 1\n\na=1"},
		{message.Message{Status: "200 OK", URL: "/r", Headers: headers}, "HTTP/1.1 200 OK\nA: 1\n\n"},
	}
	for _, test := range tests {
		equal(t, "text", test.m.String(), test.want)
	}
}

func TestCurl(t *testing.T) {
	tests := []struct {
		text  string
		lines []string
	}{
		{
			text:  "/r?a[]=1",
			lines: []string{"curl --globoff --url 'https://example.com/r?a[]=1'"},
		},
		{
			text: "PUT /r\nHost: a.example\nContent-Length: 6\nA: 1\n\na=it's",
			lines: []string{
				"curl --globoff -X 'PUT' --url 'https://a.example/r'",
				"-H 'A: 1'",
				`--data-raw 'a=it'\''s'`,
			},
		},
		{
			text: "{}\r\n",
			lines: []string{
				"curl --globoff --url 'https://example.com'",
				"-H 'Content-Type: application/json'",
				`--data-raw '{}'"$(printf '\015')"'` + "\n'",
			},
		},
		{
			text: "curl /r -d '<x/>'",
			lines: []string{
				"curl --globoff --url 'https://example.com/r'",
				"-H 'Content-Type: text/xml'",
				"--data-raw '<x/>'",
			},
		},
	}
	for _, test := range tests {
		equal(t, test.text, guess(t, test.text).Curl(), strings.Join(test.lines, " \\\n  "))
	}
}

func TestAShellReadsACurlCommandAsItWasMeant(t *testing.T) {
	sampletest.Need(t, "bash", "--version")
	const printLastArgument = `curl() { printf %s "${@: -1}"; }; `
	for _, body := range []string{"it's $HOME `id` \\ \"!\" é", "a\r\nb\t\x1b[0m\xff\n", "@file"} {
		command := new(message.Message).WithBody(body).Curl()
		out, err := exec.Command("bash", "-c", printLastArgument+command).Output()
		equal(t, command, err, nil)
		equal(t, command, string(out), body)
	}
}
