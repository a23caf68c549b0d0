package escaped_test

import (
	"encoding/json"
	"html"
	"net/url"
	"strings"
	"testing"

	"sigscope/engine/internal/escaped"
)

func TestEachEncodersSpellingIsFound(t *testing.T) {
	const sought = `k/e+y 'é"<😀`
	for name, spelling := range map[string]string{
		"as it is":         sought,
		"PHP's JSON":       `k\/e+y '\u00e9\"<\ud83d\ude00`,
		".NET's JSON":      `k/e\u002By \u0027\u00E9\u0022\u003C\uD83D\uDE00`,
		"JSON within JSON": `k\\\/e+y '\\u00e9\\\"<\\ud83d\\ude00`,
		"a form":           `k%2Fe%2By+%27%C3%A9%22%3C%F0%9F%98%80`,
		"encoded twice":    `k%252fe%252by%2520'%25c3%25a9%2522%253c😀`,
		"HTML":             `k&#x2F;e+y &#039;&eacute;&quot;&lt;😀`,
		"sh":               `k/e+y '\''é"<😀`,
		"bash":             `k/e+y \x27\xc3\xa9"<😀`,
	} {
		if got := escaped.ReplaceAll("a="+spelling+"&b="+spelling, sought, "*"); got != "a=*&b=*" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestOtherTextsAreLeftAlone(t *testing.T) {
	for _, text := range []string{`ab\/c`, `ab%2Ecd`, `ab&amp;cd`, `ab\`, `ab%2`, `ab\u002`, "ab"} {
		if got := escaped.ReplaceAll(text, "ab/cd", "*"); got != text {
			t.Errorf("%s became %s", text, got)
		}
	}
}

func FuzzWhatTheLibraryEncodesIsFound(f *testing.F) {
	f.Add("a/b c")
	f.Add("/é\n&\"x")
	f.Add(`a\b`)
	f.Fuzz(func(t *testing.T, sought string) {
		escaped.ReplaceAll(sought, "a/b", "*")
		// A text that itself holds escapes could be read in two ways.
		if len(sought) < 2 || len(sought) > 100 || strings.ToValidUTF8(sought, "") != sought {
			t.Skip()
		}
		if strings.Contains(sought, "%") || strings.Contains(sought, `\\`) || strings.Contains(sought, "''") {
			t.Skip()
		}
		inJSON, _ := json.Marshal(sought)
		spellings := []string{url.QueryEscape(sought), html.EscapeString(sought)}
		if !strings.Contains(sought, `\`) {
			spellings = append(spellings, string(inJSON[1:len(inJSON)-1]))
		}
		for _, spelling := range spellings {
			if got := escaped.ReplaceAll(spelling, sought, "\xff"); !strings.Contains(got, "\xff") {
				t.Errorf("%q was not found in %q", sought, spelling)
			}
		}
	})
}
