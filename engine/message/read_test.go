package message_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"pgregory.net/rapid"

	"sigscope/engine/message"
	"sigscope/internal/sampletest"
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

func pairs(m *message.Message) string {
	var all []string
	for _, f := range m.Params() {
		all = append(all, f.Name+"="+f.Text)
	}
	return strings.Join(all, "|")
}

func inUTF16(text string) string {
	out := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

const clean = `{"id":"A 1","amount":10.50,"city":"Hà Nội"}`

// Each of these holds the fields of clean.
var forms = map[string]string{
	"JSON":              clean,
	"JSON with CRLF":    "\r\n{\r\n  \"id\": \"A 1\",\r\n  \"amount\": 10.50,\r\n  \"city\": \"H\\u00e0 N\\u1ed9i\"\r\n}\r\n",
	"byte-order mark":   "\ufeff" + clean,
	"UTF-16":            inUTF16(clean),
	"curly quotes":      "{“id”:\u00a0“A 1”, “amount”: 10.50, “city”: “Hà Nội”}",
	"form":              "id=A+1&amount=10.50&city=H%C3%A0%20N%E1%BB%99i\n",
	"URL from a page":   "https://shop.example/r?id=A+1&amp;amount=10.50&amp;city=H%C3%A0+N%E1%BB%99i",
	"JavaScript":        "const params = {\n  id: 'A 1', // the order\n  amount: 10.50,\n  city: `Hà Nội`,\n};",
	"Python":            "params = {'id': 'A 1', 'amount': 10.50, 'city': u'Hà Nội'}  # note",
	"PHP":               "$p = array('id' => 'A 1', \"amount\" => 10.50, 'city' => 'Hà Nội',);",
	"print_r":           "Array\n(\n    [id] => A 1\n    [amount] => 10.50\n    [city] => Hà Nội\n)\n",
	"var_export":        "array (\n  'id' => 'A 1',\n  'amount' => '10.50',\n  'city' => 'Hà Nội',\n)",
	"var_dump":          "array(3) {\n  [\"id\"]=>\n  string(3) \"A 1\"\n  [\"amount\"]=>\n  string(5) \"10.50\"\n  [\"city\"]=>\n  string(9) \"Hà Nội\"\n}",
	"Ruby":              `{:id=>"A 1", "amount"=>10.50, city: "Hà Nội"}`,
	"Java":              "{id=A 1, amount=10.50, city=Hà Nội}",
	"XML":               "<?xml version=\"1.0\"?>\n<xml><id><![CDATA[A 1]]></id><amount>10.50</amount><city>H&#224; Nội</city></xml>",
	"lines with colons": "id: A 1\namount: 10.50\ncity: Hà Nội\n",
	"lines with equals": "id=A 1\ramount=10.50\rcity=Hà Nội",
	"request":           "POST /a HTTP/1.1\r\nHost: shop.example\r\n\r\n" + clean,
	"chunked response":  fmt.Sprintf("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n", len(clean), clean),
	"curl -i":           "HTTP/1.1 100 Continue\n\nHTTP/2 200\ncontent-type: application/json\n\n" + clean,
	"HTTP/2":            ":method: POST\n:path: /a\n:authority: shop.example\ncontent-type: application/json\n\n" + clean,
	"headers":           "Content-Type: application/json\nX-Signature: abc\n\n" + clean,
	"curl":              "curl -X POST 'https://shop.example/a' \\\n  -H 'Content-Type: application/json' \\\n  --data-raw '" + clean + "'",
	"curl for a form":   `curl --location https://shop.example/a --data-urlencode "id=A 1" -d amount=10.50 --data-urlencode $'city=H\u00e0 Nội'`,
	"curl for cmd":      "curl ^\"https://shop.example/a^\" ^\n  --data-raw ^\"^{^\\^\"id^\\^\":^\\^\"A 1^\\^\",^\\^\"amount^\\^\":10.50,^\\^\"city^\\^\":^\\^\"Hà Nội^\\^\"^}^\"",
	"curl from Postman": `curl --location 'https://shop.example/a' --form 'id="A 1"' --form 'amount="10.50"' --form 'city="Hà Nội"'`,
	"URL in a log":      `10.0.0.1 - - [21/Jan/2026:15:45:00 +0700] "GET /r?id=A+1&amount=10.50&city=H%C3%A0+N%E1%BB%99i HTTP/1.1" 200 12`,
	"curl -v":           "* Connected\n> POST /a HTTP/1.1\n> Host: shop.example\n>\n< HTTP/1.1 200 OK\n< Content-Type: application/json\n<\n" + clean,
	"log line":          "2026-01-21 15:45:00 [INFO] webhook received: " + clean + " in 3 ms",
	"JSON string":       `"{\"id\":\"A 1\",\"amount\":10.50,\"city\":\"Hà Nội\"}"`,
	"code fence":        "```json\n" + clean + "\n```",
	"under a title":     "Request body:\n" + clean,
}

func TestEveryFormGivesTheSameFields(t *testing.T) {
	for name, text := range forms {
		m, err := message.Read(text, message.Options{})
		if err != nil || m.FieldsErr != nil || pairs(m) != "id=A 1|amount=10.50|city=Hà Nội" {
			t.Errorf("%s: %v, %+v", name, err, m)
		}
	}
}

var faults = map[string]string{
	`{"a":1,"b":"cut`:                   "line 1, column",
	"{\n  \"a\": 1\n  \"b\": 2\n}":      "line 3, column 3",
	`{"a":1}{"b":2}`:                    "line 1, column 8",
	"<xml><a>1</b></xml>":               "line 1",
	"curl https://a.example -d 'a=1":    "line 1",
	"curl https://a.example -d @f.json": "file",
	"const a = {b: compute(1)}":         "line 1",
	"a=%E9":                             "not UTF-8",
	"a=1&b=hel\nlo&c=3":                 "line 1", "INFO body: a=1&b=x y&c=3": "line 1", "Req(a=1, u=https://x.example/?b=1)": "line 1", "map[a:1 b:2]": "line 1",
	"a\t1\nu\thttps://x.example/?b=1": "line 1", `Map { 'a' => 'x\ny' }`: "disagree", `fetch("https://a.example", {"body":"a=1"});`: "fetch",
	`OrderedDict([('a', '{"b":1}')])`: "line 1",
	`[1,2]`:                           "not an object",
	strings.Repeat(`{"a":`, 201) + "1" + strings.Repeat("}", 201): "200 levels",
}

func TestBrokenInputIsAnErrorAndNoOtherForm(t *testing.T) {
	for text, want := range faults {
		m, err := message.Read(text, message.Options{})
		if err == nil {
			err = m.FieldsErr
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
	if _, err := message.Read(strings.Repeat(" ", message.MaxSize+1), message.Options{}); !errors.Is(err, message.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestTheBodyIsExactOrSaidToBeLost(t *testing.T) {
	const body = "{ \"a\":\t1.0 }\r\n"
	for text, lost := range map[string]bool{
		body: false, "POST / HTTP/1.1\r\nContent-Length: 2\r\n\r\n" + body: false, "curl a.example --data-binary '" + body + "'": false,
		"{'a': 1.0}": true, `curl a.example -d "$BODY"`: true,
	} {
		m, err := message.Read(text, message.Options{})
		if err == nil && (m.Lost != "") != lost || !lost && (err != nil || m.Body != body) {
			t.Errorf("%q: %v, %+v", text, err, m)
		}
		if strings.Contains(text, "Content-Length") && !strings.Contains(fmt.Sprint(m.Notes), "Content-Length") {
			t.Errorf("no note on the length: %q", m.Notes)
		}
	}
}

func TestCharsets(t *testing.T) {
	for _, c := range []struct{ text, charset, want string }{
		{"a=%B2%E8", "gbk", "a=茶"},
		{"POST / HTTP/1.1\nContent-Type: application/x-www-form-urlencoded; charset=ISO-8859-1\n\na=%E9", "", "a=é"},
		{"<?xml version=\"1.0\" encoding=\"GBK\"?><x><a>\xb2\xe8</a></x>", "", "a=茶"},
	} {
		if m, err := message.Read(c.text, message.Options{Charset: c.charset}); err != nil || pairs(m) != c.want || len(m.Notes) == 0 {
			t.Errorf("%q: %v, %+v", c.text, err, m)
		}
	}
}

// The standard library writes the messages, and Read has to get the same values back.
func TestValuesSurviveEveryWriter(t *testing.T) {
	sampletest.Check(t, 500, func(t *rapid.T) {
		value, other := rapid.String().Draw(t, "value"), rapid.String().Draw(t, "other")
		object, _ := json.Marshal(map[string]string{"a": value})
		form := url.Values{"a": {value}}.Encode()
		for _, text := range []string{string(object), form, "https://shop.example/?" + form, "POST /x HTTP/1.1\nA: b\n\n" + string(object)} {
			m, err := message.Read(text, message.Options{})
			if err != nil || pairs(m) != "a="+value {
				t.Fatalf("%q: %v, %+v", text, err, m)
			}
			changed := m.WithParam("b", message.Value{Text: other})
			for _, written := range []string{changed.String(), changed.Curl()} {
				if back, err := message.Read(written, message.Options{}); err != nil || pairs(back) != "a="+value+"|b="+other {
					t.Fatalf("%q: %v, %+v", written, err, back)
				}
			}
		}
	})
}

func TestAShellReadsACurlCommandAsItWasMeant(t *testing.T) {
	sampletest.Need(t, "bash", "--version")
	for _, body := range []string{"it's $HOME `id` \\ \"!\" é", "a\r\nb\t\x1b[0m\xff\n", "@file"} {
		command := new(message.Message).WithBody(body).Curl()
		out, err := exec.Command("bash", "-c", `curl() { printf %s "${@: -1}"; }; `+command).Output()
		if err != nil || string(out) != body {
			t.Errorf("%s gave %q, %v", command, out, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range slices.Concat(slices.Collect(maps.Values(forms)), slices.Collect(maps.Keys(faults))) {
		for form := range 3 {
			f.Add(text, uint8(form*len(text)))
		}
	}
	f.Fuzz(func(t *testing.T, text string, form uint8) {
		all := append([]message.Form{{}}, message.Forms()...)
		m, err := message.Read(text, message.Options{Form: all[int(form)%len(all)].Name})
		if err == nil {
			err = m.FieldsErr
			for _, field := range m.Fields {
				if field.Kind != message.String && !json.Valid([]byte(field.Text)) {
					t.Errorf("%q is not JSON", field.Text)
				}
			}
			_ = m.WithParam("a.b", message.Value{Text: "c"}).WithHeader("A", "b").Curl() + m.String()
		}
		if fault, ok := errors.AsType[*message.SyntaxError](err); ok && (fault.Offset > len(text)*3 || fault.Line < 1) {
			t.Errorf("%+v is outside the text", fault)
		}
	})
}

func FuzzJSONAgreesWithTheStandardLibrary(f *testing.F) {
	for _, text := range []string{clean, `"\ud83d\ude00\n"`, `[1e5,-0,null,{}]`, `01`, `{"a":1,}`, "\"\x01\""} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, err := message.ParseJSON(text)
		if errors.Is(err, message.ErrTooDeep) || !utf8.ValidString(text) || strings.Contains(strings.ToLower(text), `\ud`) && err != nil {
			return // the standard library replaces half a surrogate pair, and sigscope refuses it
		}
		if (err == nil) != json.Valid([]byte(text)) {
			t.Fatalf("got %v", err)
		}
		var want string
		if err == nil && value.Kind == message.String && (json.Unmarshal([]byte(text), &want) != nil || want != value.Text) {
			t.Errorf("got %q, want %q", value.Text, want)
		}
	})
}
