package capture

import (
	"cmp"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// A gatherer reads the lines of a log that no tool's reader knows. A program may log the
// headers, the signature and the body of a message one after another, so it holds those that
// it has until the next message starts.
type gatherer struct {
	*finder
	held *draft

	spare int              // how much more may be read in vain; see [gatherer.reach]
	leads map[string][]int // what [piece] found in the starts of earlier lines
}

func newGatherer(f *finder, text string) *gatherer {
	const passes = 4
	return &gatherer{finder: f, spare: passes * len(text)}
}

// reach returns the part of a text in which to look for the end of a value. Where many values
// never end, that is only their line, or each would be a search of all the rest.
func (g *gatherer) reach(text string) string {
	if g.spare > 0 {
		return text
	}
	return firstLine(head(text))
}

// cutValue is [message.CutValue] within the gatherer's reach.
func (g *gatherer) cutValue(text string) (value message.Value, rest string, isJSON bool, err error) {
	near := g.reach(text)
	value, rest, isJSON, err = message.CutValue(near)
	length := len(near) - len(rest)
	if err != nil {
		g.spare -= length
	}
	return value, text[length:], isJSON, err
}

// parts returns the draft that is being gathered.
func (g *gatherer) parts() *draft {
	if g.held == nil {
		g.held = &draft{line: g.line}
	}
	return g.held
}

// flush ends the message in hand. Labels with no body or headers among them were no message.
func (g *gatherer) flush() {
	d := g.held
	g.held = nil
	if d == nil {
		return
	}
	d.takeCountedBlanks()
	if d.hasBody || d.Headers != nil || d.signature != "" || strings.Contains(d.URL, "?") {
		g.emitDraft("log", d)
	}
}

// read takes the record or the line at the start of a text, and returns what follows.
func (g *gatherer) read(text string) string {
	if isBlank(firstLine(head(text))) {
		return afterLine(text)
	}
	if text[0] != '{' {
		if rest, found := g.readRecordAfterHeld(text); found {
			return rest
		}
	}
	start := text
	for {
		rest, found := g.readPiece(text, len(text) == len(start))
		if !found {
			return afterLine(text)
		}
		if strings.HasSuffix(upTo(text, rest), "\n") {
			return rest
		}
		text = rest
	}
}

// readRecordAfterHeld keeps the order of the messages, by ending the one in hand first.
func (g *gatherer) readRecordAfterHeld(text string) (string, bool) {
	if g.held == nil {
		return g.readRecord(text)
	}
	trial := finder{yield: func(Item) bool { return false }}
	if _, found := trial.readRecord(text); !found {
		return text, false
	}
	g.flush()
	return g.readRecord(text)
}

// piece finds what may be a part of a message in a line.
var piece = lazy.Regexp(`(?P<label>(?:^|[^\w-])(?P<name>` + labelPattern + `)` +
	`["']?(?: is| received)? ?(?:=>|[:=])[ \t]*)` +
	`|(?P<value>\{\s*(?:\\*["'“‘]|:?[\pL_$][\w$.-]*\s*[:=]|$)|\[\s*(?:\{|["'][^"']*["']\s*=>)|\[Object: null` +
	`|\b[Aa]rray ?(?:\(|$)|\b\w*(?:Dict|Headers)\(|<QueryDict|\bmap\[|\b[A-Z][\w.$]*[(\[{][a-z_]\w*=)` +
	`|(?P<xml><\?xml|<[A-Za-z][\w:.-]*>\s*(?:<|$))` +
	`|(?P<url>(?:\b(?P<method>` + methodPattern + `) +)?(?P<address>(?:https?://|\B/)[^\s"'<>]*))` +
	`|(?P<form>[\w.\[\]%-]+=[^\s"&=]*&(?:amp;)?[\w.\[\]%-]+=[^\s"]*)`)

const labelPattern = `(?i:(?:raw[ _-]?|request[ _-]?)?(?:body|payload)|raw|headers|sig|timestamp|ts` +
	`|(?:[a-z\d]+-)*(?:signature|hmac)(?:-[a-z\d]+)*|x(?:-[a-z\d]+)+|(?:[a-z]+-)+(?:timestamp|time|id)|content-type)`

// maxPrefix is how far into a line, or past the last piece, the next one is looked for.
const maxPrefix = 1024

// readPiece reads the next piece in the first line of a text, and returns what follows it.
func (g *gatherer) readPiece(text string, startsLine bool) (rest string, found bool) {
	if startsLine && strings.HasPrefix(text, `{"`) { // as most lines of a large log do
		return g.readValue(text, "")
	}
	if startsLine && g.awaitsBody() {
		if rest, isBody := g.readUnlabelledBody(text); isBody {
			return rest, true
		}
	}
	line := firstLine(text[:min(len(text), maxPrefix)])
	mayHavePiece := strings.ContainsAny(line, "{[(<=:") || strings.Contains(line, "Array") ||
		strings.Contains(line, "POST /")
	if !mayHavePiece {
		return text, false
	}
	match := g.findPiece(line)
	if match == nil {
		return text, false
	}

	group := func(name string) (string, bool) {
		i := 2 * piece().SubexpIndex(name)
		return line[max(0, match[i]):max(0, match[i+1])], match[i] >= 0
	}
	here := text[match[0]:]
	if name, isLabel := group("name"); isLabel {
		return g.readLabelled(name, text[:match[0]], text[match[1]:]), true
	}
	if _, isValue := group("value"); isValue {
		return g.readValue(here, text[:match[0]])
	}
	if _, isXML := group("xml"); isXML {
		document, rest := g.cutXML(here)
		g.takePayload(document)
		return rest, true
	}
	if _, isURL := group("url"); isURL {
		method, _ := group("method")
		return g.readURL(method, text[match[2*piece().SubexpIndex("address")]:]), true
	}
	form, rest := cutForm(here)
	g.takePayload(form)
	return rest, true
}

// findPiece returns the groups of [piece]. The pattern is slow, so it is first tried on the
// line up to the start of its payload.
func (g *gatherer) findPiece(line string) []int {
	start := line[:endOfLead(line)]
	if match := g.findInLead(start); match != nil || start == line {
		return match
	}
	return piece().FindStringSubmatchIndex(line)
}

// endOfLead returns the offset just within the first object, query or form of a line.
func endOfLead(line string) int {
	inForm := false
	for i := range len(line) {
		switch c := line[i]; {
		case c == '?', c == '=' && inForm, c == '"' && i > 0 && line[i-1] == '{':
			return i + 1
		case c == '&':
			inForm = true
		}
	}
	return len(line)
}

// findInLead remembers its answers, since the lines of a log start alike but for their digits.
func (g *gatherer) findInLead(start string) []int {
	const mostRemembered = 256
	lead := []byte(start)
	for i, c := range lead {
		if '0' <= c && c <= '9' {
			lead[i] = '0'
		}
	}
	match, isKnown := g.leads[string(lead)]
	if isKnown {
		return match
	}
	if g.leads == nil || len(g.leads) == mostRemembered {
		g.leads = map[string][]int{}
	}
	match = piece().FindSubmatchIndex(lead)
	g.leads[string(lead)] = match
	return match
}

func (g *gatherer) awaitsBody() bool {
	d := g.held
	return d != nil && !d.hasBody && (d.Headers != nil || d.signature != "") && d.Method != "GET"
}

// readUnlabelledBody takes a body that was dumped as a string, below its headers.
func (g *gatherer) readUnlabelledBody(text string) (rest string, found bool) {
	if !hasAnyPrefix(text, "string(", "'", `"`, "b'", "<Buffer") {
		return text, false
	}
	return g.readBody(text), true
}

// readURL takes a URL for the address of what follows in its line, or else for a message.
func (g *gatherer) readURL(method, text string) string {
	url, rest := cutWord(text)
	url = strings.TrimRight(url, `:,;`)
	hasQuery := strings.Contains(url, "?") && strings.Contains(url, "=")
	switch {
	case method != "":
		g.flush()
		g.parts().Method = method
		g.parts().URL = url
	case !hasQuery:
	case g.held != nil && g.held.URL == "" && !g.held.hasBody:
		g.held.URL = url
	case strings.ContainsAny(firstLine(head(rest)), "{<"):
		g.emitText("log", Aside, url) // it is where the payload after it was sent
	default:
		g.flush()
		g.emitText("log", Payload, url)
	}
	return rest
}

func cutWord(text string) (word, rest string) {
	end := strings.IndexAny(text, " \t\r\n\"")
	if end < 0 {
		return text, ""
	}
	return text[:end], text[end:]
}

var morePairs = lazy.Regexp(`&(?:amp;)?[\w.\[\]%-]+=`)

// cutForm takes the rest of the line where a form goes on after a space, as a decoded one does.
func cutForm(text string) (form, rest string) {
	form, rest = cutWord(text)
	if line := firstLine(rest); morePairs().MatchString(line) {
		rest = rest[len(strings.TrimRight(line, " ")):]
		return upTo(text, rest), rest
	}
	return form, rest
}

var xmlRoot = lazy.Regexp(`<([A-Za-z][\w:.-]*)[\s>]`)

// cutXML cuts a document at its root's end tag. One that has none ends with its line.
func (g *gatherer) cutXML(text string) (document, rest string) {
	if root := xmlRoot().FindStringSubmatch(head(text)); root != nil {
		endTag := "</" + root[1] + ">"
		near := g.reach(text)
		if end := strings.Index(near, endTag); end >= 0 {
			return text[:end+len(endTag)], text[end+len(endTag):]
		}
		g.spare -= len(near)
	}
	line := firstLine(text)
	return line, text[len(line):]
}

// takePayload takes a text as the body of the message in hand, or else as a message.
func (g *gatherer) takePayload(text string) {
	if g.awaitsBody() || g.awaitsBodyInLine() {
		g.held.setBody(text)
		return
	}
	g.flush()
	g.emitText("log", Payload, text)
}

// awaitsBodyInLine reports whether this line began with a method and a URL, and no more.
func (g *gatherer) awaitsBodyInLine() bool {
	d := g.held
	return d != nil && !d.hasBody && d.Method != "" && d.Method != "GET" && d.line == g.line
}

// readValue reads an object or a list that has no label. Before it stands some of its line.
func (g *gatherer) readValue(text, before string) (rest string, found bool) {
	if inner, rest, isEscaped := cutEscaped(text); isEscaped {
		g.flush()
		g.scanInner("string", inner)
		return rest, true
	}
	value, rest, isJSON, err := g.cutValue(text)
	if err != nil {
		broken := cutBlock(text)
		g.flush()
		g.emitText("log", Payload, broken)
		return text[len(broken):], true
	}

	source := upTo(text, rest)
	layer := "log › " + nameOfTool(value, notationOf(isJSON))
	if before == "" && isJSON && isBlank(firstLine(head(rest))) {
		layer = nameOfTool(value, "JSON line")
	}
	switch {
	case g.takeHeaders(value):
	case g.takeRequests(value, layer):
		g.emitText(layer, Aside, source)
	case g.takeMerged(value, layer):
	case !g.awaitsBody() && !g.awaitsBodyInLine():
		g.flush()
		g.emitText("log", Payload, source)
	case isJSON:
		return g.takeJSONBody(text, rest), true
	default:
		g.held.setParsed(value)
	}
	return rest, true
}

// takeHeaders reports whether a value is the headers of a message, or PHP's $_SERVER.
func (g *gatherer) takeHeaders(value message.Value) bool {
	var found draft
	isHeaders := found.takeEnvironment(value) || (looksLikeHeaders(value) && found.takeHeaders(value))
	if !isHeaders {
		return false
	}
	if g.held != nil && (g.held.Headers != nil || g.held.Method != "" && found.Method != "") {
		g.flush()
	}
	d := g.parts()
	d.Headers = found.Headers
	d.Method = cmp.Or(found.Method, d.Method)
	d.URL = cmp.Or(found.URL, d.URL)
	return true
}

// takeRequests reports whether a value holds any messages. One without an address takes
// that of its line, as in Postman's console.
func (g *gatherer) takeRequests(value message.Value, layer string) bool {
	var from origin
	if g.held != nil && g.held.line == g.line && g.held.Headers == nil && !g.held.hasBody {
		from = origin{method: g.held.Method, url: g.held.URL}
	} else if g.held != nil && holdsRequest(value) {
		g.flush()
	}
	before := g.found
	g.within(layer, func() { g.walk(value, from) })
	if g.found > before {
		g.held = nil
	}
	return g.found > before
}

func (g *gatherer) takeJSONBody(text, rest string) string {
	g.parts().setBody(upTo(text, rest))
	g.held.afterBody = head(rest)
	return rest
}

// takeCountedBlanks adds the white space after a body that Content-Length counts.
func (d *draft) takeCountedBlanks() {
	missing := d.declaredLength() - len(d.Body)
	if d.hasRawBody() && missing > 0 && missing <= len(d.afterBody) && isBlank(d.afterBody[:missing]) {
		d.Body += d.afterBody[:missing]
	}
}

var escapedStart = lazy.Regexp(`^[\[{]+(?:\s|\\[nrt])*\\"`)

// cutEscaped undoes the escapes of an object that was logged inside a string.
func cutEscaped(text string) (inner, rest string, found bool) {
	if strings.HasPrefix(text, `{"`) || !escapedStart().MatchString(head(text)) {
		return "", text, false
	}
	end := endOfString(text)
	value, _, _, err := message.CutValue(`"` + text[:end] + `"`)
	if err != nil {
		return "", text, false
	}
	return value.Text, strings.TrimPrefix(text[end:], `"`), true
}

// endOfString returns the offset of the first quote without a backslash, or else of the line's end.
func endOfString(text string) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"', '\r', '\n':
			return i
		}
	}
	return len(text)
}

// cutBlock returns the first line with those that are indented below it, or close it.
func cutBlock(text string) string {
	rest := afterLine(text)
	for hasAnyPrefix(rest, " ", "\t", "}", "]", ")", "(") {
		rest = afterLine(rest)
	}
	return trimLineEnds(upTo(text, rest))
}
