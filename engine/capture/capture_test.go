package capture_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/capture"
	"sigscope/engine/message"
)

// A found is what a test sees of an item. Of lost and fault it needs to name only a part.
type found struct {
	layers    string
	start     string // the method and the URL, after any status
	headers   string
	body      string
	signature string
	lost      string
	fault     string
}

type sample struct {
	name string
	text string
	want []found
}

func describe(it capture.Item) found {
	f := found{layers: strings.Join(it.Layers, " › "), signature: it.Signature}
	m, err := it.Message(message.Options{})
	if err != nil {
		f.fault = err.Error()
		return f
	}
	var headers []string
	for _, h := range m.Headers {
		headers = append(headers, h.Name+": "+h.Value)
	}
	f.start = strings.Join(strings.Fields(m.Status+" "+m.Method+" "+m.URL), " ")
	f.headers = strings.Join(headers, "; ")
	f.body = m.Body
	f.lost = m.Lost
	return f
}

func messagesIn(text string) []capture.Item {
	isAside := func(it capture.Item) bool { return it.Role == capture.Aside }
	return slices.DeleteFunc(slices.Collect(capture.Find(text)), isAside)
}

func checkSamples(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			var got []found
			for i, it := range messagesIn(s.text) {
				f := describe(it)
				if i < len(s.want) {
					f.lost = shortenedTo(f.lost, s.want[i].lost)
					f.fault = shortenedTo(f.fault, s.want[i].fault)
				}
				got = append(got, f)
			}
			if !slices.Equal(got, s.want) {
				t.Errorf("\n got %q\nwant %q", got, s.want)
			}
		})
	}
}

func shortenedTo(text, part string) string {
	if part != "" && strings.Contains(text, part) {
		return part
	}
	return text
}

// fuzzSamples checks, from each of the samples on, what holds for any text.
func fuzzSamples(f *testing.F, samples []sample) {
	f.Helper()
	for _, s := range samples {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		count := 0
		for it := range capture.Find(text) {
			count++
			if first, second := describe(it), describe(it); first != second {
				t.Errorf("reading an item changes it: %q, then %q", first, second)
			}
			if it.Line < 0 {
				t.Errorf("an item is at line %d", it.Line)
			}
		}
		stopped := 0
		for range capture.Find(text) {
			stopped++
			break
		}
		if stopped != min(count, 1) {
			t.Errorf("a search that stops at once finds %d of %d", stopped, count)
		}
	})
}

func lines(each ...string) string { return strings.Join(each, "\n") + "\n" }

func withCRLF(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }

func quoted(text string) string {
	source, _ := json.Marshal(text)
	return string(source)
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

// The request of most samples. Any reader that writes its body anew changes it.
const (
	address  = "https://shop.example/in"
	post     = "POST " + address
	body     = `{"n": 1.50,"s":"é\/"}` // of 22 bytes
	digest   = "sha256=00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff"
	signed   = "X-Signature: abc"
	asObject = `{"X-Signature":"abc"}`
)

func posted(layers string) found {
	return found{layers: layers, start: post, headers: signed, body: body}
}

func TestOneMessageIsNoCapture(t *testing.T) {
	for _, text := range []string{
		body,
		"a=1&b=2",
		"a: 1\nbody: two\ninfo: three",
		address + "?a=1&b=2",
		"<xml><a>1</a></xml>",
		"curl " + address + " -d a=1",
		"POST /in HTTP/1.1\r\nHost: shop.example\r\n\r\n" + body,
		`{"url":"https://a.example/x","method":"POST","body":"hello"}`,
		`{"url":"https://a.example/x","method":"GET","headers":{"a":"b"}}`,
		`{"id":1,"callback":{"url":"https://a.example","method":"POST","content":"x"}}`,
		`{"type":"request","method":"post","url":"https://a.example"}`,
		`{"header":{"x-version":"1"},"body":{"amount":2}}`,
		`{"response":{"header":{"code":"0"},"body":{"amount":2}}}`,
		`{"level":"error","message":"declined","user":{"id":1}}`,
		`{"level":"warning","request":{"method":"GET","url":"/a"}}`,
		`{"message":"curl -X POST https://a.example"}`,
	} {
		for _, it := range messagesIn(text) {
			t.Errorf("%s: found %q", text, describe(it))
		}
	}
}

func TestAWrapperIsKeptAside(t *testing.T) {
	for _, text := range []string{
		`{"method":"POST","url":"/in","headers":` + asObject + `,"body":"a=1","sign":"00"}`,
		`{"level":"error","message":"declined","user":{"sign":"11"},"sign":"00"}`,
	} {
		items := slices.Collect(capture.Find(text))
		if len(items) != 2 || items[1].Role != capture.Aside || describe(items[1]).body != text {
			t.Errorf("%s: the whole is not the second of %d items", text, len(items))
		}
	}
}

func TestAPayloadInALaterFenceIsFoundOnce(t *testing.T) {
	fence := lines("See:", "```", body, "```")
	if items := slices.Collect(capture.Find(fence + fence)); len(items) != 2 {
		t.Errorf("two fences give %d items", len(items))
	}
}

func TestLinesAreThoseOfTheCapture(t *testing.T) {
	for text, want := range map[string][]int{
		lines("10:00:01 up", "10:00:02 got a=1&b=2", "", "10:00:03 got a=3&b=4"):                     {2, 4},
		lines("web | 10:00 up", "db  | 10:00 a=1&b=2", "web | 10:00 a=3&b=4", "db  | 10:00 a=5&b=6"): {2, 3, 4},
	} {
		var got []int
		for _, it := range messagesIn(text) {
			got = append(got, it.Line)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: lines %v, want %v", text, got, want)
		}
	}
}

func TestValuesThatNeverEndHideNoLaterMessage(t *testing.T) {
	for _, broken := range []string{"10:00 map[a:\n", "10:00 <a>\n", "10:00 Order(a=\n"} {
		items := messagesIn(strings.Repeat(broken, 500) + "10:01 got " + body + "\n")
		if len(items) == 0 || describe(items[len(items)-1]).body != body {
			t.Errorf("the message after many of %q is not the last of %d", broken, len(items))
		}
	}
}

func TestADamagedBodyStillMentionsItsSignature(t *testing.T) {
	items := messagesIn(`{ method: 'POST', url: '/in', headers: {}, body: { a: [Object], sign: '` + digest[7:] + `' } }`)
	if len(items) != 1 || describe(items[0]).fault == "" || !items[0].Mentions("sign") {
		t.Errorf("%d items, and not one that is faulty and mentions a signature", len(items))
	}
}
