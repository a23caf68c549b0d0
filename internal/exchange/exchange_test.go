package exchange

import (
	"bytes"
	"compress/gzip"
	"io"
	"strconv"
	"strings"
	"testing"

	"sigscope/engine/message"
	"sigscope/internal/render"
	"sigscope/internal/sampletest"
	"sigscope/internal/wire"
	"sigscope/job"
)

// Nothing here connects to it.
var local = wire.Address{Host: "127.0.0.1:9"}

func TestEverySampleVerifiesAsItIsSent(t *testing.T) {
	sent := 0
	for _, s := range sampletest.Samples(t) {
		given := job.FromSample(s)
		result := given.Sign()
		if result.Err != nil || result.Input.Message.Status != "" {
			continue
		}
		if _, err := result.Trace.Finished(); err != nil {
			continue
		}

		out, err := Signed(nil, given, local)
		if err != nil || out.To.Host != local.Host {
			t.Errorf("%s: %v, for %s", s.Name, err, out.To)
			continue
		}
		given.Signature = ""
		if received := JobOf(given, out.Request).Verify(); !received.Matches() {
			t.Errorf("%s: %v in\n%s", s.Name, received.Err, out.Request.Raw)
		}
		sent++
	}
	if sent < 100 {
		t.Errorf("only %d samples were sent", sent)
	}
}

func TestTheAddressAndTheMessageMakeTheTarget(t *testing.T) {
	for _, c := range []struct {
		message, address, want string
		notes                  int
	}{
		{message: "a=1", address: "", want: "POST /"},
		{message: "a=1", address: "/%7e/../p?x=1;y", want: "POST /%7e/../p?x=1;y"},
		{message: "PUT https://other.example/own?q=1\n\na=1", address: "", want: "PUT /own?q=1"},
		{message: "PUT /own?q=1\n\na=1", address: "/p", want: "PUT /p?q=1", notes: 1},
		{message: "PUT /own?q=1\nhost: other.example\n\na=1", address: "/p?r=2", want: "PUT /p?r=2", notes: 3},
	} {
		to, _ := wire.ParseAddress(local.Origin() + c.address)
		out, err := Signed(nil, job.Job{Profile: "github", Key: "demo-secret", Message: c.message}, to)
		if err != nil {
			t.Fatal(err)
		}
		r := out.Request
		if r.Method+" "+r.Target != c.want || r.Header("Host") != local.Host || len(out.Notes) != c.notes {
			t.Errorf("%q to %q gave %q with %q", c.message, c.address, r.Raw, out.Notes)
		}
	}
}

func TestOnlyAStringToSignIsTakenForAnEcho(t *testing.T) {
	out, err := Signed(nil, job.Job{Profile: "cpay/request", Key: "abc123", Message: "xx=1001&aa=hello"}, local)
	if err != nil {
		t.Fatal(err)
	}
	for body, isEcho := range map[string]bool{
		"":                             false,
		"OK":                           false,
		`{"aa":"hello","xx":1001}`:     false,
		`{"next":"/pay?xx=7"}`:         false,
		out.Request.Body:               false,
		"aa=hello&xx=1001&key=***":     true,
		"bad sign: xx=1001&aa=hello":   true,
		`{"str":"aa=hello&xx=1001.0"}`: true,
	} {
		if got := out.echoIn(body) != nil; got != isEcho {
			t.Errorf("%q: echo is %v", body, got)
		}
	}
}

func TestAPackedBodyIsUnpacked(t *testing.T) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = io.WriteString(packer, "hello")
	_ = packer.Close()
	headers := []message.Header{{Name: "content-encoding", Value: "gzip"}}

	length := message.Header{Name: "Content-Length", Value: strconv.Itoa(packed.Len())}
	request, _ := wire.NewRequest("POST", "/", []message.Header{headers[0], length}, packed.String())
	if in, err := JobOf(job.Job{}, request).Input(); err != nil || in.Message.Body != "hello" {
		t.Errorf("the request was read as %+v, %v", in.Message, err)
	}

	for sent, want := range map[string]string{packed.String(): "hello", "not gzip": "not gzip"} {
		if body, notes := Unpacked(&wire.Message{Headers: headers, Body: sent}); body != want || len(notes) != 1 {
			t.Errorf("got %q with %q", body, notes)
		}
	}
}

func TestACutBodyShowsNoPartOfASecret(t *testing.T) {
	page := &render.Page{Width: 200, Secrets: []string{"a-long-secret"}}
	DrawBody(page, strings.Repeat("x", 90)+"a-long-secret"+strings.Repeat("x", 90), 100)
	if drawn := new(render.Theme).Paint(page.Lines...); strings.Contains(drawn, "a-lo") {
		t.Error(drawn)
	}
}

// Whatever a body looks like, it is judged as the one body of the request that carried it.
func FuzzJobOf(f *testing.F) {
	seeds := []string{"", "\r\n{}\r\n", "\ufeffa=1", " A: 1\r\n\r\nb", "HTTP/1.1 200 OK\r\n\r\n", "1\r\na\r\n0\r\n\r\n"}
	for _, seed := range append(seeds, "curl /a -d a=1\ncurl /b -d b=2", "a\x00b\x00c\x00", "```\n{}\n```") {
		f.Add(seed, false)
		f.Add(seed, true)
	}
	f.Fuzz(func(t *testing.T, body string, inChunks bool) {
		text := "POST / HTTP/1.1\r\nContent-Length: " + strconv.Itoa(len(body)) + "\r\n\r\n" + body
		if inChunks {
			chunk := strconv.FormatInt(int64(len(body)), 16) + "\r\n" + body + "\r\n"
			text = "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n" + chunk + "0\r\n\r\n"
		}
		request, err := wire.ParseRequest(text)
		if err != nil {
			return
		}
		in, err := JobOf(job.Job{}, request).Input()
		if err == nil && in.Message.Body != body {
			t.Errorf("%q was read as %q", body, in.Message.Body)
		}
	})
}
