package screen

import (
	"testing"

	"sigscope/engine/message"
	"sigscope/ui/desk"
)

func TestAFormAndACharsetAreChosenApart(t *testing.T) {
	j := cpay
	j.Reading = message.Options{Form: "form", Charset: "gbk"}
	c := contextOf(t, j)
	for query, want := range map[string]message.Options{
		"guess": {},
		"json":  {Form: "json", Charset: "gbk"},
		"latin": {Form: "form", Charset: "latin-1"},
	} {
		b := newBench(t, c, Forms(c))
		b.shows("in use")
		b.do(query)
		if got := b.choose(); got != (desk.ReadAs{Options: want}) {
			t.Errorf("%s: got %#v", query, got)
		}
	}
}
