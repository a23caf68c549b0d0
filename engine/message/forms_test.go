package message_test

import (
	"strings"
	"testing"

	"sigscope/engine/message"
)

func TestFormsAreListedInTheirOwnOrder(t *testing.T) {
	var names []string
	for _, form := range message.Forms() {
		names = append(names, form.Name)
		if form.About == "" {
			t.Errorf("%s has no description", form.Name)
		}
	}
	equal(t, "forms", strings.Join(names, " "), "raw json form url http curl xml literal lines log")
}

func TestEveryListedFormCanBeChosen(t *testing.T) {
	for _, form := range message.Forms() {
		err := faultOf("a=1", as(form.Name))
		if err != nil && strings.Contains(err.Error(), "unknown form") {
			t.Error(err)
		}
	}
}

// Each of these would also fit a form further down the table.
func TestTheFirstFormThatFitsIsTaken(t *testing.T) {
	tests := []struct{ text, form string }{
		{`{"a":1}`, "JSON"},
		{"curl -v a.example\n> GET / HTTP/1.1\n", "curl -v, HTTP request"},
		{"curl a.example/?a=1&b=2", "curl command"},
		{"host:8080/a?b=1", "headers"},
		{"https://a.example/?a=1&b=2", "URL"},
		{`a={"b":1}`, "form"},
		{"a = {b: 1}", "JavaScript or Python literal"},
		{"Params:\na=1\nb=2", "name=value lines in a titled paste"},
		{"a: 1\nb: x=1&y=2", "name: value lines"},
		{"Look:\n```\n{}\n```", "JSON in a code fence"},
		{`"a=1&b=2"`, "form in a string"},
		{"The body\n" + `{"a":1}`, "JSON in a titled paste"},
	}
	for _, test := range tests {
		equal(t, test.text, guess(t, test.text).Form, test.form)
	}
}

func TestANamedFormOverridesTheGuess(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:    "a form as lines",
			text:    "a=b+c",
			options: as("lines"),
			form:    "name=value lines",
			params:  "a=b+c",
			notes:   []string{"not URL-decoded"},
		},
		{name: "text as a form", text: "a b", options: as("form"), form: "form", params: "a b="},
		{name: "headers as a URL", text: "host:8080/a?b=1", options: as("url"), form: "URL", params: "b=1"},
		{
			name:    "lines as headers",
			text:    "a: 1\nb: 2",
			options: as("http"),
			form:    "headers",
			headers: "a: 1|b: 2",
			notes:   []string{"read as headers"},
		},
	})
}

func TestAFormMustBeKnownAndMustFit(t *testing.T) {
	checkRefusals(t, []refusal{
		{
			name:    "unknown",
			text:    "a=1",
			options: as("yaml"),
			problem: `unknown form "yaml"`,
			hint:    "raw, json, form",
		},
		{name: "a form as XML", text: "a=1", options: as("xml"), problem: "outside the root element"},
	})
}
