package message_test

import (
	"fmt"
	"strings"
	"testing"

	"sigscope/engine/message"
)

// doubtsOf writes doubts as "field a unless b|fields unread".
func doubtsOf(m *message.Message) string {
	places := map[message.Place]string{
		message.WholeMessage: "message",
		message.RawBody:      "body",
		message.AllFields:    "fields",
		message.OneField:     "field",
		message.OneHeader:    "header",
	}
	var all []string
	for _, d := range m.Doubts {
		text := strings.TrimSpace(places[d.Of] + " " + d.Name)
		if d.Unread {
			text += " unread"
		}
		if d.Unless != "" {
			text += " unless " + d.Unless
		}
		all = append(all, text)
	}
	return strings.Join(all, "|")
}

const (
	formType = "application/x-www-form-urlencoded"
	jsonType = "application/json"
)

func posted(contentType, body string) string {
	return "POST / HTTP/1.1\r\nContent-Type: " + contentType + "\r\n\r\n" + body
}

// measured is posted with a true Content-Length.
func measured(contentType, body string) string {
	return posted(fmt.Sprintf("%s\r\nContent-Length: %d", contentType, len(body)), body)
}

// doubtful has pastes with their doubts. A value that a reason must not quote is "secret".
var doubtful = []struct{ name, text, want string }{
	{"JSON as JSON", measured("application/problem+json", `{"a":"&b=1"}`), ""},
	{"JSON as text", measured("text/plain", `{"a":"&b=1"}`), ""},
	{"JSON under curl's own type", `curl /a -d '{"a":"&b=1"}'`, ""},
	{"JSON as a form", posted(formType, `{"a":"secret"}`), "fields"},
	{"JSON with pairs as a form", posted(formType, `{"a":"&b=secret"}`), "message"},
	{"XML with pairs as a form", posted(formType, `<x><a><![CDATA[&b=1]]></a></x>`), "message"},
	{"a form as JSON", posted(jsonType, "a=1"), "fields"},
	{"a form as --json", "curl /a --json a=1", "fields"},
	{"JSON as XML", posted("text/xml", `{"a":1}`), "fields"},
	{"a form as multipart", posted("multipart/form-data; boundary=b", "a=1"), "fields"},
	{"multipart as a form", posted(formType, parts("name=a", "1")), "fields"},
	{"a logged literal as JSON", posted(jsonType, "{'a':1}"), ""},
	{"a sent literal as JSON", measured(jsonType, "{'a':1}"), "fields"},
	{"one type twice", posted("text/plain\r\nContent-Type: text/plain", "a=1"), ""},
	{"two types", posted(formType+"\r\ncontent-type: "+jsonType, "a=1"), "fields Content-Type"},
	{"two lengths", measured(formType+"\r\nContent-Length: 1", "a=1"), "message Content-Length"},

	{"spaces around a value", "GET /\nA: \t secret \t", ""},
	{"a wide space after a value", "GET /\nA: secret\u3000", "header A"},
	{"a form feed before a value", "GET /\nA:\fsecret", "header A"},
	{"a space before a name", "GET /\nA: 1\n\u00a0B: 2", "header B"},
	{"a bare CR", "GET /\r\nA: 1\rB: 2\r\n", "header A"},
	{"a header of curl", "curl /a -H 'A: secret\u200b'", "header A"},
	{"a trailer", "POST /\nTransfer-Encoding: chunked\n\n0\nA: 1\n\n", "header A"},

	{"a saved form", posted(formType, "a=1\n"), ""},
	{"a sent line end", measured(formType, "a=1\n"), "fields"},
	{"a sent question mark", measured(formType, "?a=1"), "fields"},
	{"a mark before a form", posted(formType, "\ufeffa=1"), "fields"},
	{"a pasted form", "\u200ba=1", "fields"},
	{"a pasted URL", "https://a.example/?a=1\u00a0", "fields"},
	{"a target", "GET /?a=1\u200b HTTP/1.1", "fields"},
	{"an escaped target", "GET /?a=1&amp;b=2 HTTP/1.1", "fields"},
	{"pairs in a fragment", "GET /?a=1#&a=2 HTTP/1.1", "fields"},

	{"plain XML", `<x xmlns="u"><!-- c --><a><![CDATA[1]]></a></x>`, ""},
	{"children", "<x><a><b>secret</b></a></x>", "field a"},
	{"a namespace", `<x><a xmlns="u">1</a></x>`, "field a"},
	{"a prefix alone", `<x xmlns="u" xmlns:p="u"><p:a>1</p:a></x>`, "field a"},
	{"an instruction", "<x><a>1<?p?>2</a></x>", "field a"},
	{"CDATA and text", "<x><a><b>1<![CDATA[2]]></b></a></x>", "field a.b|field a"},
	{"a DOCTYPE", "<!DOCTYPE x><x><a>1</a></x>", "fields"},
	{"attributes", `<x v="2"><a b="secret">1</a></x>`, "field x unread|field a unread"},

	{"a set in the type", posted(formType+"; charset=koi8-r", "a=%FE"), ""},
	{"a set in a field", "a=%FE&b=1&charset=koi8-r", "field a unless charset"},
	{"a set in JSON", "{\"a\":[\"\xfe\"],\"encoding\":\"koi8-r\"}", "field a unless encoding|field a.0 unless encoding"},
	{"two sets", "a=%C3%A9&charset=utf-8&_input_charset=gbk", "fields"},
	{"UTF-8 sent as another set", measured(jsonType+"; charset=gbk", `{"a":"é"}`), "fields"},

	{"a mark before a body", "\ufeff{}", "body unread"},
	{"a mark before a request", "\ufeffPOST /\n\n{}", ""},
	{"UTF-16", inUTF16(`{"a":1}`), "body unread"},
	{"words after a fence", "```\na=1\n```\nThank you.", ""},
	{"a payload after a fence", "```\na=1\n```\n" + strings.Repeat("and ", 1000) + `{"a":2}`, "message unread"},
	{"a form before a logged object", `got a=1&b=2 and {"a":2}`, "message unread"},
	{"an object after logged XML", `got <x><a>1</a></x> {"a":2}`, "message unread"},
	{"a second command", "curl /a -d a=1\ncurl -d a=2 /a", "message unread"},
	{"a second command on the line", "curl -d a=1 /a; curl -d a=2 /a", "message unread"},

	{"a file", parts(`name="a"; filename="f"`, "secret"), "field a|fields unread"},
	{"a nameless file", parts(`name="a"; filename=""`, "1"), "field a|fields"},
	{"two names of a part", parts(`name="a"; name="b"`, "1"), "fields"},
	{"an encoded part", parts("name=a\r\nContent-Transfer-Encoding: quoted-printable", "=31"), "field a"},
	{"an epilogue", parts("name=a", "1") + "bye", "fields unread"},
	{"a part after the last", parts("name=a", "1") + parts("name=a", "2"), "fields"},
}

