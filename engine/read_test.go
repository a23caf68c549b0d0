package engine

import (
	"strings"
	"testing"
)

func TestRead(t *testing.T) {
	const request = "POST /pay?q=1 HTTP/1.1\nHost: shop.example\n\nb=2"
	from := func(part string) *Scheme { return withFields(func(f *Fields) { f.From = part }) }
	wrapped := func(base64 bool) *Scheme {
		return schemeWith(func(s *Scheme) { s.Unwrap = Unwrap{Field: "data", Base64: base64} })
	}
	itemised := schemeWith(func(s *Scheme) { s.Items = "items.*.item" })

	tests := []struct {
		name    string
		scheme  *Scheme
		message string
		items   string // the fields of each, with | between them
		leftOut string
		err     string
	}{
		{name: "the body first", scheme: from(""), message: request, items: "b=2"},
		{name: "else the query", scheme: from(""), message: "https://shop.example/?q=1", items: "q=1"},
		{name: "the body alone", scheme: from("body"), message: "https://shop.example/?q=1", items: ""},
		{name: "the query", scheme: from("query"), message: request, items: "q=1"},
		{name: "a bare query", scheme: from("query"), message: "b=2", items: "b=2"},
		{name: "both", scheme: from("both"), message: request, items: "q=1 b=2"},
		{
			name: "wrapped JSON", scheme: wrapped(false), message: `{"data":"{\"a\":1}","id":7}`,
			items: "a=1", leftOut: "id: outside data",
		},
		// printf '{"a":">>>"}' | base64 gives eyJhIjoiPj4+In0=, whose + a form turns into a space.
		{name: "wrapped Base64", scheme: wrapped(true), message: "data=eyJhIjoiPj4+In0%3D", items: "a=>>>"},
		{name: "unwrapped already", scheme: wrapped(true), message: `{"a":1}`, items: "a=1"},
		{
			name: "a wrapped list", scheme: wrapped(false), message: `{"data":"[1]"}`,
			items: "data=[1]", err: "should hold a JSON object",
		},
		{
			name: "items", scheme: itemised, message: `{"items":[{"item":{"a":1}},{"item":{"b":2}}]}`,
			items: "a=1|b=2",
		},
		{name: "a bare item", scheme: itemised, message: `{"a":1}`, items: "a=1"},
		{name: "no items", scheme: itemised, message: `{"items":[]}`, items: "items=[]", err: "holds no items"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			in := inputOf(t, test.message, "")
			items, said := compile(test.scheme).read.items(in.Message, in, explained)
			var got []string
			for _, it := range items {
				got = append(got, spelled(it.fields))
			}
			checkText(t, "items", strings.Join(got, "|"), test.items)
			checkText(t, "left out", reasons(said), test.leftOut)
			checkError(t, said.err, test.err)
		})
	}
}

func TestComplete(t *testing.T) {
	const request = "POST /pay?q=1 HTTP/1.1\nHost: shop.example\nClient-Id: 7\n\nb=2"
	s := schemeWith(func(s *Scheme) { s.String = "{method}{target}{header.Client-Id}" })

	tests := []struct {
		name       string
		vars       map[string]string
		want       string
		overridden string
		note       string
	}{
		{name: "nothing given", want: "POST /pay?q=1 7"},
		{name: "the same method", vars: map[string]string{"method": "POST"}, want: "POST /pay?q=1 7"},
		{
			name: "another path", vars: map[string]string{"path": "/refund"},
			want: "POST /refund 7", overridden: "path", note: "given separately",
		},
		{
			name: "a header in another spelling", vars: map[string]string{"client_id": "8"},
			want: "POST /pay?q=1 8", overridden: "Client-Id", note: "given separately",
		},
		{
			name: "an unknown variable", vars: map[string]string{"colour": "red"},
			want: "POST /pay?q=1 7", note: "colour is not one that demo/request uses",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			in := inputOf(t, request, "")
			in.Vars = test.vars
			m, said := compile(s).complete(in, explained)
			checkText(t, "request", m.Method+" "+m.Target()+" "+m.Header("Client-Id")[0], test.want)
			checkText(t, "overridden", strings.Join(said.overridden, " "), test.overridden)
			checkNotes(t, said.notes, test.note)
			checkText(t, "the original", in.Message.Target(), "/pay?q=1")
		})
	}
}
