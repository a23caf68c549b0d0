package diagnose

import (
	"fmt"
	"html"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/percent"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/number"
	"sigscope/internal/search"
)

const signAsSent = " Sign the very text that is sent."

// values alters the text of values: of all at once, and of each by itself.
func (sc *scene) values() []*mistake {
	var all []*mistake
	for _, c := range escapings() {
		const fix = "Sign and check the text as it is sent, before anything escapes or decodes it again."
		all = append(all, c.mistake("escaping", fix, sc.theContent))
	}
	if sc.signsBody {
		return all
	}

	floats := textChange{"value-format", 2, "dropped the trailing zeros of decimals", withoutTrailingZeros}
	all = append(all, floats.mistake(search.NumbersSlot, "Keep amounts as text, never as floats."+signAsSent, sc.eachText))
	for _, f := range sc.signedValues() {
		for _, other := range append(otherAmounts(f), otherTexts(f.Text)...) {
			all = append(all, &mistake{
				Slot:  fieldSlot(f.Name),
				Kind:  other.kind,
				Cost:  other.cost,
				Did:   fmt.Sprintf("wrote %s as %.60q, %s", f.Name, other.text, other.how),
				Fix:   other.fix + signAsSent,
				Apply: sc.oneValue(f.Name, other.text),
			})
		}
	}
	return all
}

func escapingHTML(quote, apostrophe string) func(string) string {
	return replacing("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, quote, "'", apostrophe)
}

func escapings() []textChange {
	return []textChange{
		{"escaping", 1, "had the text HTML-escaped, with &amp; for &", escapingHTML("&quot;", "&#039;")},
		{"escaping", 2, "had the text HTML-escaped, with &#39; for an apostrophe", escapingHTML("&quot;", "&#39;")},
		{"escaping", 2, "had the text HTML-escaped as Python does it", escapingHTML("&quot;", "&#x27;")},
		{"escaping", 2, "had the text HTML-escaped as Go does it", escapingHTML("&#34;", "&#39;")},
		{"escaping", 2, "had the text XML-escaped", escapingHTML("&quot;", "&apos;")},
		{"escaping", 2, "had the text HTML-escaped, but for apostrophes", escapingHTML("&quot;", "'")},
		{"escaping", 2, "had the text HTML-escaped, but for quotes", escapingHTML(`"`, "'")},
		{"escaping", 1, "had the text without the HTML entities that your copy has", html.UnescapeString},
		{"escaping", 2, "had a backslash before each quote and backslash", replacing(`\`, `\\`, `"`, `\"`, "'", `\'`)},
		{"escaping", 2, "had the text without the backslashes that your copy has", replacing(`\\`, `\`, `\`, "")},
		{"escaping", 3, `had \/ for each slash`, replacing("/", `\/`)},
		{"escaping", 3, "had CRLF for each line feed", replacing("\r\n", "\r\n", "\n", "\r\n")},
		{"url-encoding", 2, "had the text URL-decoded once more than your copy", percent.DecodeForm},
		{"url-encoding", 3, "had the text percent-decoded once more than your copy", percent.Decode},
		{"url-encoding", 3, "had + where your copy has a space", replacing(" ", "+")},
		{"url-encoding", 3, "had %20 where your copy has +", replacing("+", "%20")},
		{"url-encoding", 3, "had + where your copy has %20", replacing("%20", "+")},
	}
}

// An otherValue is what one field may have held when it was signed.
type otherValue struct {
	kind string
	cost int
	text string
	how  string
	fix  string
}

func otherTexts(text string) []otherValue {
	const trimmedOnTheWay = "Something trimmed it between the signer and you."
	return []otherValue{
		{"escaping", 4, text + " ", "with a space at its end", trimmedOnTheWay},
		{"escaping", 5, " " + text, "with a space at its start", trimmedOnTheWay},
		{"escaping", 5, text + "\n", "with a newline at its end", trimmedOnTheWay},
		{"escaping", 3, strings.TrimSpace(text), "trimmed", "Do not trim it."},
		{"empty-values", 5, "", "empty", "Give it its value before signing."},
	}
}

var (
	decimal    = lazy.Regexp(`^-?(?:0|[1-9]\d{0,17})(?:\.\d+)?$`)
	amountName = lazy.Regexp(`(?i)amount|amt|price|total|fee|sum|value`)
)

// otherAmounts are for a number. They are likelier where it looks like money.
func otherAmounts(f message.Field) []otherValue {
	if !decimal().MatchString(f.Text) {
		return nil
	}
	cost := 4
	if amountName().MatchString(f.Name) || strings.Contains(f.Text, ".") {
		cost = 2
	}
	const (
		units  = "Convert the amount once, before signing."
		floats = "Keep it as text, never as a float."
	)
	hundredth := number.Shift(f.Text, -2)
	return []otherValue{
		{"value-format", cost, hundredth, "a hundredth of the message's", units},
		{"value-format", cost, number.Shift(f.Text, 2), "a hundred times the message's", units},
		{"value-format", cost, number.Plain(f.Text), "without its trailing zeros", floats},
		{"value-format", cost, withDecimals(f.Text, 2), "with two decimals", floats},
		{"value-format", cost + 1, withDecimals(f.Text, 1), "as a float", floats},
		{"value-format", cost + 1, withDecimals(hundredth, 2), "a hundredth of the message's", units},
		{"value-format", cost + 1, withDecimals(hundredth, 1), "a hundredth of the message's", units},
	}
}

func withoutTrailingZeros(text string) string {
	if decimal().MatchString(text) {
		return number.Plain(text)
	}
	return text
}

// withDecimals pads with zeros, and never rounds.
func withDecimals(text string, places int) string {
	whole, fraction, _ := strings.Cut(number.Plain(text), ".")
	return whole + "." + fraction + strings.Repeat("0", max(0, places-len(fraction)))
}

// signedValues returns the scalar fields in the string as the message has them, each
// named by its path.
func (sc *scene) signedValues() []message.Field {
	var found []message.Field
	for _, s := range sc.firstSpans() {
		if s.Role == engine.Secret || s.Role == engine.Missing {
			continue
		}
		path := s.Label
		if root := sc.scheme.Fields.Root; root != "" {
			path = root + "." + path
		}
		values := append(message.Find(sc.message.Fields, path), message.Find(sc.message.Query, path)...)
		if len(values) > 0 && !values[0].Nested() {
			found = append(found, message.Field{Name: path, Value: values[0]})
		}
	}
	return found
}
