package template

import (
	"fmt"
	"strings"
	"testing"
)

// outline writes a template with its structure laid open.
func outline(t Template) string {
	var nodes []string
	for _, node := range t {
		switch {
		case node.Ref != nil:
			nodes = append(nodes, fmt.Sprint(node.Ref.Terms, " ", node.Ref.Optional, " ", len(node.Ref.Filters)))
		case node.Segment != nil:
			nodes = append(nodes, "("+outline(node.Segment)+")")
		default:
			nodes = append(nodes, fmt.Sprintf("%q", node.Literal))
		}
	}
	return strings.Join(nodes, ", ")
}

func TestParse(t *testing.T) {
	for source, want := range map[string]string{
		"":                             "",
		"v0:{body}":                    `"v0:", [[body]] false 0`,
		"{field.a.b?}":                 "[[field.a.b]] true 0",
		"{header.a or query.b + body}": "[[header.a query.b] [body]] false 0",
		"{body|sha256|hex}":            "[[body]] false 2",
		"[&k={key}]":                   `("&k=", [[key]] false 0)`,
		"{{a]]":                        `"{", "a", "]"`,
		"[{key}]]]":                    `([[key]] false 0, "]")`,
	} {
		parsed, err := Parse(source)
		if got := outline(parsed); err != nil || got != want {
			t.Errorf("%q: got %s, %v, want %s", source, got, err, want)
		}
		if got := parsed.String(); got != source {
			t.Errorf("%q is written back as %q", source, got)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for source, want := range map[string]string{
		"{body":          "a { is not closed",
		"body}":          "a } is out of place",
		"[{key}":         "a [ is not closed",
		"[text]":         "a ] is out of place",
		"[{key}[{body}]": "a [ is out of place",
		"{body|hax}":     `unknown filter "hax"`,
	} {
		if _, err := Parse(source); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	seeds := []string{
		"{a or b + c?|upper}", "[{fields}&]key={key}", "{{x}}[[y]]", "[a]", "{",
		"{body|form-encode -_.|sha256|hex}", "[[[{a}]]]",
	}
	for _, text := range seeds {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		literal := ""
		escaped, err := Parse(Escape(text))
		for _, node := range escaped {
			literal += node.Literal
		}
		if err != nil || literal != text {
			t.Errorf("escaping gave %q, %v", literal, err)
		}
		parsed, _ := Parse(text)
		for _, ref := range parsed.Refs() {
			ref.Filters.Try(text)
			if !parsed.Uses(ref.First().Kind) {
				t.Errorf("%v is not used", ref.First())
			}
		}
	})
}
