package capture_test

import (
	"testing"
)

var labelsSamples = []sample{
	{
		name: "a signature and a body",
		text: lines(
			"10:00:01 Signature: "+digest,
			"10:00:01 Expected signature: 0000000000000000",
			"10:00:01 Raw body: "+body,
		),
		want: []found{{layers: "log", body: body, signature: digest}},
	},
	{
		name: "a body before the length that counts its line end",
		text: lines(
			"10:00:01 Body: "+body,
			`10:00:01 Headers: {"Content-Length":"23"}`,
		),
		want: []found{{layers: "log", headers: "Content-Length: 23", body: body + "\n"}},
	},
	{
		name: "console.log of each part",
		text: lines(
			"POST /in",
			"{ host: 'a', 'x-signature': 'abc' }",
			body,
		),
		want: []found{{layers: "log", start: "POST /in", headers: "host: a; x-signature: abc", body: body}},
	},
	{
		name: "a request line for each message",
		text: lines(
			"GET /in?a=1",
			"GET /in?a=2",
		),
		want: []found{
			{layers: "log", start: "GET /in?a=1"},
			{layers: "log", start: "GET /in?a=2"},
		},
	},
	{
		name: "print_r of $_SERVER",
		text: lines(
			"Array",
			"(",
			"    [REQUEST_METHOD] => POST",
			"    [REQUEST_URI] => /in",
			"    [HTTP_X_SIGNATURE] => abc",
			")",
			body,
		),
		want: []found{{layers: "log", start: "POST /in", headers: "x-signature: abc", body: body}},
	},
	{
		name: "var_export of a body of two lines",
		text: lines(
			"array (",
			"  'HTTP_X_SIGNATURE' => 'abc',",
			")",
			`'it\'s`,
			`a\\n'`,
		),
		want: []found{{layers: "log", headers: "x-signature: abc", body: "it's\na\\n"}},
	},
	{
		name: "two payloads within strings",
		text: `10:00:01 first=` + quoted(body) + ` second=` + quoted(`{"n":2}`) + "\r\n",
		want: []found{{layers: "string › log", body: body}, {layers: "string › log", body: `{"n":2}`}},
	},
	{
		name: "a payload of each kind",
		text: lines(
			"10:00:01 got "+body+" in 3 ms",
			"10:00:02 got <xml><a>1</a></xml>",
			"10:00:03 got a=1&b=%7e",
		),
		want: []found{
			{layers: "log", body: body},
			{layers: "log", body: "<xml><a>1</a></xml>"},
			{layers: "log", body: "a=1&b=%7e"},
		},
	},
}

func TestLabels(t *testing.T) { checkSamples(t, labelsSamples) }
func FuzzLabels(f *testing.F) { fuzzSamples(f, labelsSamples) }

const client = `192.0.2.1 - - [02/Jan/2026:03:04:05 +0000] `

var accessLogSamples = []sample{
	{
		name: "a query",
		text: client + `"GET /in?a=%7e HTTP/1.1" 200 2 "https://a.example/?b=1&c=2" "Agent"`,
		want: []found{{layers: "access log", start: "GET /in?a=%7e"}},
	},
	{
		name: "nginx's escapes",
		text: client + `"POST /in HTTP/1.1" 200 2 "` + digest + `" "{\x22a\x22:\x22\xC3\xA9\x22}\x0A"`,
		want: []found{{layers: "access log", start: "POST /in", body: "{\"a\":\"é\"}\n", signature: digest}},
	},
	{
		name: "a body in no quotes",
		text: client + `"POST /in HTTP/1.1" 200 2 "-" a=1&b=2` + "\r\n",
		want: []found{{layers: "access log", start: "POST /in", body: "a=1&b=2"}},
	},
	{
		name: "no body",
		text: client + `"POST /in HTTP/1.1" 200 2 "-" "-"`,
		want: []found{{layers: "access log", start: "POST /in", lost: "does not show the body"}},
	},
	{
		name: "in JSON",
		text: `{"request":"POST /in HTTP/1.1","status":"200","http_x_signature":"abc","request_body":` + quoted(body) + `}`,
		want: []found{{layers: "JSON", start: "POST /in", headers: "x-signature: abc", body: body}},
	},
}

func TestAccessLog(t *testing.T) { checkSamples(t, accessLogSamples) }
func FuzzAccessLog(f *testing.F) { fuzzSamples(f, accessLogSamples) }

func dumped(port, data string) string {
	return "[Fri Jan 02 03:04:05 2026] [dumpio:trace7] [client 192.0.2.1:" + port + "] mod_dumpio:  dumpio_in (data-HEAP): " + data
}

var dumpIOSamples = []sample{
	{
		name: "two connections at once",
		text: lines(
			dumped("1", "39 bytes"),
			dumped("1", post+` HTTP/1.1\r\n`),
			dumped("2", `GET /other HTTP/1.1\r\n`),
			dumped("1", signed+`\r\n`),
			dumped("1", `\r\n`),
			dumped("1", `{"n": 1.50,"s":"\xc3\xa9\\/"}`),
		),
		want: []found{
			posted("Apache log"),
			{layers: "Apache log", start: "GET /other"},
		},
	},
}

