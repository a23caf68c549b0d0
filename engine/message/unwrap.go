package message

import (
	"strings"

	"sigscope/internal/lazy"
)

// maxWrappers bounds a payload in a string in a log line in a fence, and so on.
const maxWrappers = 6

// wrapped is text that was found inside something else.
type wrapped struct {
	text    string
	wrapper string // such as "a log line"
	around  string // the rest of the paste, where that could hold another message
}

// otherDump starts a dump. If that is broken, a payload in it is still just one of its values.
var otherDump = lazy.Regexp(`^(?:[\w.]+\((?:\[\(|\w+=)|map\[)`)

// unwrapAs returns what text holds, if f is a wrapper and text is one of its kind.
func (r *reader) unwrapAs(f *inputForm, text string) (wrapped, bool) {
	if f.unwrap == nil || r.wrappers >= maxWrappers || otherDump().MatchString(head(text)) {
		return wrapped{}, false
	}
	return f.unwrap(r, text)
}

// readWrapped reads what a wrapper held, which may be in any form.
func (r *reader) readWrapped(inside wrapped) (*Message, error) {
	r.wrappers++
	r.notes.add("The payload was taken out of " + inside.wrapper + ", and the text around it was ignored.")
	r.checkIgnored(inside.around)
	m, err := r.guess(inside.text)
	if err != nil {
		return nil, err
	}
	m.Form += " in " + inside.wrapper
	return m, nil
}

// checkIgnored doubts text that was passed over, if it holds a message or is too long to search.
func (r *reader) checkIgnored(text string) {
	text = trim(text)
	if text == "" {
		return
	}
	if len(text) > maxLogSearch || embedded().MatchString(text) || curlWithin().MatchString(text) {
		r.doubtOtherPayload()
	}
}

func (r *reader) doubtOtherPayload() {
	r.notes.add("The paste holds more than one payload or command, and only one was read.")
	r.doubts.add(Doubt{Unread: true, Reason: "the paste holds another payload or command beside the one that was read"})
}

var fenceStart = lazy.Regexp("(?m)^[ \t]*(```+|~~~+)[\\w+-]*[ \t]*\r?\n")

// unwrapFence finds the first code fence of Markdown.
func (*reader) unwrapFence(text string) (wrapped, bool) {
	found := fenceStart().FindStringSubmatchIndex(head(text))
	if found == nil {
		return wrapped{}, false
	}
	marks := text[found[2]:found[3]]
	inside, after, _ := strings.Cut(text[found[1]:], marks)

	// The indent of the closing marks and the line end before them belong to the fence.
	inside = strings.TrimRight(inside, " \t")
	inside = strings.TrimSuffix(inside, "\n")
	inside = strings.TrimSuffix(inside, "\r")
	return wrapped{text: inside, wrapper: "a code fence", around: text[:found[0]] + after}, true
}

// unwrapString finds a message that was printed as one string.
func (*reader) unwrapString(text string) (wrapped, bool) {
	inside, ok := messageInQuotes(trim(text))
	return wrapped{text: inside, wrapper: "a string"}, ok
}

func messageInQuotes(text string) (string, bool) {
	if isEscapedJSON(text) {
		text = `"` + text + `"`
	}
	if value, err := ParseJSON(text); err == nil && value.Kind == String {
		isQuotedAgain := strings.HasPrefix(value.Text, `"`)
		return value.Text, isQuotedAgain || looksLikeMessage(value.Text)
	}

	// Python prints a body as b'…'.
	text, isBytes := strings.CutPrefix(text, "b")
	l := literal{src: text, bytes: isBytes}
	if !l.atQuote() {
		return "", false
	}
	inside, err := l.quoted(inCode)
	if err != nil || !l.atEnd() {
		return "", false
	}
	return inside, looksLikeMessage(inside)
}

// isEscapedJSON reports whether text was copied from between the quotes of a string.
func isEscapedJSON(text string) bool { return strings.HasPrefix(text, `{\"`) }

const titledPaste = "a titled paste"

// unwrapTitle finds a message below a line that holds none.
func (*reader) unwrapTitle(text string) (wrapped, bool) {
	title, rest := cutTitle(text)
	if rest == "" || holdsPayload(title) || !looksLikeMessage(rest) {
		return wrapped{}, false
	}
	return wrapped{text: rest, wrapper: titledPaste, around: title}, true
}

// unwrapTitledLines finds name=value lines below a title such as "Params:".
func (*reader) unwrapTitledLines(text string) (wrapped, bool) {
	title, rest := cutTitle(text)
	if !strings.HasSuffix(trim(title), ":") || !looksLikeLines(trim(text)) {
		return wrapped{}, false
	}
	first, _ := cutPair(firstLine(rest))
	return wrapped{text: rest, wrapper: titledPaste}, first.separator == '='
}

func cutTitle(text string) (title, rest string) {
	title, rest = cutLine(text)
	return title, trimLeft(rest)
}

var bracketedTitle = lazy.Regexp(`^\[[\pL\pN][^\[\]{}"'=,\r\n]*\][ \t]*[\r\n]+\s*\S`)

// hasBracketedTitle tells a title such as "[request]", on a line of its own, from a list.
func hasBracketedTitle(text string) bool {
	return strings.HasPrefix(text, "[") && bracketedTitle().MatchString(head(text))
}
