package diagnose

import (
	"fmt"
	"html"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/percent"
	"sigscope/engine/internal/search"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/number"
)

// A textChange is something that happens to every value, or to the body.
type textChange struct {
	kind   string
	cost   int
	did    string
	change func(string) string
}

func escaper(quote, apostrophe string) func(string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, quote, "'", apostrophe).Replace
}

func escapings() []textChange {
	return []textChange{
		{"escaping", 1, "had the text HTML-escaped, with &amp; for &", escaper("&quot;", "&#039;")},
		{"escaping", 2, "had the text HTML-escaped, with &#39; for an apostrophe", escaper("&quot;", "&#39;")},
		{"escaping", 2, "had the text HTML-escaped as Python does it", escaper("&quot;", "&#x27;")},
		{"escaping", 2, "had the text HTML-escaped as Go does it", escaper("&#34;", "&#39;")},
		{"escaping", 2, "had the text XML-escaped", escaper("&quot;", "&apos;")},
		{"escaping", 2, "had the text HTML-escaped, but for apostrophes", escaper("&quot;", "'")},
		{"escaping", 2, "had the text HTML-escaped, but for quotes", escaper(`"`, "'")},
		{"escaping", 1, "had the text without the HTML entities that your copy has", html.UnescapeString},
		{"escaping", 2, "had a backslash before each quote and backslash", strings.NewReplacer(`\`, `\\`, `"`, `\"`, "'", `\'`).Replace},
		{"escaping", 2, "had the text without the backslashes that your copy has", strings.NewReplacer(`\\`, `\`, `\`, "").Replace},
		{"escaping", 3, `had \/ for each slash`, strings.NewReplacer("/", `\/`).Replace},
		{"escaping", 3, "had CRLF for each line feed", strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace},
		{"url-encoding", 2, "had the text URL-decoded once more than your copy", percent.DecodeForm},
		{"url-encoding", 3, "had the text percent-decoded once more than your copy", percent.Decode},
		{"url-encoding", 3, "had + where your copy has a space", strings.NewReplacer(" ", "+").Replace},
		{"url-encoding", 3, "had %20 where your copy has +", strings.NewReplacer("+", "%20").Replace},
		{"url-encoding", 3, "had + where your copy has %20", strings.NewReplacer("%20", "+").Replace},
	}
}

var decimal = lazy.Regexp(`^-?(?:0|[1-9]\d{0,17})(?:\.\d+)?$`)

// values alters the text of values.
func (d *diagnosis) values() []*search.Alteration {
	var all []*search.Alteration
	for _, c := range escapings() {
		all = append(all, &search.Alteration{Slot: "escaping", Kind: c.kind, Cost: c.cost, Did: c.did, Apply: d.theContent(c.change),
			Fix: "Sign and check the text as it is sent, before anything escapes or decodes it again."})
	}
	if d.signsBody() {
		return all
	}
	const asSent = " Sign the very text that is sent."
	all = append(all, &search.Alteration{Slot: search.NumbersSlot, Kind: "value-format", Cost: 2, Did: "dropped the trailing zeros of decimals",
		Fix: "Keep amounts as text, never as floats." + asSent, Apply: eachText(func(s string) string {
			if decimal().MatchString(s) {
				return number.Plain(s)
			}
			return s
		})})
	for _, p := range d.signedValues() {
		try := func(kind string, cost int, text, how, fix string) {
			all = append(all, &search.Alteration{Slot: "field " + p.Name, Kind: kind, Cost: cost, Apply: oneValue(p.Name, text),
				Did: fmt.Sprintf("wrote %s as %.60q, %s", p.Name, text, how), Fix: fix + asSent})
		}
		if value := p.Value; decimal().MatchString(value) {
			const units, floats = "Convert the amount once, before signing.", "Keep it as text, never as a float."
			cost := 4
			if amountName().MatchString(p.Name) || strings.Contains(value, ".") {
				cost = 2
			}
			try("value-format", cost, number.Shift(value, -2), "a hundredth of the message's", units)
			try("value-format", cost, number.Shift(value, 2), "a hundred times the message's", units)
			try("value-format", cost, number.Plain(value), "without its trailing zeros", floats)
			try("value-format", cost, withDecimals(value, 2), "with two decimals", floats)
			try("value-format", cost+1, withDecimals(value, 1), "as a float", floats)
			try("value-format", cost+1, withDecimals(number.Shift(value, -2), 2), "a hundredth of the message's", units)
			try("value-format", cost+1, withDecimals(number.Shift(value, -2), 1), "a hundredth of the message's", units)
		}
		const lost = "Something trimmed it between the signer and you."
		try("escaping", 4, p.Value+" ", "with a space at its end", lost)
		try("escaping", 5, " "+p.Value, "with a space at its start", lost)
		try("escaping", 5, p.Value+"\n", "with a newline at its end", lost)
		try("escaping", 3, strings.TrimSpace(p.Value), "trimmed", "Do not trim it.")
		try("empty-values", 5, "", "empty", "Give it its value before signing.")
	}
	return all
}

var amountName = lazy.Regexp(`(?i)amount|amt|price|total|fee|sum|value`)

func withDecimals(text string, places int) string {
	whole, fraction, _ := strings.Cut(number.Plain(text), ".")
	return whole + "." + fraction + strings.Repeat("0", max(0, places-len(fraction)))
}

// signedValues returns the scalar fields in the string, as the message has them.
func (d *diagnosis) signedValues() []engine.Param {
	m := d.base.Input.Message
	var found []engine.Param
	for _, s := range d.trace.String.Spans[:min(len(d.trace.String.Spans), 2*maxFields)] {
		path := s.Label
		if root := d.base.Scheme.Fields.Root; root != "" {
			path = root + "." + path
		}
		if values := append(message.Find(m.Fields, path), message.Find(m.Query, path)...); len(values) > 0 && !values[0].Nested() && s.Role < engine.Secret {
			found = append(found, engine.Param{Name: path, Value: values[0].Text})
		}
	}
	return found
}
