package message_test

import (
	"errors"
	"strings"
	"testing"

	"sigscope/engine/message"
)

func assemble(t *testing.T, p message.Parts) *message.Message {
	t.Helper()
	m, err := message.Assemble(p, message.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestAssembleKeepsTheBytes(t *testing.T) {
	const body = " {\"a\": 1.50}\r\n"
	m := assemble(t, message.Parts{
		Headers: []message.Header{
			{Name: ":method", Value: "POST"},
			{Name: ":path", Value: "/in?q=%7e"},
			{Name: "X-Signature", Value: " abc "},
		},
		Body: body,
	})
	equal(t, "the method", m.Method, "POST")
	equal(t, "the URL", m.URL, "/in?q=%7e")
	equal(t, "the signature", strings.Join(m.Header("X-Signature"), ","), "abc")
	equal(t, "the body", m.Body, body)
	equal(t, "what is lost", m.Lost, "")
	equal(t, "the form", m.Form, "request, JSON")
}

func TestAssembleWritesFieldsAsTheirTypeSays(t *testing.T) {
	for contentType, want := range map[string]string{
		"application/json":                  `{"a":"b c"}`,
		"application/x-www-form-urlencoded": "a=b+c",
	} {
		m := assemble(t, message.Parts{
			Status:  "200",
			Headers: []message.Header{{Name: "Content-Type", Value: contentType}},
			Fields:  []message.Field{{Name: "a", Value: message.Value{Text: "b c"}}},
			Lost:    "it was parsed",
		})
		equal(t, "the body", m.Body, want)
		equal(t, "what is lost", m.Lost, "it was parsed")
		equal(t, "the form", m.Form, "response, fields")
	}
}

func TestAssembleRefusesTooMuch(t *testing.T) {
	_, err := message.Assemble(message.Parts{Body: strings.Repeat("a", message.MaxSize+1)}, message.Options{})
	equal(t, "whether it is too large", errors.Is(err, message.ErrTooLarge), true)
}
