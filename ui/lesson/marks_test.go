package lesson

import (
	"strings"
	"testing"

	"sigscope/ui/editor"
)

func marked(text string, marks []editor.Range) string {
	var parts []string
	for _, mark := range marks {
		parts = append(parts, text[mark.Start:mark.End])
	}
	return strings.Join(parts, " ")
}

func TestFindingAField(t *testing.T) {
	for _, c := range []struct{ text, path, names, fields string }{
		{`{"id": "a\"b", "n": 1}`, "id", "id", `id": "a\"b"`},
		{`{"order": {"id": [1, 2]}}`, "order.id", "id", `id": [1, 2]`},
		{"/pay?paid=1&id=7&id=8", "id", "id id", "id=7 id=8"},
		{"<xml><id>7</id></xml>", "id", "id", "id>7"},
		{"POST / HTTP/1.1\nNonce: 7\n", "Nonce", "Nonce", "Nonce: 7"},
		{"data=%7B%22id%22%3A7%7D", "id", "id", "id%22%3A7%7D"},
		{"a[0]=1", "a[0]", "a[0]", "a[0]=1"},
		{"a=1", "\xff", "", ""},
	} {
		names, fields := findField(c.text, c.path)
		if marked(c.text, names) != c.names || marked(c.text, fields) != c.fields {
			t.Errorf("%q in %q: got %q and %q", c.path, c.text, marked(c.text, names), marked(c.text, fields))
		}
	}
}
