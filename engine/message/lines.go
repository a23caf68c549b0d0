package message

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A pair is a "name: value" or "name=value" line.
type pair struct {
	name      string
	separator byte
	value     string
	spaced    bool // blanks before the value are layout, as in "a: 1" and "a = 1"
}

// cutPair splits a line at its first separator, and reports whether a name is before it.
func cutPair(line string) (pair, bool) {
	i := strings.IndexAny(line, ":=")
	if i < 0 {
		return pair{}, false
	}
	p := pair{
		name:      trim(line[:i]),
		separator: line[i],
		value:     line[i+1:],
		spaced:    line[i] == ':' || strings.HasSuffix(line[:i], " "),
	}
	return p, isFieldName(p.name)
}

func isFieldName(name string) bool {
	isForeign := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-[]", r)
	}
	if name == "" || strings.ContainsFunc(name, isForeign) {
		return false
	}
	return strings.Count(name, "[") == strings.Count(name, "]")
}

// looksLikeLines goes by the first two lines, so that a fault further down is
// reported as one. A single line must not be the label of a payload.
func looksLikeLines(text string) bool {
	line, rest := cutLine(text)
	first, ok := cutPair(line)
	if !ok || hasLogPrefix(text) {
		return false
	}
	rest = trimLeft(rest)
	if rest == "" {
		return !strings.ContainsAny(first.value, "{<=")
	}
	_, ok = cutPair(firstLine(rest))
	return ok && !looksLikeURL(rest)
}

func (r *reader) parseLines(raw rawPayload) (payload, error) {
	return r.parseDecoded(raw, "lines", (*reader).parseLinesText)
}

func (r *reader) parseLinesText(text string) (payload, error) {
	var fields []Field
	var separator byte // of the first line
	for rest := text; rest != ""; {
		at := len(text) - len(rest)
		line, next := cutLine(rest)
		rest = next
		if allBlank(line) {
			continue
		}

		p, ok := cutPair(line)
		if fields == nil {
			separator = p.separator
		}
		if !ok || p.separator != separator {
			return payload{form: "lines"}, expected(text, at, "a name and a value, as on the first line")
		}
		fields = append(fields, textField(p.name, r.lineValue(p)))
	}
	r.notes.add("Each value was read as text, as it stands: lines show no types and are not URL-decoded.")
	return payload{form: linesForm(separator), fields: fields}, nil
}

func linesForm(separator byte) string {
	switch separator {
	case ':':
		return "name: value lines"
	case '=':
		return "name=value lines"
	}
	return "" // every line is blank
}

// lineValue returns the value without its layout, and notes what is doubtful in it.
func (r *reader) lineValue(p pair) string {
	value := p.value
	if p.spaced {
		blanks, rest := cutBlanks(value)
		if utf8.RuneCountInString(blanks) > 1 {
			r.notes.add("The spaces that line up the values were not taken as part of them.")
		}
		value = rest
	}

	if value != trim(value) {
		r.notes.add("A value starts or ends with white space, which was kept.")
	}
	if len(value) > 1 && isOneOf(value[0], `"'`) {
		r.notes.add("Quotes around a value were kept as part of it. Remove them if they are not.")
	}
	return value
}
