package capture_test

import (
	"testing"
)

var brunoSamples = []sample{
	{
		name: "only the chosen body is sent",
		text: lines(
			"post {", "  url: "+address, "  body: json", "}",
			"headers {", "  "+signed, "  ~Off: 1", "}",
			"body:json {", "  "+body, "}",
			"body:text {", "  old", "}",
		),
		want: []found{posted("Bruno file")},
	},
}

func TestBruno(t *testing.T) { checkSamples(t, brunoSamples) }
func FuzzBruno(f *testing.F) { fuzzSamples(f, brunoSamples) }

var httpFileSamples = []sample{
	{
		name: "variables, a script and a file",
		text: lines(
			"@host = https://shop.example",
			"### first", "POST {{host}}/in", signed, "", body, "", "> {% client.log(1) %}",
			"### second", post, "", "< ./body.json",
		),
		want: []found{
			posted(".http file"),
			{layers: ".http file", fault: "read from a file"},
		},
	},
}

func TestHTTPFile(t *testing.T) { checkSamples(t, httpFileSamples) }
func FuzzHTTPFile(f *testing.F) { fuzzSamples(f, httpFileSamples) }

var fencesSamples = []sample{
	{
		name: "headers and a body apart",
		text: lines("We get these:", "```", signed, "```", "with", "```json", body, "```"),
		want: []found{{layers: "code fence › log", headers: signed, body: body}},
	},
	{
		name: "two payloads",
		text: lines("This:", "```", body, "```", "and this:", "~~~", "a=1&b=2", "~~~"),
		want: []found{
			{layers: "code fence", body: body},
			{layers: "code fence", body: "a=1&b=2"},
		},
	},
}

func TestFences(t *testing.T) { checkSamples(t, fencesSamples) }
func FuzzFences(f *testing.F) { fuzzSamples(f, fencesSamples) }

var htmlSamples = []sample{
	{
		name: "only what a browser sends",
		text: lines(
			`<form method="post" action="`+address+`">`,
			`<input name="a" value="1&amp;2&timestamp"><!-- <input name="old" value="1"> -->`,
			`<input name="off" disabled><input type="checkbox" name="c"><input type="submit" name="go">`,
			`<select name="s"><option value="1"><option value="2" selected></select></form>`,
		),
		want: []found{{
			layers:  "HTML form",
			start:   post,
			headers: "Content-Type: application/x-www-form-urlencoded",
			body:    "a=1%262%26timestamp&s=2",
			lost:    "not its bytes",
		}},
	},
}

func TestHTML(t *testing.T) { checkSamples(t, htmlSamples) }
func FuzzHTML(f *testing.F) { fuzzSamples(f, htmlSamples) }

var headerPaneSamples = []sample{
	{
		name: "values on lines of their own",
		text: lines("Request URL", address, "Request Method", "POST", "Request Headers", "X-Signature", "abc") +
			"Request Payload\n" + body,
		want: []found{posted("header pane")},
	},
}

func TestHeaderPane(t *testing.T) { checkSamples(t, headerPaneSamples) }
func FuzzHeaderPane(f *testing.F) { fuzzSamples(f, headerPaneSamples) }

var tableSamples = []sample{
	{
		name: "copied cells",
		text: withCRLF(lines("Name\tValue", "a\t 01", "b\t")),
		want: []found{{layers: "table", body: `{"a":" 01","b":""}`, lost: "lists the fields"}},
	},
	{
		name: "CSV",
		text: lines(`a,"1,2"`, "b,3"),
		want: []found{{layers: "table", body: `{"a":"1,2","b":"3"}`, lost: "lists the fields"}},
	},
	{
		name: "bulk edit",
		text: lines("a:1", "//off:2", "b:3"),
		want: []found{{layers: "bulk edit", body: `{"a":"1","b":"3"}`, lost: "lists the fields"}},
	},
}

func TestTable(t *testing.T) { checkSamples(t, tableSamples) }
func FuzzTable(f *testing.F) { fuzzSamples(f, tableSamples) }
