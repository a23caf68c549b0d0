package capture_test

import (
	"testing"
)

var curlSamples = []sample{
	{
		name: "two commands",
		text: lines(
			"curl "+address+"?a=1",
			"$ curl '"+address+"?a=2'",
		),
		want: []found{
			{start: "GET " + address + "?a=1"},
			{start: "GET " + address + "?a=2"},
		},
	},
}

func TestCurl(t *testing.T) { checkSamples(t, curlSamples) }
func FuzzCurl(f *testing.F) { fuzzSamples(f, curlSamples) }

const httpie = "http " + post + " X-Signature:abc"

var httpieSamples = []sample{
	{
		name: "raw",
		text: httpie + " --raw '" + body + "'",
		want: []found{posted("HTTPie command")},
	},
	{
		name: "a pipe",
		text: "echo -n '" + body + "' | " + httpie,
		want: []found{posted("HTTPie command")},
	},
	{
		name: "a here-string",
		text: httpie + " <<< '" + body + "'",
		want: []found{{layers: "HTTPie command", start: post, headers: signed, body: body + "\n"}},
	},
	{
		name: "a file",
		text: httpie + " < body.json",
		want: []found{{layers: "HTTPie command", start: post, headers: signed, lost: "from a file"}},
	},
	{
		name: "a piped file",
		text: "cat body.json | " + httpie,
		want: []found{{layers: "HTTPie command", start: post, headers: signed, lost: "from a file"}},
	},
	{
		name: "items",
		text: httpie + " a=b n:=1 q==2",
		want: []found{{
			layers:  "HTTPie command",
			start:   post + "?q=2",
			headers: signed,
			body:    `{"a":"b","n":1}`,
			lost:    "items",
		}},
	},
}

func TestHTTPie(t *testing.T) { checkSamples(t, httpieSamples) }
func FuzzHTTPie(f *testing.F) { fuzzSamples(f, httpieSamples) }

var fetchSamples = []sample{
	{
		name: "as a browser copies it",
		text: `fetch("` + address + `", {"headers": ` + asObject + `, "body": ` + quoted(body) + `, "method": "POST"});`,
		want: []found{posted("fetch call")},
	},
	{
		name: "a computed body",
		text: `fetch("` + address + `", {method: "POST", body: JSON.stringify(order)});`,
		want: []found{{layers: "fetch call", fault: "more in it than plain values"}},
	},
}

func TestFetch(t *testing.T) { checkSamples(t, fetchSamples) }
func FuzzFetch(f *testing.F) { fuzzSamples(f, fetchSamples) }

var powerShellSamples = []sample{
	{
		name: "as a browser copies it",
		text: lines(
			"Invoke-WebRequest -UseBasicParsing -Uri \""+address+"\" -Method POST `",
			"-Headers @{\"authority\"=\"a\"; \"X-Signature\"=\"abc\"} `",
			"-Body \"{`\"n`\": 1.50,`\"s`\":`\"$([char]233)\\/`\"}\"",
		),
		want: []found{posted("PowerShell command")},
	},
	{
		name: "an unknown variable",
		text: "Invoke-RestMethod " + address + " -Body $order",
		want: []found{{layers: "PowerShell command", fault: "more in it than plain values"}},
	},
}

func TestPowerShell(t *testing.T) { checkSamples(t, powerShellSamples) }
func FuzzPowerShell(f *testing.F) { fuzzSamples(f, powerShellSamples) }

var transcriptSamples = []sample{
	{
		name: "curl -v shows no body",
		text: lines(
			"* Connected",
			"> POST /in HTTP/1.1",
			"> Content-Length: 22",
			"> ",
			"} [22 bytes data]",
			"< HTTP/1.1 200 OK",
			"< Content-Length: 2",
			"< ",
			"ok*   Trying 192.0.2.1...",
		),
		want: []found{
			{
				layers:  "curl -v",
				start:   "POST /in",
				headers: "Content-Length: 22",
				lost:    "does not show the body",
			},
			{layers: "curl -v", start: "200 OK POST /in", headers: "Content-Length: 2", body: "ok"},
		},
	},
	{
		name: "with times",
		text: lines(
			"03:04:05.000001 > GET /in?a=1 HTTP/1.1",
			"03:04:05.000001 > "+signed,
		),
		want: []found{{layers: "timed log › curl -v", start: "GET /in?a=1", headers: signed}},
	},
	{
		name: "Insomnia's timeline",
		text: lines(
			"* Preparing request to "+address+"?a=1",
			"> POST /in?a=1 HTTP/1.1",
			"> Content-Length: 23",
			"",
			"| "+body,
			"| ",
		),
		want: []found{{layers: "curl -v", start: "POST /in?a=1", headers: "Content-Length: 23", body: body + "\n"}},
	},
}

func TestTranscript(t *testing.T) { checkSamples(t, transcriptSamples) }
func FuzzTranscript(f *testing.F) { fuzzSamples(f, transcriptSamples) }

const traced = "=> Send header, 27 bytes (0x1b)\n0000: POST /in HTTP/1.1\n0013: A: b\n0019: \n"

var traceSamples = []sample{
	{
		name: "CRLF is told by the offsets",
		text: traced + lines("=> Send data, 8 bytes (0x8)", "0000: a=1", "0005: b=2"),
		want: []found{{layers: "curl trace", start: "POST /in", headers: "A: b", body: "a=1\r\nb=2"}},
	},
	{
		name: "dots for bytes",
		text: traced + lines("=> Send data, 4 bytes (0x4)", "0000: a=.."),
		want: []found{{layers: "curl trace", start: "POST /in", headers: "A: b", lost: "writes a dot"}},
	},
	{
		name: "dots in a signed form",
		text: traced + lines("=> Send data, 26 bytes (0x1a)", "0000: a=..&sign=0011223344556677"),
		want: []found{{layers: "curl trace", fault: "writes a dot"}},
	},
	{
		name: "in hex",
		text: lines(
			"=> Send header, 19 bytes (0x13)",
			"0000: 50 4f 53 54 20 2f 20 48 54 54 50 2f 31 2e 31 0d POST / HTTP/1.1.",
			"0010: 0a 0d 0a                                        ...",
			"=> Send data, 4 bytes (0x4)",
			"0000: 61 3d c3 a9                                     a=..",
		),
		want: []found{{layers: "curl trace", start: "POST /", body: "a=é"}},
	},
}

func TestTrace(t *testing.T) { checkSamples(t, traceSamples) }
func FuzzTrace(f *testing.F) { fuzzSamples(f, traceSamples) }
