package diagnose

import (
	"slices"
	"strings"

	"sigscope/engine/internal/jsonfmt"
	"sigscope/engine/message"
)

// A bodyChange is a textChange in one of several slots.
type bodyChange struct {
	slot string
	textChange
}

// bodies alters how JSON is written and, where the body is signed, what stands for it.
func (sc *scene) bodies() []*mistake {
	fix := "Sign and check the very bytes that are sent: serialise once, and read the body before anything parses it."
	if sc.scheme.Uses("body") && !sc.scheme.SignsRawBody() {
		fix = "Remove the white space outside strings, change nothing else, and send the text that you signed."
	}

	var all []*mistake
	if sc.signsBody {
		const did = "signed the body without compacting it"
		all = append(all, &mistake{Slot: "json", Kind: "json", Cost: 1, Did: did, Fix: fix, Apply: stopCompacting})
		// This says more than a new layout that gives the same bytes. The other wrappings
		// have to come after the layouts, which would undo them.
		lf := jsonChange("lines", 1, "had LF line ends in the body", replacing("\r\n", "\n", "\r", "\n"))
		all = append(all, lf.mistake(lf.slot, fix, sc.theBody))
	}
	if sc.signsJSON() {
		all = append(all, sc.roundTrips(fix)...)
		for _, c := range slices.Concat(jsonContents(), jsonSpellings(), jsonManglings()) {
			all = append(all, c.mistake(c.slot, fix, sc.theJSON))
		}
	}
	if sc.signsBody {
		for _, c := range wrappings() {
			all = append(all, c.mistake(c.slot, fix, sc.theBody))
		}
		for _, c := range standIns(sc.message) {
			all = append(all, c.mistake(c.slot, sc.fixOfStandIn(), sc.theBody))
		}
	}
	return all
}

func (sc *scene) fixOfStandIn() string {
	if sc.message.Body == "" {
		return "The message has no body, so put an empty text in its place."
	}
	return "Put the whole body into the string, as the very bytes that are sent."
}

// wrappings are what happens around a body and to its lines.
func wrappings() []bodyChange {
	withMark := func(body string) string { return "\ufeff" + body }
	withoutMark := func(body string) string { return strings.TrimPrefix(body, "\ufeff") }
	return []bodyChange{
		jsonChange("end", 1, "had a newline at the end of the body", appending("\n")),
		jsonChange("end", 1, "had no white space around the body", strings.TrimSpace),
		jsonChange("end", 1, "had one line end fewer after the body", withoutLineEnd),
		jsonChange("end", 2, "had CRLF at the end of the body", appending("\r\n")),
		jsonChange("lines", 1, "had CRLF line ends in the body", replacing("\r\n", "\r\n", "\n", "\r\n")),
		jsonChange("lines", 3, "had the body's lines joined, as Java's readLine leaves them", replacing("\r", "", "\n", "")),
		{"mark", textChange{"charset", 3, "had no byte-order mark before the body", withoutMark}},
		{"mark", textChange{"charset", 3, "had a byte-order mark before the body", withMark}},
		jsonChange("twice", 2, "encoded the JSON twice, so that it became a string", quoted),
		jsonChange("twice", 2, "had the JSON that your copy holds as a string", outOfString),
	}
}

func appending(tail string) func(string) string {
	return func(text string) string { return text + tail }
}

func withoutLineEnd(text string) string {
	text = strings.TrimSuffix(text, "\n")
	return strings.TrimSuffix(text, "\r")
}

func outOfString(text string) string {
	value, err := message.ParseJSON(text)
	if err != nil || value.Kind != message.String {
		return text
	}
	return value.Text
}

// standIns are what gets signed when the body itself is not at hand.
func standIns(m *message.Message) []bodyChange {
	var all []bodyChange
	add := func(cost int, text, did string) {
		instead := func(string) string { return text }
		all = append(all, bodyChange{"json", textChange{kind: "body", cost: cost, did: did, change: instead}})
	}
	add(1, "", "signed nothing for the body, as when it has been read already")
	add(1, "[object Object]", "signed [object Object], which is what JavaScript makes of a parsed body")
	for _, text := range []string{"{}", "[]", "null", "undefined", "Array", "None", `""`} {
		add(2, text, "signed "+text+" in place of the body")
	}
	if len(m.Fields) > 0 && !m.FormEncoded() {
		add(3, message.EncodeForm(m.Fields), "signed the fields as a form")
	}
	if len(m.Fields) > 0 {
		add(3, message.ObjectOf(m.Fields).Text, "signed the fields as JSON")
	}
	for _, f := range firstOf(m.Fields, maxFields) {
		add(3, f.Text, "signed only the field "+f.Name)
		if f.Nested() {
			add(3, jsonfmt.Compact(f.Text), "signed only the field "+f.Name+", as compact JSON")
		}
	}
	return all
}
