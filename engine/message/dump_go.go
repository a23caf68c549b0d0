package message

import (
	"strings"

	"sigscope/internal/lazy"
)

// goMap reads what fmt prints for a map: map[a:1 b:two words]. It quotes nothing, but it sorts
// the names, which tells most of them from a word with a colon in a value.
func (l *literal) goMap(depth int, _ string) (Value, error) {
	l.i += len("map[")
	l.language = goMapDump
	l.notes.add(`Go's map shows no types, so each value but <nil> was read as text, up to the next " name:".`)

	var fields []Field
	for !l.eat("]") {
		l.eat(" ")
		label := goMapName().FindString(head(l.rest()))
		if label == "" {
			return Value{}, expected(l.src, l.i, "a name with its value, or ]")
		}
		l.i += len(label)
		name := strings.TrimSuffix(label, ":")
		value, err := l.goMapValue(depth, name)
		if err != nil {
			return Value{}, err
		}
		fields = append(fields, Field{Name: name, Value: value})
	}
	return ObjectOf(withoutBrackets(fields)), nil
}

var goMapName = lazy.Regexp(`^[\pL\pN_.-]+:`)

func (l *literal) goMapValue(depth int, name string) (Value, error) {
	if t := l.foreignOpening(); t != nil && l.at("map[") {
		return l.foreign(t, depth+1)
	}
	text := l.rest()
	text = text[:goValueLength(text, name)]
	l.i += len(text)
	if text == "<nil>" {
		return nullValue(), nil
	}
	return textValue(text), nil
}

// goValueLength counts up to the map's end, or to a name that sorts after this one.
func goValueLength(s, name string) int {
	depth := 0
	for i := range len(s) {
		switch {
		case s[i] == '[':
			depth++
		case s[i] == ']' && depth == 0:
			return i
		case s[i] == ']':
			depth--
		case s[i] == ' ' && depth == 0 && startsGoEntry(s[i+1:], name):
			return i
		}
	}
	return len(s)
}

func startsGoEntry(s, after string) bool {
	s = truncate(s, maxOpening)
	label := goMapName().FindString(s)
	value := s[len(label):]
	if label == "" || strings.TrimSuffix(label, ":") <= after || strings.HasPrefix(value, "//") {
		return false
	}
	// After "order: " in a sentence comes no further name.
	next, isEmpty := strings.CutPrefix(value, " ")
	return !isEmpty || goMapName().MatchString(next)
}

// withoutBrackets reads url.Values and http.Header, in which every value is a list of one.
func withoutBrackets(fields []Field) []Field {
	bare := make([]Field, len(fields))
	for i, f := range fields {
		if f.Kind != String || !strings.HasPrefix(f.Text, "[") || !strings.HasSuffix(f.Text, "]") {
			return fields
		}
		bare[i] = textField(f.Name, f.Text[1:len(f.Text)-1])
	}
	return bare
}

// goSlice reads the strings of []string{"a", "b"}, after its opening brace.
func (l *literal) goSlice() (Value, error) {
	var items []Field
	for !l.eat("}") {
		if !l.atQuote() {
			return Value{}, expected(l.src, l.i, "a string or }")
		}
		text, err := l.quoted(inCode)
		if err != nil {
			return Value{}, err
		}
		items = append(items, textField("", text))
		l.eat(", ")
	}
	return Container(List, items), nil
}
