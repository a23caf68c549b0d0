package capture

import (
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

var (
	httpFileStart = lazy.Regexp(`^(?:(?:#|//|@\w).*\n|\s*\n)*(?:` + methodPattern + `) +\S+`)
	fileVariable  = lazy.Regexp(`^@([\w.-]+) ?= ?(.*)`)
	separator     = lazy.Regexp(`(?m)^###.*\n?`)

	// afterBody is a script or a file for the response, in JetBrains's editors.
	afterBody = lazy.Regexp(`(?m)^(?:> |>> |<> )`)
)

// readHTTPFile reads the .http file of an editor, whose requests are set apart by ###.
func (f *finder) readHTTPFile(text string) bool {
	startsWithComment := hasAnyPrefix(trimLeft(text), "#", "//", "@")
	hasSections := isMethod(firstWord(text)) && strings.Contains(text, "\n###")
	mayBeOne := startsWithComment || hasSections
	if !mayBeOne || !httpFileStart().MatchString(head(text)) {
		return false
	}
	known := variables{}
	for _, section := range separator().Split(text, -1) {
		if d := readSection(section, known); d != nil {
			known.fillIn(d)
			f.emitDraft(".http file", d)
		}
	}
	return true
}

// readSection returns the request of one section, if it has one, and adds to the variables.
func readSection(text string, known variables) *draft {
	var line string
	for line == "" || hasAnyPrefix(line, "#", "//", "@") {
		if text == "" {
			return nil
		}
		line, text = cutLine(text)
		line = strings.TrimSpace(line)
		if found := fileVariable().FindStringSubmatch(line); found != nil {
			known[found[1]] = found[2]
		}
	}

	d := &draft{}
	d.Method = "GET"
	if method, rest, _ := strings.Cut(line, " "); isMethod(method) {
		d.Method = method
		line = rest
	}
	d.URL, _, _ = strings.Cut(strings.TrimSpace(line), " HTTP/")
	for hasAnyPrefix(strings.TrimLeft(text, " \t"), "?", "&") { // a long query goes on over lines
		line, text = cutLine(text)
		d.URL += strings.TrimSpace(line)
	}

	body := d.takeHeaderLines(text)
	if end := afterBody().FindStringIndex(body); end != nil {
		body = body[:end[0]]
	}
	body = strings.TrimSpace(body)
	if hasAnyPrefix(body, "< ", "<@") {
		return failed(text, hint.New("the body is read from a file, which the request does not show", "paste it there"))
	}
	d.setBody(body)
	return d
}
