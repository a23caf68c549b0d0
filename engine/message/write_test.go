package message_test

import (
	"encoding/json"
	"net/url"
	"testing"

	"pgregory.net/rapid"

	"sigscope/engine/message"
	"sigscope/internal/sampletest"
)

func TestWithParamKeepsEveryOtherByte(t *testing.T) {
	tests := []struct{ name, text, path, want string }{
		{"a JSON member", ` {"a" : 1.0, "b":"\u0041"}`, "a", ` {"a" : "<é >", "b":"\u0041"}`},
		{"a repeated member", `{"a":1,"a":2}`, "a", `{"a":"<é >","a":"<é >"}`},
		{"a nested member", `{"a":[{"b":1}]}`, "a.0.b", `{"a":[{"b":"<é >"}]}`},
		{"a new member", "{\r\n\t\"a\" : 1\r\n}", "b", "{\r\n\t\"a\" : 1,\r\n\t\"b\" : \"<é >\"\r\n}"},
		{"a new object", `{ }`, "a.b", `{"a":{"b":"<é >"} }`},
		{"a pair", "a=1&b=%7e", "a", "a=%3C%C3%A9+%3E&b=%7e"},
		{"a new pair", "a=%7e\n", "b", "a=%7e&b=%3C%C3%A9+%3E"},
		{"a parameter", "https://a.example/r?a=%7e#f", "b", "https://a.example/r?a=%7e&b=%3C%C3%A9+%3E"},
		{"an element", "<x><a>1</a><b>&#65;</b><a/></x>", "a", "<x><a>&lt;é &gt;</a><b>&#65;</b><a>&lt;é &gt;</a></x>"},
		{"a new element", "<x>\n <a>1</a>\n</x>", "b", "<x>\n <a>1</a>\n <b>&lt;é &gt;</b>\n</x>"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			m := guess(t, test.text)
			changed := m.WithParam(test.path, message.Value{Text: "<é >"})
			equal(t, "text", changed.String(), test.want)
			equal(t, "params", pairs(changed.Params()), pairs(guess(t, test.want).Params()))
			equal(t, "the original", pairs(m.Params()), pairs(guess(t, test.text).Params()))
		})
	}
}

func TestWithParamRewritesWhatCannotBeSent(t *testing.T) {
	tests := []struct{ text, want string }{
		{"a=1&amp;c=3", "a=1&c=3&b=2"},
		{"a=1&\nc=3", "a=1&c=3&b=2"},
		{"{a: 1}", `{"a":1,"b":2}`},
		{"a: 1", `{"a":"1","b":2}`},
		{"", `{"b":2}`},
	}
	for _, test := range tests {
		changed := guess(t, test.text).WithParam("b", message.Value{Kind: message.Number, Text: "2"})
		equal(t, test.text, changed.Body, test.want)
		equal(t, test.text, changed.Lost, "")
	}
}

func TestChangingARequest(t *testing.T) {
	m := guess(t, "POST /r?q=1\nA: 1\nContent-Length: 3\na: 2\n\nb=2")
	tests := []struct {
		name    string
		changed *message.Message
		headers string
		query   string
		fields  string
	}{
		{"a header", m.WithHeader("a", "3"), "a: 3|Content-Length: 3", "q=1", "b=2"},
		{"a new header", m.WithHeader("B", "3"), "A: 1|Content-Length: 3|a: 2|B: 3", "q=1", "b=2"},
		{"the URL", m.WithURL("/s?r=a+b"), "A: 1|Content-Length: 3|a: 2", "r=a b", "b=2"},
		{"the query", m.WithQuery("r", "2"), "A: 1|Content-Length: 3|a: 2", "q=1|r=2", "b=2"},
		{"the body", m.WithBody(`{"c":3}`), "A: 1|Content-Length: 7|a: 2", "q=1", "c=3"},
		{"a field", m.WithParam("b", message.Value{Text: "22"}), "A: 1|Content-Length: 4|a: 2", "q=1", "b=22"},
		{"the original", m, "A: 1|Content-Length: 3|a: 2", "q=1", "b=2"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			equal(t, "method", test.changed.Method, "POST")
			equal(t, "headers", headerLines(test.changed), test.headers)
			equal(t, "query", pairs(test.changed.Query), test.query)
			equal(t, "fields", pairs(test.changed.Fields), test.fields)
		})
	}
}

// The standard library writes the messages, and Read has to get the same values back.
func TestValuesSurviveEveryWriter(t *testing.T) {
	sampletest.Check(t, 500, func(t *rapid.T) {
		mustRead := func(text, want string) *message.Message {
			m, err := message.Read(text, message.Options{})
			if err != nil || pairs(m.Params()) != want {
				t.Fatalf("%q: %v, %+v", text, err, m)
			}
			return m
		}

		a := rapid.String().Draw(t, "value")
		b := rapid.String().Draw(t, "other")
		object, _ := json.Marshal(map[string]string{"a": a})
		form := url.Values{"a": {a}}.Encode()
		texts := []string{
			string(object),
			form,
			"https://shop.example/?" + form,
			"POST /x HTTP/1.1\nA: b\n\n" + string(object),
		}
		for _, text := range texts {
			changed := mustRead(text, "a="+a).WithParam("b", message.Value{Text: b})
			mustRead(changed.String(), "a="+a+"|b="+b)
			mustRead(changed.Curl(), "a="+a+"|b="+b)
		}
	})
}