func TestDoubts(t *testing.T) {
	for _, row := range doubtful {
		t.Run(row.name, func(t *testing.T) {
			m := guess(t, row.text)
			equal(t, "fault", m.FieldsErr, nil)
			equal(t, "doubts", doubtsOf(m), row.want)
			for _, d := range m.Doubts {
				if d.Reason == "" || strings.Contains(d.Reason, "secret") {
					t.Errorf("the reason is %q", d.Reason)
				}
			}
		})
	}
}

func TestDoubtsGoWithWhatIsReplaced(t *testing.T) {
	m := guess(t, posted(formType+"\r\nA: 1\u200b", `{"a":1}`))
	equal(t, "another body", doubtsOf(m.WithBody("a=1")), "header A")
	equal(t, "a worse body", doubtsOf(m.WithBody(`{"a":"&b=1"}`)), "header A|message")
	equal(t, "another header", doubtsOf(m.WithHeader("a", "1")), "fields")
	equal(t, "the right type", doubtsOf(m.WithHeader("Content-Type", jsonType)), "header A")
	equal(t, "the original", doubtsOf(m), "header A|fields")

	bare := guess(t, "\ufeff{}")
	equal(t, "a body without its mark", doubtsOf(bare.WithBody("{}")), "")
	equal(t, "a wrong type", doubtsOf(bare.WithHeader("Content-Type", formType)), "body unread|fields")
}

func TestManyDoubtsBecomeOne(t *testing.T) {
	var elements strings.Builder
	for i := range 500 {
		fmt.Fprintf(&elements, "<a%d><b/></a%d>", i, i)
	}
	m := guess(t, "<x>"+elements.String()+"</x>")
	equal(t, "count", len(m.Doubts), 101)
	equal(t, "the last", m.Doubts[100].Of, message.AllFields)
}
