package capture

import (
	"strings"

	"sigscope/engine/internal/charset"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// A documentReader reads a whole text if that is of its kind, and reports whether it was.
type documentReader func(f *finder, text string) bool

// A recordReader reads what starts at a line if that is of its kind, and returns the rest.
type recordReader func(f *finder, text string) (rest string, found bool)

// The readers, in the order in which they are tried.
var (
	documents []documentReader
	records   []recordReader
)

// The readers scan what they find in their turn, which rules out an initialiser.
func init() {
	documents = []documentReader{
		(*finder).readGzip,
		(*finder).readDockerLog,
		(*finder).readPrefixed,
		(*finder).readDumpIO,
		(*finder).readFences,
		(*finder).readHTML,
		(*finder).readBruno,
		(*finder).readHTTPFile,
		(*finder).readTrace,
		(*finder).readHeaderPane,
		(*finder).readTable,
		(*finder).readFieldLines,
	}
	records = []recordReader{
		(*finder).readTranscript,
		(*finder).readCurl,
		(*finder).readHTTPie,
		(*finder).readFetch,
		(*finder).readPowerShell,
		(*finder).readArrows,
		(*finder).readRawHTTP,
		(*finder).readAccessLine,
		(*finder).readRails,
		(*finder).readSpring,
	}
}

// findInWhole leaves alone a text that is one message, with nothing around it.
func (f *finder) findInWhole(text string) {
	if converted, isUTF16, err := charset.FromUTF16(text); isUTF16 && err == nil {
		text = converted
	}
	text = strings.TrimPrefix(text, charset.BOM)
	start := trimLeft(text)

	// One value, or a broken one, is a payload unless it holds requests.
	if hasAnyPrefix(start, "{", "[{", "[\n", "[\r") {
		value, rest, isJSON, err := message.CutValue(start)
		if err != nil && !startsRecords(start) {
			return
		}
		if err == nil && isBlank(strings.TrimLeft(rest, ";,")) {
			f.findInDocument(value, text, isJSON)
			return
		}
	}
	if !f.readDocument(text) && !isPlain(text) {
		f.scanLines(text)
	}
}

// startsRecords reports whether a broken first line is followed by a whole one, as where a
// log was cut at its start.
func startsRecords(text string) bool {
	next := afterLine(text)
	_, err := message.ParseJSON(firstLine(next))
	return strings.HasPrefix(next, "{") && err == nil
}

// findInDocument searches a value that is the whole capture.
func (f *finder) findInDocument(value message.Value, text string, isJSON bool) {
	if isJSON && f.readDockerLog(text) {
		return
	}
	line := f.line
	defer func() { f.line = line }()
	f.line = 0
	before := f.found + f.asides
	f.within(nameOfTool(value, notationOf(isJSON)), func() { f.walkWhole(value) })
	if f.found+f.asides > before {
		f.emit(Item{Role: Aside, text: text})
		return
	}
	if d, isMerged := mergedPayload(value); isMerged {
		f.emitDraft("JSON line", d)
	}
}

func notationOf(isJSON bool) string {
	if isJSON {
		return "JSON"
	}
	return "dump"
}

// isPlain reports whether package message reads all of a text as one message.
func isPlain(text string) bool {
	m, err := message.Read(text, message.Options{})
	switch {
	case err != nil || strings.Contains(m.Form, " in "):
		return false
	case m.Method != "" || m.Status != "":
		return !isCompressed(m) && !holdsSeveral(text)
	case m.FieldsErr != nil:
		return m.Headers != nil && !holdsSeveral(text) && !hasLabelledBody(text)
	case strings.HasSuffix(m.Form, "lines") || m.Headers != nil:
		return !hasLabelledBody(text) && !isFormEachLine(text) && !logStart().MatchString(head(text))
	}
	return m.Lost == "" || !holdsRequest(message.ObjectOf(m.Fields))
}

// logStart is a time or a level, with which no field's name starts.
var logStart = lazy.Regexp(`^\s*(?:\[?\d+[-/:]\d\d|[A-Z](?:, \[|/\w)|[A-Z][a-z]{2} [ \d]?\d,? ` +
	`|\[?(?:INFO|DEBUG|TRACE|WARN)\b` +
	`|(?:\x1b\[\d+m)?(?:error|warn|info|http|verbose|debug)(?:\x1b\[\d+m)?: [^{\n]+ \{")`)

// scan searches any text.
func (f *finder) scan(text string) {
	if !f.readDocument(text) {
		f.scanLines(text)
	}
}

// scanOrTake takes a text for one message, if it holds no other.
func (f *finder) scanOrTake(text string) {
	before := f.found
	f.findInWhole(text)
	if f.found == before && !isBlank(text) {
		f.emitText("", roleOfText(text), text)
	}
}

func roleOfText(text string) Role {
	text = trimLeft(text)
	_, _, isCurl := message.CutCurl(head(text))
	switch {
	case strings.HasPrefix(text, "HTTP/"):
		return Response
	case isCurl || requestLine().MatchString(head(firstLine(text))):
		return Request
	}
	return Payload
}

func (f *finder) readDocument(text string) bool {
	for _, read := range documents {
		if read(f, text) {
			return true
		}
	}
	return false
}

func (f *finder) scanLines(text string) {
	g := newGatherer(f, text)
	for text != "" && !f.stopped {
		rest := g.read(text)
		if !f.moved {
			f.line += strings.Count(upTo(text, rest), "\n")
		}
		text = rest
	}
	g.flush()
}

// readRecord returns what follows the record that starts a text, if one does.
func (f *finder) readRecord(text string) (rest string, found bool) {
	for _, read := range records {
		if rest, found := read(f, text); found {
			return rest, true
		}
	}
	return text, false
}
