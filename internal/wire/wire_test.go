package wire

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"sigscope/engine/message"
)

const (
	odd = "POST /a/../b?x=1;y=%7e&&z HTTP/1.1\r\nhost: shop.example\r\nX-b:  2\r\nx-A: 1\r\nX-b: 3\r\n" +
		"Content-Length: 7\r\n\r\na\r\nb\xff\r\n"
	inChunks = "POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n" +
		"2;x=y\r\na\r\r\n2\r\n\nb\r\n0\r\nT: 1\r\n\r\n"
	plain = "GET / HTTP/1.1\r\nHost: a\r\n\r\n"
)

func smallLimits() Limits {
	return Limits{Connections: 4, Size: 1 << 20, Idle: 5 * time.Second, Request: 5 * time.Second, Reply: 5 * time.Second}
}

func must[T comparable](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func start(t *testing.T, options Options) (Address, <-chan Exchange) {
	l := must(Listen("127.0.0.1:0"))
	return l.Address(), l.Serve(t.Context(), options)
}

// A client writes bytes as they are given, and reads replies with net/http.
type client struct {
	net.Conn
	replies *bufio.Reader
}

func connect(t *testing.T, to Address) client {
	conn := must(net.Dial("tcp", to.Host))
	t.Cleanup(func() { hangUp(conn) })
	_ = conn.SetDeadline(time.Now().Add(10 * time.Second))
	return client{Conn: conn, replies: bufio.NewReader(conn)}
}

func (c client) ask(t *testing.T, text string, want int) {
	t.Helper()
	must(io.WriteString(c, text))
	reply := must(http.ReadResponse(c.replies, nil))
	body, _ := io.ReadAll(reply.Body)
	if reply.StatusCode != want {
		t.Fatalf("%.60q got %d %q, want %d", text, reply.StatusCode, body, want)
	}
}

// app reads so many bytes on one connection, and writes a reply. Without one it stays silent.
func app(t *testing.T, size int, reply string) (*Address, <-chan string) {
	socket := must(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() { hangUp(socket) })
	got := make(chan string, 1)
	go func() {
		conn, err := socket.Accept()
		if err != nil {
			return
		}
		defer hangUp(conn)
		request := make([]byte, size)
		_, _ = io.ReadFull(conn, request)
		got <- string(request)
		_, _ = io.WriteString(conn, reply)
		if reply == "" {
			<-t.Context().Done()
		}
	}()
	return &Address{Host: socket.Addr().String()}, got
}

func TestForwardingChangesNoByteEitherWay(t *testing.T) {
	const reply = "HTTP/1.1 400 No Good\r\nx-z: 1\r\nX-A: 2\r\n\r\nuntil\r\nthe end"
	for request, body := range map[string]string{odd: "a\r\nb\xff\r\n", inChunks: "a\r\nb"} {
		forward, got := app(t, len(request), "HTTP/1.1 100 Continue\r\n\r\n"+reply)
		at, exchanges := start(t, Options{Forward: forward, Limits: smallLimits()})
		c := connect(t, at)
		must(io.WriteString(c, request))
		relayed, _ := io.ReadAll(c)

		e := <-exchanges
		if forwarded := <-got; forwarded != request || string(relayed) != reply {
			t.Errorf("forwarded %q, and relayed %q", forwarded, relayed)
		}
		if e.Request.Raw != request || e.Request.Body != body || !e.FromApp || e.Reply.Status != 400 {
			t.Errorf("reported %+v", e.Request)
		}
	}
}

func TestOneConnectionCarriesRequestsUpToTheCount(t *testing.T) {
	at, exchanges := start(t, Options{Count: 3, Limits: smallLimits()})
	connect(t, at) // a silent one holds nothing up
	c := connect(t, at)
	c.ask(t, odd+"\r\n", 200)
	c.ask(t, inChunks, 200)
	c.ask(t, "PUT / HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n", 100)
	c.ask(t, "hi", 200)

	count := 0
	for e := range exchanges {
		count++
		if e.Number != count {
			t.Errorf("request %d has the number %d", count, e.Number)
		}
	}
	if count != 3 {
		t.Errorf("%d requests were reported", count)
	}
}

func TestABadRequestIsRefusedAndEndsNothing(t *testing.T) {
	limits := smallLimits()
	limits.Request = 300 * time.Millisecond
	at, exchanges := start(t, Options{Count: 1, Limits: limits})
	const post = "POST / HTTP/1.1\r\n"
	for request, status := range map[string]int{
		"hello\r\n":                          400,
		"\x16\x03\x01":                       400,
		post + "A : 1\r\n\r\n":               400,
		post + "A: 1\r\n b\r\n\r\n":          400,
		post + "A: 1\rB: 2\r\n\r\n":          400,
		post + "A: 1":                        408,
		post + "Content-Length: +1\r\n\r\na": 400,
		post + "Content-Length: 1\r\nContent-Length: 2\r\n\r\nab":        400,
		post + "Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n": 400,
		post + "Content-Length: 5\r\n\r\nab":                             408,
		post + "Content-Length: 99999999999999999999\r\n\r\n":            413,
		post + "Expect: 100-continue\r\nContent-Length: 2000000\r\n\r\n": 413,
		post + "Transfer-Encoding: chunked\r\n\r\nffffff\r\n":            413,
		post + "Transfer-Encoding: chunked\r\n\r\n1\r\nabc\r\n":          400,
		post + "Transfer-Encoding: gzip\r\n\r\n":                         501,
		post + strings.Repeat("A: 1\r\n", 20_000):                        431,
	} {
		c := connect(t, at)
		c.ask(t, request, status)
		hangUp(c)
		if e := <-exchanges; e.Request != nil || e.Err == nil {
			t.Errorf("%.60q was reported as %+v", request, e)
		}
	}
	connect(t, at).ask(t, plain, 200)
}

func TestAnAppThatFailsIsAGatewayError(t *testing.T) {
	limits := smallLimits()
	limits.Reply = 300 * time.Millisecond
	for reply, status := range map[string]int{
		"":          504,
		"hello\r\n": 502,
		"HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nab":       502,
		"HTTP/1.1 200 OK\r\n\r\n" + strings.Repeat("a", 1<<20): 502,
	} {
		forward, _ := app(t, len(plain), reply)
		at, exchanges := start(t, Options{Forward: forward, Limits: limits})
		connect(t, at).ask(t, plain, status)
		if e := <-exchanges; e.FromApp || e.Err == nil || e.Request == nil {
			t.Errorf("%.60q was reported as %+v", reply, e)
		}
	}
}

func TestConnectionsBeyondTheLimitWait(t *testing.T) {
	limits := smallLimits()
	limits.Connections = 1
	limits.Idle = time.Hour
	at, exchanges := start(t, Options{Limits: limits})
	first := connect(t, at)
	first.ask(t, "PUT / HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n", 100)

	second := connect(t, at)
	must(io.WriteString(second, plain))
	_ = second.SetReadDeadline(time.Now().Add(100 * time.Millisecond))
	if _, err := second.Read(make([]byte, 1)); !isTimeout(err) {
		t.Fatalf("a second connection was served: %v", err)
	}

	// The first stays open, and gives way once it is idle.
	first.ask(t, "hi", 200)
	<-exchanges
	_ = second.SetReadDeadline(time.Now().Add(10 * time.Second))
	second.ask(t, "", 200)
}

func TestSendFollowsNoRedirectAndChecksCertificates(t *testing.T) {
	request := must(ParseRequest(plain))
	redirecting := httptest.NewServer(http.RedirectHandler("/elsewhere", http.StatusFound))
	defer redirecting.Close()
	reply, err := Send(t.Context(), must(ParseAddress(redirecting.URL)), request, smallLimits())
	if err != nil || reply.Status != http.StatusFound {
		t.Errorf("got %+v, %v", reply, err)
	}

	untrusted := httptest.NewUnstartedServer(http.NotFoundHandler())
	untrusted.Config.ErrorLog = log.New(io.Discard, "", 0)
	untrusted.StartTLS()
	defer untrusted.Close()
	_, err = Send(t.Context(), must(ParseAddress(untrusted.URL)), request, smallLimits())
	if err == nil || !strings.Contains(err.Error(), "certificate") {
		t.Errorf("got %v", err)
	}
}

func TestSendCanBeStopped(t *testing.T) {
	silent, got := app(t, len(plain), "")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		<-got
		cancel()
	}()
	_, err := Send(ctx, *silent, must(ParseRequest(plain)), smallLimits())
	if err == nil || errors.Is(err, ErrTimeout) {
		t.Errorf("got %v", err)
	}
}

