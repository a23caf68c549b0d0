package message_test

import (
	"testing"

	"sigscope/engine/message"
)

// The character 茶 is B2 E8 in GBK, and é is E9 in Latin-1.
func TestCharsets(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:    "named by the user",
			text:    "a=%B2%E8",
			options: message.Options{Charset: "gbk"},
			form:    "form",
			params:  "a=茶",
			notes:   []string{"from GBK"},
		},
		{
			name: "named by Content-Type",
			text: "POST / HTTP/1.1\n" +
				"Content-Type: application/x-www-form-urlencoded; charset=ISO-8859-1\n\na=%E9",
			form:   "HTTP request, form",
			params: "a=é",
			notes:  []string{"from Latin-1"},
		},
		{
			name:   "named by XML",
			text:   "<?xml version=\"1.0\" encoding=\"GBK\"?><x><a>\xb2\xe8</a></x>",
			form:   "XML",
			params: "a=茶",
			notes:  []string{"from GBK"},
		},
		{
			name:   "named by a field",
			text:   "%B2%E8=1&_input_charset=gbk",
			form:   "form",
			params: "茶=1|_input_charset=gbk",
			notes:  []string{"from GBK"},
		},
		{
			name:   "named by the query",
			text:   "POST /?charset=gbk\n\n{\"a\":\"\xb2\xe8\"}",
			form:   "HTTP request, JSON",
			params: "a=茶",
			body:   "{\"a\":\"\xb2\xe8\"}",
			notes:  []string{"from GBK"},
		},
		{
			name:    "the user before the message",
			text:    "a=%E9&charset=gbk",
			options: message.Options{Charset: "latin-1"},
			form:    "form",
			params:  "a=é|charset=gbk",
			notes:   []string{"from Latin-1"},
		},
		{
			name:   "text that was converted already",
			text:   `{"a":"茶","charset":"gbk"}`,
			form:   "JSON",
			params: "a=茶|charset=gbk",
		},
		{
			name:   "a form that was converted already",
			text:   "a=茶&charset=gbk",
			form:   "form",
			params: "a=茶|charset=gbk",
		},
		{name: "a word in another name", text: "a=%C3%A9&my_charset=gbk", form: "form", params: "a=é|my_charset=gbk"},
		{name: "another kind of encoding", text: "a=%C3%A9&encoding=hex", form: "form", params: "a=é|encoding=hex"},
		{
			name:   "a backslash as half a character",
			text:   "{\"a\":\"\x95\x5c\",\"charset\":\"Shift_JIS\"}",
			form:   "JSON",
			params: "a=表|charset=Shift_JIS",
			notes:  []string{"from Shift_JIS"},
		},
		{name: "ASCII", text: "a=1", options: message.Options{Charset: "gbk"}, form: "form", params: "a=1"},
	})
}

func TestBytesThatCannotBeDecoded(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "no name", text: "{\"a\":\"\xe9\"}", problem: "does not name its character set", hint: "--charset"},
		{
			name:    "an unknown name in the message",
			text:    "a=%E9&charset=x",
			problem: `unknown character set "x"`,
		},
		{name: "a nested name", text: "{\"a\":\"\xe9\",\"b\":{\"charset\":\"latin1\"}}", problem: "does not name"},
		{
			name:    "an unknown name in Content-Type",
			text:    "POST /\nContent-Type: text/plain; charset=\"cp037\"\n\na=%C3%A9",
			problem: `unknown character set "cp037"`,
		},
		{
			name:    "an unknown name from the user",
			text:    "a=1",
			options: message.Options{Charset: "x"},
			problem: "unknown character set",
		},
		{
			name:    "half a character",
			text:    "a=%B2",
			options: message.Options{Charset: "gbk"},
			problem: "not valid GBK",
		},
	})
}
