package message_test

import (
	"os/exec"
	"strings"
	"testing"

	"sigscope/internal/sampletest"
)

// shellWords has arguments as they are typed, each with what a POSIX shell makes of it.
var shellWords = []struct{ typed, want string }{
	{`a\ b\'`, "a b'"},
	{`'a\n"$b'`, `a\n"$b`},
	{`'it'\''s'`, "it's"},
	{"'a\r\nb\xff'", "a\r\nb\xff"},
	{`"a\"\\\$\n'"`, `a"\$\n'`},
	{"\"a\\\nb\"", "ab"},
	{"a\\\nb", "ab"},
	{`"5$ $"`, "5$ $"},
	{`$'a\n\t\'\"\\'`, "a\n\t'\"\\"},
	{`$'\x41\101\xff'`, "AA\xff"},
	{`$'\q'`, `\q`},
	{`$'\e\cA\x9\7z'`, "\x1b\x01\t\az"},
	{`a"$(printf '\015\377\012')"b`, "a\r\xffb"},
	{`'a'|cat`, "a"},
	{`'a';true`, "a"},
	{`a&&true`, "a"},
	{`2>&1 a`, "a"},
	{"a\u200b", "a\u200b"},
	{`a#b`, "a#b"},
	{`a"b"'c'`, "abc"},
}

func bodyOfCurl(t *testing.T, arguments string) string {
	t.Helper()
	return guess(t, "curl /a --data-raw "+arguments).Body
}

func TestShellWords(t *testing.T) {
	for _, test := range shellWords {
		equal(t, test.typed, bodyOfCurl(t, test.typed), test.want)
	}
}

func TestBashAgreesOnTheShellWords(t *testing.T) {
	sampletest.Need(t, "bash", "--version")
	for _, test := range shellWords {
		out, err := exec.Command("bash", "-c", "printf %s "+test.typed).Output()
		equal(t, test.typed, err, nil)
		equal(t, test.typed, string(out), test.want)
	}
}

func TestWordsAsPeoplePasteThem(t *testing.T) {
	tests := []struct{ name, typed, want string }{
		{"an unquoted query", "a=1&b=2;c=3", "a=1&b=2;c=3"},
		{"curly quotes", "‘a b’“ c”", "a b c"},
		{"a backslash and CRLF", "a \\ \r\n -d b", "a&b"},
		{"a backtick of PowerShell", "a `\n -d b", "a&b"},
		{"a lost backslash", "a\n  -d b", "a&b"},
		{"a non-breaking space", "a\u00a0-d\u00a0b", "a&b"},
		{"a final semicolon", "a;\necho b", "a"},
		{"another line", "a\necho b", "a"},
		{"a pipe", "a | jq .", "a"},
		{"another command", "a && echo b", "a"},
		{"a redirection", "a > out", "a"},
		{"an option after a redirection", "'a'>out 2>/dev/null -d b", "a&b"},
		{"an option after a comment", "a # first\n -d b", "a&b"},
		{"in the background", "'a'& wait", "a"},
		{"a comment", "a # b", "a"},
	}
	for _, test := range tests {
		equal(t, test.name, bodyOfCurl(t, test.typed), test.want)
	}
}

// The escapes are those of Chrome's "Copy as cURL (cmd)".
func TestWordsOfTheWindowsPrompt(t *testing.T) {
	tests := []struct{ typed, want string }{
		{`^"a=1^&b=^%^2F^"`, "a=1&b=%2F"},
		{`^"^\^"a^\^"^"`, `"a"`},
		{"^\"^$a $b `c`^\"", "$a $b `c`"},
		{"^\"a^\r\n\r\nb^\"", "a\nb"},
	}
	for _, test := range tests {
		m := guess(t, "curl ^\"/a^\" ^\r\n  --data-raw "+test.typed)
		equal(t, test.typed, m.Body, test.want)
	}
}

func TestWordsThatOnlyTheShellKnows(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "a variable", text: "curl /a -d a=$B", problem: "shell variable"},
		{name: "a variable in braces", text: `curl /a -d "${B}"`, problem: "shell variable"},
		{name: "a command", text: `curl /a -d "$(date)"`, problem: "shell variable"},
		{name: "a command in backticks", text: "curl /a -d `date`x", problem: "shell variable"},
		{name: "a special variable", text: `curl /a -d "$@"`, problem: "shell variable"},
		{name: "a list in braces", text: `curl /a -d {"a":1,"b":2}`, problem: "expand these braces"},
		{name: "a placeholder", text: `curl /a/<id>/b`, problem: "read a file"},
		{name: "too many words", text: "curl /a" + strings.Repeat(" -s", 50_000), problem: "50,000 words"},
		{name: "NUL", text: `curl /a -d $'a\0b'`, problem: "NUL"},
		{name: "an open quote", text: `curl /a -d "b`, problem: "a closing quote", hint: "cut off"},
	})
}
