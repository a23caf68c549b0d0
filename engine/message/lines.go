package message

import (
	"strings"
	"unicode"
)

// cutPair splits a "name: value" or "name=value" line at its first separator.
func cutPair(line string) (name, separator, value string, ok bool) {
	i := strings.IndexAny(line, ":=")
	if i < 0 {
		return "", "", "", false
	}
	name = trim(line[:i])
	foreign := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-[]", r)
	}
	return name, line[i : i+1], line[i+1:], name != "" && !strings.ContainsFunc(name, foreign) && strings.Count(name, "[") == strings.Count(name, "]")
}

// looksLikeLines goes by the first two lines, so that a fault further down is
// reported as one. A single line must not be the label of a payload.
func looksLikeLines(text string) bool {
	first, rest := cutLine(text)
	_, _, value, ok := cutPair(first)
	if rest = trimLeft(rest); rest == "" {
		return ok && !strings.ContainsAny(value, "{<=")
	}
	_, _, _, next := cutPair(firstLine(rest))
	return ok && next && !urlStart().MatchString(head(rest))
}

func (r *reader) readLines(text string) ([]Field, error) {
	var fields []Field
	var style string
	for rest := text; rest != ""; {
		line, next := cutLine(rest)
		if trim(line) != "" {
			name, separator, value, ok := cutPair(line)
			if style == "" {
				style = separator
			}
			if !ok || separator != style {
				return nil, expected(text, len(text)-len(rest), "a name and a value, as on the first line")
			}
			spaced := separator == ":" || strings.HasSuffix(line[:len(line)-len(value)-1], " ")
			fields = append(fields, Field{name, Value{Text: r.lineValue(value, spaced)}})
		}
		rest = next
	}
	r.Form = map[string]string{":": "name: value lines", "=": "name=value lines"}[style]
	r.note("Each value was read as text, as it stands: lines show no types and are not URL-decoded.")
	return fields, nil
}

func (r *reader) lineValue(value string, spaced bool) string {
	if spaced {
		rest := trimLeft(value)
		if len([]rune(value[:len(value)-len(rest)])) > 1 {
			r.note("The spaces that line up the values were not taken as part of them.")
		}
		value = rest
	}
	if value != trim(value) {
		r.note("A value starts or ends with white space, which was kept.")
	}
	if len(value) > 1 && (value[0] == '"' || value[0] == '\'') {
		r.note("Quotes around a value were kept as part of it. Remove them if they are not.")
	}
	return value
}
