package message_test

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"sigscope/engine/message"
)

func ExampleRead() {
	m, _ := message.Read(`$params = ['amount' => 10.50, 'paid' => true];`, message.Options{})
	for _, f := range m.Params() {
		fmt.Println(f.Name, f.Text)
	}
	// Output:
	// amount 10.50
	// paid true
}

func inUTF16(text string) string {
	out := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		out = binary.LittleEndian.AppendUint16(out, unit)
	}
	return string(out)
}

const clean = `{"id":"A 1","amount":10.50,"city":"Hà Nội"}`

// Each of these holds the fields of clean.
var pastes = map[string]string{
	"JSON": clean,
	"JSON with CRLF": "\r\n{\r\n  \"id\": \"A 1\",\r\n  \"amount\": 10.50,\r\n" +
		"  \"city\": \"H\\u00e0 N\\u1ed9i\"\r\n}\r\n",
	"byte-order mark": "\ufeff" + clean,
	"UTF-16":          inUTF16(clean),
	"curly quotes":    "{“id”:\u00a0“A 1”, “amount”: 10.50, “city”: “Hà Nội”}",
	"form":            "id=A+1&amount=10.50&city=H%C3%A0%20N%E1%BB%99i\n",
	"URL from a page": "https://shop.example/r?id=A+1&amp;amount=10.50&amp;city=H%C3%A0+N%E1%BB%99i",
	"JavaScript":      "const params = {\n  id: 'A 1', // the order\n  amount: 10.50,\n  city: `Hà Nội`,\n};",
	"Python":          "params = {'id': 'A 1', 'amount': 10.50, 'city': u'Hà Nội'}  # note",
	"PHP":             "$p = array('id' => 'A 1', \"amount\" => 10.50, 'city' => 'Hà Nội',);",
	"print_r":         "Array\n(\n    [id] => A 1\n    [amount] => 10.50\n    [city] => Hà Nội\n)\n",
	"var_export":      "array (\n  'id' => 'A 1',\n  'amount' => '10.50',\n  'city' => 'Hà Nội',\n)",
	"var_dump": "array(3) {\n  [\"id\"]=>\n  string(3) \"A 1\"\n  [\"amount\"]=>\n  string(5) \"10.50\"\n" +
		"  [\"city\"]=>\n  string(9) \"Hà Nội\"\n}",
	"Ruby": `{:id=>"A 1", "amount"=>10.50, city: "Hà Nội"}`,
	"Java": "{id=A 1, amount=10.50, city=Hà Nội}",
	"XML": "<?xml version=\"1.0\"?>\n" +
		"<xml><id><![CDATA[A 1]]></id><amount>10.50</amount><city>H&#224; Nội</city></xml>",
	"lines with colons": "id: A 1\namount: 10.50\ncity: Hà Nội\n",
	"lines with equals": "id=A 1\ramount=10.50\rcity=Hà Nội",
	"request":           "POST /a HTTP/1.1\r\nHost: shop.example\r\n\r\n" + clean,
	"chunked response": "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n" +
		fmt.Sprintf("%x\r\n%s\r\n0\r\n\r\n", len(clean), clean),
	"multipart": "POST /a HTTP/1.1\r\nContent-Type: multipart/form-data; boundary=b\r\n\r\n" +
		parts(`name="id"`, "A 1", `name="amount"`, "10.50", `name="city"`, "Hà Nội"),
	"curl in a script": "r=$(/usr/bin/curl -s a.example --json '" + clean + "' 2>&1|jq .)",
	"app link":         "shop://paid?id=A+1&amount=10.50&city=H%C3%A0+N%E1%BB%99i",
	"curl -i":          "HTTP/1.1 100 Continue\n\nHTTP/2 200\ncontent-type: application/json\n\n" + clean,
	"HTTP/2": ":method: POST\n:path: /a\n:authority: shop.example\n" +
		"content-type: application/json\n\n" + clean,
	"headers": "Content-Type: application/json\nX-Signature: abc\n\n" + clean,
	"curl": "curl -X POST 'https://shop.example/a' \\\n  -H 'Content-Type: application/json' \\\n" +
		"  --data-raw '" + clean + "'",
	"curl for a form": `curl --location https://shop.example/a --data-urlencode "id=A 1" -d amount=10.50 ` +
		`--data-urlencode $'city=H\u00e0 Nội'`,
	"curl for cmd": "curl ^\"https://shop.example/a^\" ^\n" +
		`  --data-raw ^"^{^\^"id^\^":^\^"A 1^\^",^\^"amount^\^":10.50,^\^"city^\^":^\^"Hà Nội^\^"^}^"`,
	"curl from Postman": `curl --location 'https://shop.example/a' ` +
		`--form 'id="A 1"' --form 'amount="10.50"' --form 'city="Hà Nội"'`,
	"URL in a log": `10.0.0.1 - - [21/Jan/2026:15:45:00 +0700] ` +
		`"GET /r?id=A+1&amount=10.50&city=H%C3%A0+N%E1%BB%99i HTTP/1.1" 200 12`,
	"curl -v": "* Connected\n> POST /a HTTP/1.1\n> Host: shop.example\n>\n" +
		"< HTTP/1.1 200 OK\n< Content-Type: application/json\n<\n" + clean,
	"log line":      "2026-01-21 15:45:00 [INFO] webhook received: " + clean + " in 3 ms",
	"JSON string":   `"{\"id\":\"A 1\",\"amount\":10.50,\"city\":\"Hà Nội\"}"`,
	"code fence":    "```json\n" + clean + "\n```",
	"under a title": "Request body:\n" + clean,
}

