package jsonfmt

import "testing"

func TestLayout(t *testing.T) {
	const text = `{"a" :[1,{"b":"x,:"}], "c":{},"d":[ ]}`
	tests := []struct {
		serialiser string
		layout     Layout
		want       string
	}{
		{
			serialiser: "Python's json.dumps",
			layout:     Layout{Comma: ", ", Colon: ": "},
			want:       `{"a": [1, {"b": "x,:"}], "c": {}, "d": []}`,
		},
		{
			serialiser: "JSON.stringify with tabs, saved with CRLF",
			layout:     Layout{Comma: ",", Colon: ": ", Indent: "\t", Return: "\r"},
			want: "{\r\n\t\"a\": [\r\n\t\t1,\r\n\t\t{\r\n\t\t\t\"b\": \"x,:\"\r\n\t\t}\r\n\t],\r\n" +
				"\t\"c\": {},\r\n\t\"d\": []\r\n}",
		},
		{
			serialiser: "Jackson's default pretty printer",
			layout:     Layout{Comma: ",", Colon: " : ", Indent: "  ", InlineLists: true},
			want: `{
  "a" : [ 1, {
    "b" : "x,:"
  } ],
  "c" : { },
  "d" : [ ]
}`,
		},
	}
	for _, test := range tests {
		if got := test.layout.Apply(text); got != test.want {
			t.Errorf("as %s:\ngot  %q\nwant %q", test.serialiser, got, test.want)
		}
	}
}
