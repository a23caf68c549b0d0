package capture

import (
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// readLabelled reads the value after a label such as "Raw body:", and returns what follows it.
// Before the label stands some of its line.
func (g *gatherer) readLabelled(name, before, text string) string {
	// A form may start with a field of such a name.
	word, _ := cutWord(text)
	label := plainName(name)
	isBody := label == "raw" || strings.HasSuffix(label, "body") || strings.HasSuffix(label, "payload")
	startsForm := strings.Contains(word, "&") && !strings.Contains(word[:strings.IndexByte(word, '&')], "=")
	if startsForm && !hasAnyPrefix(word, "{", "<", "[") {
		form, rest := cutForm(name + "=" + firstLine(text))
		g.takePayload(form)
		return text[len(firstLine(text))-len(rest):]
	}

	switch {
	case isBody && strings.Contains(strings.ToLower(before[max(0, len(before)-len("response ")):]), "response"):
		g.flush()
		return text
	case isBody:
		if g.held != nil && g.held.hasRawBody() {
			g.flush()
		}
		return g.readBody(text)
	case label == "headers":
		return g.readHeaders(text)
	}
	value, rest := cutPlainValue(text)
	g.takeLabelled(name, before, value)
	return rest
}

// cutPlainValue takes a word or a quoted string, or more where each word ends with a comma.
func cutPlainValue(text string) (value, rest string) {
	if hasAnyPrefix(text, `"`, "'") {
		if quoted, rest, _, err := message.CutValue(text); err == nil {
			return quoted.Text, rest
		}
	}
	line := firstLine(head(text))
	end := 0
	for {
		word, _, _ := strings.Cut(line[end:], " ")
		end += len(word)
		goesOn := strings.HasSuffix(word, ",") || strings.HasSuffix(word, ";")
		if !goesOn || !morePart().MatchString(line[end:]) {
			return strings.TrimRight(line[:end], ",;"), text[end:]
		}
		end++
	}
}

// morePart is the next part of a header's value, and not the next label.
var morePart = lazy.Regexp(`^ (?:v\d|h1|charset|keyVersion|signature)=`)

// computedWord marks a signature as the program's own, and not the message's.
var computedWord = lazy.Regexp(`(?i)(?:expected|computed|calculated|generated|local|our|my)[ _]?$`)

func (g *gatherer) takeLabelled(name, before, value string) {
	const shortestSignature = 16
	isHeader := strings.Contains(name, "-")
	isTime := !isHeader && strings.HasPrefix(strings.ToLower(name), "t")
	switch {
	case value == "" || computedWord().MatchString(before[max(0, len(before)-len("calculated ")):]):
	case isHeader:
		if g.held != nil && g.held.header(name) != "" {
			g.flush()
		}
		g.parts().addHeader(name, value)
	case isTime && strings.Trim(value, "0123456789") == "":
		if g.held != nil && g.held.timestamp != "" && g.held.signature != "" {
			g.flush()
		}
		g.parts().timestamp = value
	case !isTime && len(value) >= shortestSignature:
		if g.held != nil && g.held.signature != "" {
			g.flush()
		}
		g.parts().signature = value
	}
}

func (g *gatherer) readHeaders(text string) string {
	start := trimLeft(text)
	if !message.StartsContainer(start) {
		return text
	}
	value, rest, _, err := g.cutValue(start)
	var found draft
	if err != nil || !found.takeHeaders(value) {
		return text
	}
	if g.held != nil && g.held.Headers != nil {
		g.flush()
	}
	g.parts().Headers = found.Headers
	return rest
}

// readBody reads a body that is known to start here, or on the next line.
func (g *gatherer) readBody(text string) string {
	start := trimLeft(text)
	if strings.HasPrefix(start, "<") && !hasAnyPrefix(start, "<Buffer", "<QueryDict") {
		document, rest := g.cutXML(start)
		g.parts().setBody(document)
		return rest
	}
	isDumped := hasAnyPrefix(start, `"`, "'", "`", "b'", `b"`, "string(", "<Buffer")
	if !isDumped && !message.StartsContainer(start) {
		form, rest := cutForm(start)
		if !strings.Contains(form, "=") {
			return text // it is a word such as "empty"
		}
		g.parts().setBody(form)
		return rest
	}

	value, rest, isJSON, err := g.cutValue(start)
	switch {
	case err != nil:
		broken := cutBlock(start)
		g.parts().setBody(broken)
		return start[len(broken):]
	case value.Kind == message.String:
		g.parts().setBody(value.Text)
	case g.held == nil && holdsRequest(value):
		return start // as where the label is of a whole event
	case isJSON:
		return g.takeJSONBody(start, rest)
	case !g.parts().hasRawBody():
		g.held.setParsed(value)
	}
	return rest
}

var labelledBody = lazy.Regexp(`(?im)^(?:raw[ _-]?|request[ _-]?)?(?:body|payload) ?[:=] ?(?:['"{<]|[\w.%-]+=[^&\n]*&)`)

// hasLabelledBody tells a few labelled parts from fields on lines, among which one may be
// called body.
func hasLabelledBody(text string) bool {
	const mostLines = 8
	at := labelledBody().FindStringIndex(head(text))
	return at != nil && strings.Count(text[:at[0]], "\n") < mostLines && !strings.Contains(text[:at[0]], "\n\n")
}

// isFormEachLine tells a list of forms from name=value lines, by the first two.
func isFormEachLine(text string) bool {
	first, rest := cutLine(trimLeft(text))
	name, _, _ := strings.Cut(first, "=")
	return morePairs().MatchString(first) && strings.HasPrefix(trimLeft(rest), name+"=")
}
