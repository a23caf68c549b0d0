package message_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/hint"
	"sigscope/engine/message"
)

// A reading is a row of a reader's table: a paste, and what has to come of it.
type reading struct {
	name    string
	text    string
	options message.Options

	form   string   // all of Message.Form
	params string   // as pairs writes them
	notes  []string // a part of each note, in order; there must be no others

	// These are compared only where they are set.
	start   string // the method, the URL and the status
	headers string // as "A: b|C: d"
	body    string
	json    string // the params as an object, which shows their types
	lost    string // a part of Message.Lost; without it, nothing may be lost
}

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, want := range readings {
		t.Run(want.name, func(t *testing.T) {
			m := read(t, want.text, want.options)
			if m.FieldsErr != nil {
				t.Fatalf("no fields: %v", m.FieldsErr)
			}
			want.check(t, m)
		})
	}
}

func (want reading) check(t *testing.T, m *message.Message) {
	t.Helper()
	equal(t, "form", m.Form, want.form)
	if want.json != "" {
		equal(t, "params", message.ObjectOf(m.Params()).Text, want.json)
	} else {
		equal(t, "params", pairs(m.Params()), want.params)
	}
	if !slices.EqualFunc(m.Notes, want.notes, strings.Contains) {
		t.Errorf("notes: got %q, want %q", m.Notes, want.notes)
	}

	if want.start != "" {
		start := strings.Fields(m.Method + " " + m.URL + " " + m.Status)
		equal(t, "start", strings.Join(start, " "), want.start)
	}
	if want.headers != "" {
		equal(t, "headers", headerLines(m), want.headers)
	}
	if want.body != "" {
		equal(t, "body", m.Body, want.body)
	}
	if want.lost == "" {
		equal(t, "lost", m.Lost, "")
	} else {
		contains(t, "lost", m.Lost, want.lost)
	}
}

// A refusal is a paste that must give an error, from Read or in FieldsErr.
type refusal struct {
	name    string
	text    string
	options message.Options

	problem string // a part of the error
	hint    string // a part of its hint
}

func checkRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, want := range refusals {
		t.Run(want.name, func(t *testing.T) {
			err := faultOf(want.text, want.options)
			if err == nil {
				t.Fatal("it was read without a fault")
			}
			contains(t, "error", err.Error(), want.problem)
			contains(t, "hint", hint.Of(err), want.hint)
		})
	}
}

func faultOf(text string, options message.Options) error {
	m, err := message.Read(text, options)
	if err != nil {
		return err
	}
	return m.FieldsErr
}

func read(t *testing.T, text string, options message.Options) *message.Message {
	t.Helper()
	m, err := message.Read(text, options)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return m
}

func guess(t *testing.T, text string) *message.Message {
	t.Helper()
	return read(t, text, message.Options{})
}

func as(form string) message.Options { return message.Options{Form: form} }

// pairs writes fields as "a=1|b=2".
func pairs(fields []message.Field) string {
	var all []string
	for _, f := range fields {
		all = append(all, f.Name+"="+f.Text)
	}
	return strings.Join(all, "|")
}

func headerLines(m *message.Message) string {
	var all []string
	for _, h := range m.Headers {
		all = append(all, h.Name+": "+h.Value)
	}
	return strings.Join(all, "|")
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

func contains(t *testing.T, what, got, part string) {
	t.Helper()
	if !strings.Contains(got, part) {
		t.Errorf("%s: got %q, want %q in it", what, got, part)
	}
}

func TestHeaderGivesEveryValueInAnyCase(t *testing.T) {
	m := guess(t, "GET / HTTP/1.1\nX-Sig: a\nHost: shop.example\nx-sig: b\n")
	equal(t, "values", fmt.Sprint(m.Header("X-SIG")), "[a b]")
	equal(t, "values of a missing header", len(m.Header("Date")), 0)
}

func TestParamsAreThoseOfTheBodyOrElseOfTheQuery(t *testing.T) {
	tests := []struct {
		text        string
		params      string
		formEncoded bool
	}{
		{"POST /?q=1 HTTP/1.1\n\n" + `{"b":2}`, "b=2", false},
		{"POST /?q=1 HTTP/1.1\n\nb=2", "b=2", true},
		{"POST /?q=1 HTTP/1.1\n\n{}", "q=1", true},
		{"GET /?q=1 HTTP/1.1\n", "q=1", true},
		{"GET / HTTP/1.1\n", "", false},
	}
	for _, test := range tests {
		m := guess(t, test.text)
		equal(t, test.text, pairs(m.Params()), test.params)
		equal(t, test.text, m.FormEncoded(), test.formEncoded)
	}
}

func TestRawMemberKeepsTheSource(t *testing.T) {
	isData := func(name string) bool { return name == "data" }
	tests := map[string]string{
		"\n" + `{"data": { "a": "\u0041" }, "b": 1}`: `{ "a": "\u0041" }`,
		`{"data":1.50,"d\u0061ta":"x"}`:              `1.50|"x"`,
		`{"b":{"data":1}}`:                           "",
		"data=1":                                     "",
	}
	for text, want := range tests {
		equal(t, text, strings.Join(guess(t, text).RawMember(isData), "|"), want)
	}
}

func TestOriginFallsBackOnTheHeaders(t *testing.T) {
	tests := map[string]string{
		"GET http://a.example/ HTTP/1.1\nHost: b.example":          "http://a.example",
		"GET / HTTP/1.1\nHost: b.example:8443":                     "https://b.example:8443",
		"GET / HTTP/1.1\nHost: b.example\nX-Forwarded-Proto: http": "http://b.example",
		"GET / HTTP/1.1": "",
	}
	for text, want := range tests {
		equal(t, text, guess(t, text).Origin(), want)
	}
}