func TestDumpIO(t *testing.T) { checkSamples(t, dumpIOSamples) }
func FuzzDumpIO(f *testing.F) { fuzzSamples(f, dumpIOSamples) }

var arrowsSamples = []sample{
	{
		name: "OkHttp with CRLF",
		text: withCRLF(lines(
			"D/OkHttp: --> "+post,
			"D/OkHttp: "+signed,
			"D/OkHttp: ",
			"D/OkHttp: "+body,
			"D/OkHttp: --> END POST (22-byte body)",
		)),
		want: []found{posted("OkHttp log")},
	},
	{
		name: "Feign without the body",
		text: lines(
			"[Pay#make] ---> "+post+" HTTP/1.1",
			"[Pay#make] "+signed,
			"[Pay#make] ---> END HTTP (22-byte body)",
		),
		want: []found{{layers: "Feign log", start: post, headers: signed, lost: "does not show the body"}},
	},
}

func TestArrows(t *testing.T) { checkSamples(t, arrowsSamples) }
func FuzzArrows(f *testing.F) { fuzzSamples(f, arrowsSamples) }

var springSamples = []sample{
	{
		name: "before and after",
		text: lines(
			`10:00:01 Before request [POST /in, headers=[X-Signature:"abc"]]`,
			`10:00:01 After request [POST /in, headers=[X-Signature:"abc"], payload=[1]`,
			`]`,
		),
		want: []found{{layers: "Spring log", start: "POST /in", headers: signed, body: "[1]\n"}},
	},
	{
		name: "only before",
		text: lines(`10:00:01 Before request [GET /in?a=1]`, `10:00:02 After request [GET /in?a=12]`),
		want: []found{
			{layers: "Spring log", start: "GET /in?a=1"},
			{layers: "Spring log", start: "GET /in?a=12"},
		},
	},
	{
		name: "cut short",
		text: `10:00:01 After request [POST /in, headers=[Content-Length:"90"], payload=` + digest[:50] + `]`,
		want: []found{{layers: "Spring log", start: "POST /in", headers: "Content-Length: 90", lost: "cut the payload"}},
	},
}

func TestSpring(t *testing.T) { checkSamples(t, springSamples) }
func FuzzSpring(f *testing.F) { fuzzSamples(f, springSamples) }

const railsStart = "Started POST \"/in?q=1\" for 192.0.2.1 at 2026-01-02\nProcessing by HooksController#create as */*\n"

var railsSamples = []sample{
	{
		name: "without what Rails adds",
		text: railsStart + `  Parameters: {"a"=>"1", "q"=>"1", "hook"=>{"a"=>"1"}}`,
		want: []found{{layers: "Rails log", start: "POST /in?q=1", body: `{"a":"1"}`, lost: "parsed parameters"}},
	},
	{
		name: "filtered",
		text: railsStart + `  Parameters: {"a"=>"1", "token"=>"[FILTERED]"}`,
		want: []found{{layers: "Rails log", start: "POST /in?q=1", lost: "filtered the parameter token"}},
	},
	{
		name: "a filtered signature",
		text: railsStart + `  Parameters: {"a"=>"1", "signature"=>"[FILTERED]"}`,
		want: []found{{layers: "Rails log", fault: "filtered the parameter signature"}},
	},
}

func TestRails(t *testing.T) { checkSamples(t, railsSamples) }
func FuzzRails(f *testing.F) { fuzzSamples(f, railsSamples) }

const onWire = post + " HTTP/1.1\r\n" + signed + "\r\nContent-Length: 22\r\n\r\n" + body

var rawHTTPSamples = []sample{
	{
		name: "a request and its response",
		text: onWire + "HTTP/1.1 200 OK\r\nA: b\r\n\r\nok",
		want: []found{
			{start: post, headers: signed + "; Content-Length: 22", body: body},
			{start: "200 OK " + post, headers: "A: b", body: "ok"},
		},
	},
	{
		name: "Laravel",
		text: "[2026-01-02 03:04:05] local.INFO: " + onWire + " [] []\n",
		want: []found{{layers: "log", start: post, headers: signed + "; Content-Length: 22", body: body}},
	},
	{
		name: "Guzzle",
		text: lines(
			"[2026-01-02 03:04:05] guzzle.INFO: >>>>>>>>",
			onWire,
			"<<<<<<<<",
			"--------",
		),
		want: []found{{start: post, headers: signed + "; Content-Length: 22", body: body}},
	},
}

func TestRawHTTP(t *testing.T) { checkSamples(t, rawHTTPSamples) }
func FuzzRawHTTP(f *testing.F) { fuzzSamples(f, rawHTTPSamples) }
