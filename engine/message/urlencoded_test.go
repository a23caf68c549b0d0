package message_test

import (
	"strings"
	"testing"

	"sigscope/engine/message"
)

func TestReadForm(t *testing.T) {
	checkReadings(t, []reading{
		{name: "escapes", text: "a=1+2%2B3&%62=%C3%A9", form: "form", params: "a=1 2+3|b=é"},
		{name: "repeats and gaps", text: "b=1&&a&b=2=3&", form: "form", params: "b=1|a=|b=2=3"},
		{name: "brackets in a name", text: "a[0]=1&a[1]=2", form: "form", params: "a[0]=1|a[1]=2"},
		{name: "a space before an =", text: "a=x y=z&b=2", form: "form", params: "a=x y=z|b=2"},
		{name: "braces at both ends", text: "a={x}&b={y}", form: "form", params: "a={x}|b={y}"},
		{name: "a semicolon", text: "a=1;b=2", form: "form", params: "a=1;b=2"},
		{name: "JSON in a value", text: `a={"b":1}`, form: "form", params: `a={"b":1}`},
		{
			name:   "a stray percent sign",
			text:   "a=5%&b=%zz",
			form:   "form",
			params: "a=5%|b=%zz",
			notes:  []string{"no %XX"},
		},
		{
			name:   "bare spaces",
			text:   "a=1&b=x y+z",
			form:   "form",
			params: "a=1|b=x y z",
			notes:  []string{"bare spaces"},
		},
		{
			name:   "a final line end",
			text:   "a=1\r\n",
			form:   "form",
			params: "a=1",
			body:   "a=1\r\n",
			notes:  []string{"line end after the form"},
		},
		{
			name:   "a final space",
			text:   "a=1 \n",
			form:   "form",
			params: "a=1 ",
			notes:  []string{"line end after the form", "ends with white space"},
		},
		{
			name:   "Base64",
			text:   "aGVsbG8gd29ybGQ=",
			form:   "form",
			params: "aGVsbG8gd29ybGQ=",
			notes:  []string{"looks like Base64"},
		},
	})
}

func TestOnlyAPastedFormIsMended(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:   "from a page",
			text:   "a=1&amp;b=2",
			form:   "form",
			params: "a=1|b=2",
			body:   "a=1&amp;b=2",
			notes:  []string{"Each &amp;"},
		},
		{name: "from JSON", text: `a=1\u0026b=2`, form: "form", params: "a=1|b=2", notes: []string{`Each \u0026`}},
		{name: "a mixture", text: "a=1&amp;b=2&c=3", form: "form", params: "a=1|amp;b=2|c=3"},
		{
			name:   "from a document",
			text:   "a=1&\n  b=2\r\n  &c=3",
			form:   "form",
			params: "a=1|b=2|c=3",
			notes:  []string{"Line breaks"},
		},
		{name: "in a request", text: "POST /\n\na=1&amp;b=2", form: "HTTP request, form", params: "a=1|amp;b=2"},
	})
}

// The expected text is that of PHP's urlencode.
func TestEncodeForm(t *testing.T) {
	fields := parse(t, `{"a b":"é&=+","a-_.":"~*","n":1.0}`).Fields()
	equal(t, "form", message.EncodeForm(fields), "a+b=%C3%A9%26%3D%2B&a-_.=%7E%2A&n=1.0")
}

func TestTinyFieldsAreLimited(t *testing.T) {
	const limit = 100_000
	tests := map[string]error{
		"a=1" + strings.Repeat("&a", limit-1):            nil,
		"a=1" + strings.Repeat("&a=345678", 2*limit):     nil,
		"a=1" + strings.Repeat("&a", limit):              message.ErrTooManyFields,
		"/?a=1" + strings.Repeat("&a", limit):            message.ErrTooManyFields,
		`{"a":1` + strings.Repeat(`,"a":1`, limit) + `}`: message.ErrTooManyFields,
	}
	for text, want := range tests {
		equal(t, text[:12], guess(t, text).FieldsErr, want)
	}
}
