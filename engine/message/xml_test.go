package message_test

import (
	"strings"
	"testing"

	"sigscope/engine/message"
)

func TestReadXML(t *testing.T) {
	checkReadings(t, []reading{
		{name: "order and repeats", text: "<x><b>1</b><a/><b> 2 </b></x>", form: "XML", params: "b=1|a=|b= 2 "},
		{name: "references", text: "<x><a>&lt;&amp;&#233;&#xE9;</a></x>", form: "XML", params: "a=<&éé"},
		{
			name:   "CDATA",
			text:   "<x><a>1<![CDATA[<&amp;>]]>2</a></x>",
			form:   "XML",
			params: "a=1<&amp;>2",
			notes:  []string{"was joined"},
		},
		{
			name:   "a prolog and comments",
			text:   "<?xml version=\"1.0\"?>\n<!-- c -->\n<x>\n  <a>1</a>\n</x>\n",
			form:   "XML",
			params: "a=1",
		},
		{name: "nesting", text: "<x><a> <b>1</b> <b>2</b> </a></x>", form: "XML", json: `{"a":{"b":"1","b":"2"}}`},
		{name: "a namespace", text: `<n:x xmlns:n="u"><n:a>1</n:a></n:x>`, form: "XML", params: "a=1"},
		{
			name:   "an attribute",
			text:   `<x><a><b c="2">1</b></a></x>`,
			form:   "XML",
			params: `a={"b":"1"}`,
			notes:  []string{"attributes are not fields"},
		},
	})
}

func TestBrokenXML(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "a wrong end tag", text: "<x><a>1</b></x>", problem: "bad XML"},
		{name: "cut off", text: "<x><a>1", problem: "bad XML", hint: "cut off"},
		{name: "an unknown entity", text: "<x><a>&e;</a></x>", problem: "bad XML"},
		{name: "no root", text: `<?xml version="1.0"?>`, problem: "no root element"},
		{name: "two roots", text: "<x/><y/>", problem: "column 5: this is outside the root element"},
		{name: "text after the root", text: "<x/>y", problem: "column 5: this is outside the root element"},
		{name: "mixed content", text: "<x>t<a>1</a></x>", problem: "both text and other elements"},
		{name: "too deep", text: strings.Repeat("<a>", message.MaxDepth+1), problem: "200 levels"},
	})
}
