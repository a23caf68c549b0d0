package cli_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"maps"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/message"
	"sigscope/internal/sampletest"
)

// A received request is as it came over the wire.
type received struct {
	method, target, host, body string
	header                     http.Header
}

// A listener is a server on the loopback address that records requests.
type listener struct {
	url      string
	requests chan received
}

func listen(t *testing.T) listener {
	t.Helper()
	sampletest.Need(t, "curl", "--version")
	sampletest.Need(t, "bash", "--version")
	requests := make(chan received, 8)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // a short one fails the comparison
		requests <- received{method: r.Method, target: r.RequestURI, host: r.Host, body: string(body), header: r.Header}
	}))
	t.Cleanup(server.Close)
	return listener{url: server.URL, requests: requests}
}

// receive runs a command without the user's proxies and .curlrc, and returns what it sent.
func (l listener) receive(t *testing.T, shell, command string) received {
	t.Helper()
	if !strings.Contains(command, strings.TrimPrefix(l.url, "http://")) {
		t.Fatalf("not for the test's server: %s", command)
	}
	cmd := exec.CommandContext(t.Context(), shell, "-c", command)
	cmd.Dir = t.TempDir()
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + cmd.Dir, "CURL_HOME=" + cmd.Dir}
	out, err := cmd.CombinedOutput()
	if err != nil || len(l.requests) != 1 {
		t.Fatalf("%s: %v, %d requests: %s", command, err, len(l.requests), out)
	}
	return <-l.requests
}

func printCurl(t *testing.T, scheme, text string) (command, stderr string, status int) {
	t.Helper()
	var out strings.Builder
	status, stderr = run(t, "sign --key demo-key --print curl -p "+scheme, strings.NewReader(text), &out)
	return out.String(), stderr, status
}

func same(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func hmacOf(text string) string {
	mac := hmac.New(sha256.New, []byte("demo-key"))
	mac.Write([]byte(text))
	return hex.EncodeToString(mac.Sum(nil))
}

func TestAPrintedCommandSendsTheSignedBytes(t *testing.T) {
	server := listen(t)
	tests := []struct{ name, method, target, body, contentType string }{
		{"JSON with CRLF", "POST", "/a", "{\r\n\t\"a\": \"it's $HOME `id` \\\\ é!\"\r\n}\n\n", "application/json"},
		{"bytes of no type", "PUT", "/a", "@f \x1b\xff%s\n", ""},
		{"a form with its newline", "POST", "/a", "a=1\n", "application/x-www-form-urlencoded"},
		{"dots and brackets", "DELETE", "/a/../b/./c?d[]={e,f}&g=%2F%2f", "", ""},
		{"GET with a body", "GET", "/a", "{}", "application/json"},
		{"HEAD", "HEAD", "/a?b=1", "", ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			start := test.method + " " + server.url + test.target + " HTTP/1.1\n"
			text := start + "Host: shop.example\nX-Empty:\nX-Text: é\t'\n\n" + test.body
			command, stderr, status := printCurl(t, "github/webhook", text)
			if status != 0 {
				t.Fatal(stderr)
			}
			for _, shell := range []string{"sh", "bash"} {
				got := server.receive(t, shell, command)
				same(t, "request line", got.method+" "+got.target, test.method+" "+test.target)
				same(t, "host", got.host, "shop.example")
				same(t, "body", got.body, test.body)
				same(t, "signature", got.header.Get("X-Hub-Signature-256"), "sha256="+hmacOf(test.body))
				same(t, "type", got.header.Get("Content-Type"), test.contentType)
				same(t, "text", got.header.Get("X-Text"), "é\t'")
				if !slices.Equal(got.header["X-Empty"], []string{""}) {
					t.Errorf("the empty header came as %q", got.header["X-Empty"])
				}
			}
		})
	}
}

// formOf returns the fields of a multipart request, as net/http reads them, in the order of their names.
func formOf(t *testing.T, got received) string {
	t.Helper()
	request := http.Request{Method: got.method, Header: got.header, Body: io.NopCloser(strings.NewReader(got.body))}
	if err := request.ParseMultipartForm(1 << 20); err != nil {
		t.Fatal(err)
	}
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(request.PostForm)) {
		pairs = append(pairs, name+"="+request.PostForm.Get(name))
	}
	return strings.Join(pairs, "&")
}

func TestASignedMultipartFormStaysOne(t *testing.T) {
	server := listen(t)
	command, stderr, status := printCurl(t, "cpay/request", "curl "+server.url+" -F a=1 -F 'b=x y;type=text/plain'")
	if status != 0 {
		t.Fatal(stderr)
	}
	got := server.receive(t, "sh", command)
	same(t, "form", formOf(t, got), "a=1&b=x y&sign="+hmacOf("a=1&b=x y&key=demo-key"))
}

