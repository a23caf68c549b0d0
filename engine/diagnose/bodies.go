package diagnose

import (
	"slices"
	"strings"

	"sigscope/engine/internal/jsonfmt"
	"sigscope/engine/internal/search"
	"sigscope/engine/message"
	"sigscope/internal/number"
	"sigscope/internal/prose"
)

var jsonLayouts = []struct {
	cost   int
	as     string
	layout *jsonfmt.Layout
}{
	{1, "compact", &jsonfmt.Layout{Comma: ",", Colon: ":"}},
	{1, "with a space after each comma and colon, as Python does", &jsonfmt.Layout{Comma: ", ", Colon: ": "}},
	{1, "indented by two spaces", &jsonfmt.Layout{Comma: ",", Colon: ": ", Indent: "  "}},
	{1, "indented by four spaces", &jsonfmt.Layout{Comma: ",", Colon: ": ", Indent: "    "}},
	{2, "indented by two spaces, with CRLF", &jsonfmt.Layout{Comma: ",", Colon: ": ", Indent: "  ", Return: "\r"}},
	{2, "indented by four spaces, with CRLF", &jsonfmt.Layout{Comma: ",", Colon: ": ", Indent: "    ", Return: "\r"}},
	{2, "indented by tabs", &jsonfmt.Layout{Comma: ",", Colon: ": ", Indent: "\t"}},
	{2, "indented as Jackson does", &jsonfmt.Layout{Comma: ",", Colon: " : ", Indent: "  ", InlineLists: true}},
	{2, "with a space after each colon", &jsonfmt.Layout{Comma: ",", Colon: ": "}},
	{1, "", nil},
}

var jsonEscapes = []struct {
	cost    int
	as      string
	escapes *jsonfmt.Escapes
}{
	{0, "", nil},
	{0, "with no needless escapes, as Node does", &jsonfmt.Escapes{}},
	{0, `with \uXXXX for non-ASCII, as Python does`, &jsonfmt.Escapes{NonASCII: true}},
	{0, `with \/ and \uXXXX, as PHP's json_encode does`, &jsonfmt.Escapes{NonASCII: true, Slash: true}},
	{1, `with \/ for a slash`, &jsonfmt.Escapes{Slash: true}},
	{1, `with \u0026 for &, as Go does`, &jsonfmt.Escapes{Also: "&<>\u2028\u2029"}},
	{2, `with \u003d for =, as Gson does`, &jsonfmt.Escapes{Also: "&<>='"}},
	{2, `with \/ and \u0026`, &jsonfmt.Escapes{Also: "&<>", Slash: true}},
	{2, `with upper-case \uXXXX, as .NET does`, &jsonfmt.Escapes{NonASCII: true, Also: "&<>'+`", Upper: true}},
}

const rawFix = "Sign and check the very bytes that are sent: serialise once, and read the body before anything parses it."

// bodies alters how JSON is written and, where the body is signed, what stands for it.
func (d *diagnosis) bodies() []*search.Alteration {
	s, m := &d.base.Scheme, d.base.Input.Message
	fix := rawFix
	if s.Uses("body") && !s.SignsRawBody() {
		fix = "Remove the white space outside strings, change nothing else, and send the text that you signed."
	}
	var all []*search.Alteration
	add := func(slot, kind string, cost int, did string, apply func(*search.Trial)) {
		all = append(all, &search.Alteration{Slot: slot, Kind: kind, Cost: cost, Did: did, Fix: fix, Apply: apply})
	}
	if d.signsBody() {
		add("json", "json", 1, "signed the body without compacting it", func(t *search.Trial) { stopCompacting(t) })
	}
	if d.signsBody() && isJSON(m.Body) || !d.signsBody() && d.holdsJSON() {
		add("json order", "json", 1, "wrote the JSON with its names sorted", d.theJSON(func(text string) string {
			value, _ := message.ParseJSON(text)
			return jsonfmt.Sorted(value, message.MaxDepth)
		}))
		for _, name := range []string{"javascript", "python", "java"} {
			style, _ := number.Find(name)
			add("json numbers", "json", 1, "wrote the JSON's numbers "+style.About, d.theJSON(func(text string) string { return jsonfmt.Numbers(text, style.Format) }))
		}
		add("json numbers", "json", 2, "wrote the JSON's zeros as 0.0", d.theJSON(func(text string) string {
			return jsonfmt.Numbers(text, func(n string) string { return n + prose.If(n == "0", ".0") })
		}))
		add("json", "json", 2, `wrote the JSON as Go writes a map: sorted, with 0.0 as 0 and \u0026 for &`, d.theJSON(func(text string) string {
			value, _ := message.ParseJSON(text)
			style, _ := number.Find("javascript")
			return jsonfmt.Escapes{Also: "&<>\u2028\u2029"}.Apply(jsonfmt.Numbers(jsonfmt.Sorted(value, message.MaxDepth), style.Format))
		}))
		for _, e := range jsonEscapes {
			for _, l := range jsonLayouts {
				add("json", "json", l.cost+e.cost, "wrote the JSON "+prose.Join(", and ", l.as, e.as), d.theJSON(func(text string) string {
					if l.layout != nil {
						text = l.layout.Apply(text)
					}
					if e.escapes != nil {
						text = e.escapes.Apply(text)
					}
					return text
				}))
			}
		}
	}
	if !d.signsBody() {
		return all
	}
	for _, c := range slices.Concat(lineEnds(), standIns(m)) {
		add(c.slot, c.kind, c.cost, c.did, theBody(c.change))
	}
	return all
}

