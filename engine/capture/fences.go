package capture

import (
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var fenceStart = lazy.Regexp("(?m)(?:^|[ :])[ \t]*(```+|~~~+)(?:[\\w+-]*[ \t]*\r?\n)?")

// readFences reads each code fence of a chat message, and the text between them. Headers in
// one fence go with a body in the next.
func (f *finder) readFences(text string) bool {
	if !startsWithProse(text) || !fenceStart().MatchString(head(text)) {
		return false
	}
	g := newGatherer(f, text)
	for !f.stopped {
		found := fenceStart().FindStringSubmatchIndex(text)
		if found == nil {
			break
		}
		g.readProse(text[:found[0]])
		marks := text[found[2]:found[3]]
		code, rest, _ := strings.Cut(text[found[1]:], marks)
		f.within("code fence", func() { g.readFence(withoutLastLineEnd(code)) })
		if !f.moved {
			f.line += strings.Count(upTo(text, rest), "\n")
		}
		text = rest
	}
	g.readProse(text)
	f.within("code fence", g.flush)
	return true
}

// startsWithProse is false for a message whose own body has a fence in it.
func startsWithProse(text string) bool {
	start := trimLeft(text)
	return !hasAnyPrefix(start, "{", "<") && roleOfText(start) == Payload && strings.ContainsAny(head(start), "`~")
}

// withoutLastLineEnd takes off what belongs to the closing marks.
func withoutLastLineEnd(code string) string {
	code = strings.TrimRight(code, " \t")
	code = strings.TrimSuffix(code, "\n")
	return strings.TrimSuffix(code, "\r")
}

func (g *gatherer) readProse(text string) {
	for text != "" && !g.stopped {
		text = g.read(text)
	}
}

func (g *gatherer) readFence(code string) {
	var headers draft
	if isBlank(headers.takeHeaderLines(code)) && isKnownAsHeaders(headers.Headers) && !hasLabelledBody(code) {
		g.flush()
		g.parts().Headers = headers.Headers
		return
	}
	if g.awaitsBody() || startsWithHeaders(code) {
		g.readProse(code)
		return
	}

	g.flush()
	wasMoved := g.moved
	g.moved = true
	g.scanOrTake(code)
	g.moved = wasMoved
}

func startsWithHeaders(code string) bool {
	value, _, _, err := message.CutValue(trimLeft(code))
	return err == nil && looksLikeHeaders(value)
}