func TestEveryFormGivesTheSameFields(t *testing.T) {
	for name, text := range pastes {
		t.Run(name, func(t *testing.T) {
			m := guess(t, text)
			equal(t, "fault", m.FieldsErr, nil)
			equal(t, "params", pairs(m.Params()), "id=A 1|amount=10.50|city=Hà Nội")
		})
	}
}

var tooDeep = strings.Repeat(`{"a":`, 201) + "1" + strings.Repeat("}", 201)

// faults has broken pastes, each with a part of its error.
var faults = map[string]string{
	`{"a":1,"b":"cut`:                             "line 1, column",
	"{\n  \"a\": 1\n  \"b\": 2\n}":                "line 3, column 3",
	`{"a":1}{"b":2}`:                              "line 1, column 8",
	"<xml><a>1</b></xml>":                         "line 1",
	"curl https://a.example -d 'a=1":              "line 1",
	"curl https://a.example -d @f.json":           "file",
	"const a = {b: compute(1)}":                   "line 1",
	"a=%E9":                                       "not UTF-8",
	"a=1&b=hel\nlo&c=3":                           "line 1",
	"INFO body: a=1&b=x y&c=3":                    "line 1",
	"Req(a=1, u=https://x.example/?b=1":           "line 1",
	"map[a:1 b:2":                                 "line 1",
	"a\t1\nu\thttps://x.example/?b=1":             "line 1",
	`Map { 'a' => 'x\ny' }`:                       "disagree",
	`fetch("https://a.example", {"body":"a=1"});`: "fetch",
	`OrderedDict([('a', '{"b":1}')`:               "line 1",
	`[1,2]`:                                       "not an object",
	tooDeep:                                       "200 levels",
}

func TestBrokenInputIsAnErrorAndNoOtherForm(t *testing.T) {
	for text, want := range faults {
		err := faultOf(text, message.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func TestAMessageOverTheLimitIsRefused(t *testing.T) {
	_, err := message.Read(strings.Repeat(" ", message.MaxSize+1), message.Options{})
	if !errors.Is(err, message.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestTheBodyIsExactOrSaidToBeLost(t *testing.T) {
	const body = "{ \"a\":\t1.0 }\r\n"
	checkReadings(t, []reading{
		{name: "bare", text: body, form: "JSON", params: "a=1.0", body: body},
		{
			name:   "whatever its length is said to be",
			text:   "POST / HTTP/1.1\r\nContent-Length: 2\r\n\r\n" + body,
			form:   "HTTP request, JSON",
			params: "a=1.0",
			body:   body,
			notes:  []string{"Content-Length"},
		},
		{
			name:   "in a command",
			text:   "curl a.example --data-binary '" + body + "'",
			form:   "curl command, JSON",
			params: "a=1.0",
			body:   body,
		},
		{
			name:   "a literal",
			text:   "{'a': 1.0}",
			form:   "JavaScript or Python literal",
			params: "a=1.0",
			body:   `{"a":1.0}`,
			lost:   "does not show the bytes that were sent",
			notes:  []string{"not strict JSON"},
		},
	})
	checkRefusals(t, []refusal{
		{name: "in a variable", text: `curl a.example -d "$BODY"`, problem: "shell variable"},
	})
}

func TestWhatWindowsAddsIsUndoneUnlessTheFormIsRaw(t *testing.T) {
	const body = `{"a":1}`
	checkReadings(t, []reading{
		{name: "nothing", text: " \n", form: "empty", body: " \n"},
		{name: "UTF-16", text: inUTF16(body), form: "JSON", params: "a=1", body: body, notes: []string{"UTF-16"}},
		{
			name:   "a byte-order mark",
			text:   "\ufeff" + body,
			form:   "JSON",
			params: "a=1",
			body:   body,
			notes:  []string{"byte-order mark"},
		},
		{
			name:    "a byte-order mark, raw",
			text:    "\ufeff" + body,
			options: as("raw"),
			form:    "raw bytes",
			params:  "a=1",
			body:    "\ufeff" + body,
		},
	})
	checkRefusals(t, []refusal{
		{name: "half a unit", text: inUTF16(body) + "x", problem: "not valid UTF-16", hint: "--form raw"},
	})
	equal(t, "raw UTF-16", read(t, inUTF16(body), as("raw")).Body, inUTF16(body))
}

func FuzzRead(f *testing.F) {
	seeds := slices.Collect(maps.Values(pastes))
	seeds = slices.AppendSeq(seeds, maps.Keys(faults))
	for _, row := range doubtful {
		seeds = append(seeds, row.text)
	}
	for _, text := range seeds {
		for form := range 3 {
			f.Add(text, uint8(form*len(text)))
		}
	}

	guessed := message.Form{}
	choices := append([]message.Form{guessed}, message.Forms()...)
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		form := choices[int(choice)%len(choices)]
		m, err := message.Read(text, as(form.Name))
		if err != nil {
			checkPlace(t, err, text)
			return
		}
		checkPlace(t, m.FieldsErr, text)
		for _, field := range m.Fields {
			if field.Kind != message.String && !json.Valid([]byte(field.Text)) {
				t.Errorf("%q is not JSON", field.Text)
			}
		}

		// Whatever can be read can be changed and written without a panic.
		_ = m.WithParam("a.b", message.Value{Text: "c"}).WithHeader("A", "b").Curl()
		_ = m.String()
		_, _ = m.WithHeader("Content-Type", "multipart/form-data").ExactCurl(false)
	})
}

func checkPlace(t *testing.T, err error, text string) {
	t.Helper()
	fault, ok := errors.AsType[*message.SyntaxError](err)
	if !ok {
		return
	}
	const maxGrowth = 3 // in a conversion to UTF-8
	if fault.Offset > maxGrowth*len(text) || fault.Line < 1 {
		t.Errorf("%+v is outside the text", fault)
	}
}