func TestNoCommandIsPrintedThatWouldSendOtherBytes(t *testing.T) {
	const payfastHeaders = "merchant-id: 1\nversion: v1\ntimestamp: 2026-01-01T00:00:00\n"
	tests := []struct{ scheme, text, problem string }{
		{"github/webhook", "POST /a\n\n{}\x00{}", "NUL"},
		{"github/webhook", "POST /é\n\n{}", "%XX"},
		{"github/webhook", "POST /a?b=c d HTTP/1.1\n\n{}", "%XX"},
		{"github/webhook", "HEAD /a\n\n{}", "HEAD"},
		{"github/webhook", "POST /a\nA: 1\x002\n\n{}", `header "A"`},
		{"github/webhook", "POST /a\n\n" + strings.Repeat("a", 128<<10), "128 KiB"},
		{"cpay/request", "shop://pay?a=1", "not http"},
		{"payfast/api", "POST /a\n" + payfastHeaders + "\namount=1\n", "no line end"},
	}
	for _, test := range tests {
		command, stderr, status := printCurl(t, test.scheme, test.text)
		if status != 2 || command != "" || !strings.Contains(stderr, test.problem) {
			t.Errorf("%.40q: status %d: %.80s%s", test.text, status, command, stderr)
		}
	}
}

func TestACommandIsReadAsCurlSendsIt(t *testing.T) {
	server := listen(t)
	commands := []string{
		`-G 'URL/a?' -d b=1 -d c=2`,
		`-G 'URL/a?x=1&#f' -d b=1`,
		`-IG URL/a -d b=1`,
		`-X POST --get URL/a -d b=1`,
		`--get --no-get URL/a -d b=1`,
		`'URL/a?x=1' --url-query 'b=c d' --url-query +e=%20 -d f=1`,
		`URL/a --json '{"a":' --json '1}'`,
		`URL/a --json '{}' -H 'Accept:' -H 'content-type: text/plain'`,
		`URL/a --data-urlencode 'a=é /@' --data-urlencode =b --data-raw @c`,
		`URL/a -u 'me:p w' -A agent -e 'https://r.example/;auto' -b a=1 -r 0-5`,
		`URL/a --oauth2-bearer token -H 'A;' -H 'B:' -H C`,
		`URL/a -u a:b -H 'Authorization: mine' -b a=1 -H 'Cookie: b=2'`,
		`http://me%40x:pw@HOST/a`,
		`HOST/a --request-target '/b/../c?d=1'`,
		`'URL/a/../b/./c//d/..?e=/../'`,
		`--path-as-is URL/a/../b`,
		`'URL/a?b[]={c}&d=\[e\]'`,
		`-g 'URL/a?b[0]={c,d}'`,
		`--retry-max-time 5 -sSm9 -d a=1 >out 2>&1 -d b=2 -- URL/a|cat`,
		`URL/a -F 'a= 1 ;type=text/plain' -F 'b="x;\"y"' --form-string 'c=@x;type=y'`,
	}
	for _, arguments := range commands {
		t.Run(arguments, func(t *testing.T) {
			if strings.Contains(arguments, "--json") || strings.Contains(arguments, "--url-query") {
				sampletest.Need(t, "curl", "--json", "", "--url-query", "", "--version")
			}
			places := strings.NewReplacer("URL", server.url, "HOST", strings.TrimPrefix(server.url, "http://"))
			command := "curl " + places.Replace(arguments)
			m, err := message.Read(command, message.Options{})
			if err != nil {
				t.Fatal(err)
			}
			compareWithSent(t, m, server.receive(t, "bash", command))
		})
	}
}

func compareWithSent(t *testing.T, m *message.Message, sent received) {
	t.Helper()
	same(t, "request line", m.Method+" "+m.Target(), sent.method+" "+sent.target)
	kind, _, _ := mime.ParseMediaType(sent.header.Get("Content-Type"))
	if kind == "multipart/form-data" {
		var pairs []string
		for _, f := range m.Fields {
			pairs = append(pairs, f.Name+"="+f.Text)
		}
		same(t, "form", strings.Join(pairs, "&"), formOf(t, sent))
		return
	}

	same(t, "body", m.Body, sent.body)
	asked := 0
	for name, values := range sent.header {
		value := values[0]
		isCurlsOwn := name == "Content-Length" || value == "*/*" || strings.HasPrefix(value, "curl/") ||
			value == "application/x-www-form-urlencoded"
		if !isCurlsOwn {
			asked++
			same(t, name, strings.Join(m.Header(name), "|"), strings.Join(values, "|"))
		}
	}
	if asked != len(m.Headers) {
		t.Errorf("read %q, but curl sent %q", m.Headers, sent.header)
	}
}
