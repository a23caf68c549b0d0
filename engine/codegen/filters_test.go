package codegen

import (
	"strings"
	"testing"

	"sigscope/engine/internal/filter"
)

func TestFiltered(t *testing.T) {
	tests := []struct{ filters, want, lacking string }{
		{filters: "", want: "$x"},
		{filters: "md5|hex", want: "hash('md5', $x)"},
		{filters: "sha1|hex-upper|lower", want: "strtolower(strtoupper(hash('sha1', $x)))"},
		{filters: "form-encode|upper", want: "strtoupper(percentEncode($x, '-_.', '+'))"},
		{filters: "strip-prefix a b", want: "stripPrefix($x, ['a', 'b'])"},
		{filters: "upper", lacking: "changing the case of any text"},
		{filters: "md5", lacking: "a digest that is not in hex"},
		{filters: "md5|base64", lacking: "a digest that is not in hex; the filter base64"},
	}
	for _, test := range tests {
		tr := translatorFor(php())
		got := tr.filtered("$x", test.filters, anyText)
		if lacking := strings.Join(tr.lacking, "; "); lacking != test.lacking {
			t.Errorf("%s lacks %q, want %q", test.filters, lacking, test.lacking)
		}
		if test.lacking == "" && got != test.want {
			t.Errorf("%s: got %s, want %s", test.filters, got, test.want)
		}
	}
}

func TestANewFilterIsRefusedByName(t *testing.T) {
	tr := translatorFor(node())
	tr.chained("x", filter.Chain{{Name: "md5"}, {Name: "hex-with-colons"}}, anyText)
	if lacking := strings.Join(tr.lacking, "; "); !strings.Contains(lacking, "the filter hex-with-colons") {
		t.Errorf("it lacks %q", lacking)
	}
}
