package message_test

import (
	"testing"

	"sigscope/engine/message"
)

func FuzzAnExactCommandIsReadBack(f *testing.F) {
	f.Add("PUT", "/a/../b?c[]={d}", "it's $x", "a=1\r\n\xff")
	f.Add("HEAD", "/", "", "")
	f.Fuzz(func(t *testing.T, method, target, header, body string) {
		sent := message.Message{
			Method:  "X" + method,
			URL:     "https://a.example/" + target,
			Headers: []message.Header{{Name: "A", Value: header}},
			Body:    body,
		}
		command, err := sent.ExactCurl(true)
		if err != nil {
			return
		}
		m := read(t, command, as("curl"))
		equal(t, "method", m.Method, sent.Method)
		equal(t, "body", m.Body, body)
		if len(m.Notes) == 0 {
			equal(t, "target", m.Target(), sent.Target())
			equal(t, "header", m.Headers[0], sent.Headers[0])
		}
	})
}