type bodyChange struct {
	slot string
	textChange
}

func lineEnds() []bodyChange {
	return []bodyChange{
		{"end", textChange{"json", 1, "had a newline at the end of the body", func(s string) string { return s + "\n" }}},
		{"end", textChange{"json", 1, "had no white space around the body", strings.TrimSpace}},
		{"end", textChange{"json", 1, "had one line end fewer after the body", func(s string) string { return strings.TrimSuffix(strings.TrimSuffix(s, "\n"), "\r") }}},
		{"end", textChange{"json", 2, "had CRLF at the end of the body", func(s string) string { return s + "\r\n" }}},
		{"lines", textChange{"json", 1, "had CRLF line ends in the body", strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace}},
		{"lines", textChange{"json", 1, "had LF line ends in the body", strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace}},
		{"mark", textChange{"charset", 3, "had a byte-order mark before the body", func(s string) string { return "\ufeff" + s }}},
		{"twice", textChange{"json", 2, "encoded the JSON twice, so that it became a string", func(s string) string { return message.Value{Text: s}.JSON() }}},
		{"twice", textChange{"json", 2, "had the JSON that your copy holds as a string", func(s string) string {
			if value, err := message.ParseJSON(s); err == nil && value.Kind == message.String {
				return value.Text
			}
			return s
		}}},
	}
}

// standIns are what gets signed when the body itself is not at hand.
func standIns(m *message.Message) []bodyChange {
	var all []bodyChange
	add := func(cost int, text, did string) {
		all = append(all, bodyChange{"json", textChange{"body", cost, did, func(string) string { return text }}})
	}
	add(1, "", "signed nothing for the body, as when it has been read already")
	add(1, "[object Object]", "signed [object Object], which is what JavaScript makes of a parsed body")
	for _, text := range []string{"{}", "[]", "null", "undefined", "Array", "None", `""`} {
		add(2, text, "signed "+text+" in place of the body")
	}
	if len(m.Fields) > 0 {
		add(3, message.EncodeForm(m.Fields), "signed the fields as a form")
		add(3, message.ObjectOf(m.Fields).Text, "signed the fields as JSON")
	}
	for _, f := range m.Fields[:min(len(m.Fields), maxFields)] {
		if add(3, f.Text, "signed only the field "+f.Name); f.Nested() {
			add(3, jsonfmt.Compact(f.Text), "signed only the field "+f.Name+", as compact JSON")
		}
	}
	return all
}

func isJSON(text string) bool {
	if start := strings.TrimSpace(text); start == "" || start[0] != '{' && start[0] != '[' {
		return false
	}
	_, err := message.ParseJSON(text)
	return err == nil
}

func (d *diagnosis) holdsJSON() bool {
	return slices.ContainsFunc(d.base.Input.Message.Params(), func(f message.Field) bool { return isJSON(f.Text) })
}

// theJSON rewrites a signed body or, failing that, each signed value that is JSON.
func (d *diagnosis) theJSON(change func(string) string) func(*search.Trial) {
	ifJSON := func(text string) string {
		if isJSON(text) {
			return change(text)
		}
		return text
	}
	if d.signsBody() {
		return theBody(ifJSON)
	}
	rule := d.base.Scheme.Fields
	return eachField(func(path string, f *message.Field) bool {
		if f.Nested() && path != rule.Root && strings.HasSuffix("json"+rule.Nested, "json") {
			f.Value = message.Value{Text: change(jsonfmt.Compact(f.Text))}
		} else if f.Kind == message.String {
			f.Text = ifJSON(f.Text)
		}
		return true
	})
}