func TestAddresses(t *testing.T) {
	for _, text := range []string{"http://a", "https://a:8/%7e/../b?x=1;y=%zz", "http://[::1]:80?a"} {
		if a, err := ParseAddress(text); err != nil || a.String() != text {
			t.Errorf("%s gave %s, %v", text, a, err)
		}
	}
	bad := []string{"a:80", "ftp://a", "http://", "http://:80", "http://a:0", "http://a:", "http://a:99999"}
	for _, text := range append(bad, "http://u:p@a", "http://a/b c", "http://a/#b", "http://a\\b") {
		if _, err := ParseAddress(text); err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}

func TestARequestCannotBeMadeToHoldAnother(t *testing.T) {
	for _, h := range []message.Header{{Name: "A", Value: "1\r\nB: 2"}, {Name: "Content-Length", Value: "1"}} {
		if _, err := NewRequest("POST", "/", []message.Header{h}, "ab"); err == nil {
			t.Errorf("%q was accepted", h)
		}
	}
}

func TestTheArchiveIsWholeAndPrivateAfterEachRequest(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.har")
	if err := os.WriteFile(path, []byte(strings.Repeat("old", 5000)), 0o644); err != nil {
		t.Fatal(err)
	}
	archive := must(CreateArchive(path, "v1", func(m *Message) string { return "https://a" + m.Target }))
	defer hangUp(archive)
	at, _ := start(t, Options{Archive: archive, Limits: smallLimits()})

	want := []harBody{{Text: "YQ0KYv8NCg==", Encoding: "base64"}, {Text: "a\r\nb"}}
	for i, request := range []string{odd, inChunks} {
		connect(t, at).ask(t, request, 200)
		var saved struct{ Log struct{ Entries []harEntry } }
		text, _ := os.ReadFile(path)
		err := json.Unmarshal(text, &saved)
		if err != nil || len(saved.Log.Entries) != i+1 || *saved.Log.Entries[i].Request.Body != want[i] {
			t.Fatalf("%v in %s", err, text)
		}
	}
	if mode := must(os.Stat(path)).Mode(); runtime.GOOS != "windows" && mode != 0o600 {
		t.Errorf("the mode is %v", mode)
	}
}

// The body that is judged must be the body that net/http, standing for the app, would read.
func FuzzParseRequest(f *testing.F) {
	for _, seed := range []string{odd, inChunks, plain} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := ParseRequest(text)
		if err != nil {
			return
		}
		theirs, err := http.ReadRequest(bufio.NewReader(strings.NewReader(text)))
		if err != nil {
			return
		}
		body, err := io.ReadAll(theirs.Body)
		if m.Raw != text || err == nil && string(body) != m.Body {
			t.Errorf("read %q, where net/http reads %q", m.Body, body)
		}
	})
}
