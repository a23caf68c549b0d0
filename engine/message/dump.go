package message

import (
	"strconv"
	"strings"

	"sigscope/internal/lazy"
)

// This file has the parts of a literal that only a dump has: PHP's var_dump and
// print_r, and the toString of a Java map. None of them escapes anything.

var dumpName = lazy.Regexp(`^\[(?:` +
	`"([^\r\n]*?)"(?::[^\]]*)?\]=>\s*` + // var_dump's ["name"]=>, or ["name":protected]=>
	`|(\d+)\]=>\s*` + // var_dump's [0]=>
	`|([^\r\n]*?)\] =>(?: |\b|(?m:$)|\B)` + // print_r's [name] =>, with one space at most
	`)`)

// dumpLabel reads the bracketed name of an entry in one of PHP's dumps.
func (l *literal) dumpLabel(outer notation) (label, bool) {
	if !l.at("[") || !l.language.mayBePHP() {
		return label{}, false
	}
	found := dumpName().FindStringSubmatch(firstLine(head(l.rest())))
	if found == nil {
		return label{}, false
	}

	l.i += len(found[0])
	if outer != inPrintR { // there, further blanks belong to the value
		l.skip()
	}
	name := found[1] + found[2] + found[3] // only one of them has matched
	return label{name: name, notation: outer, bracketed: true}, true
}

var (
	dumpedStringStart = lazy.Regexp(`^string\((\d+)\) "`)
	typedScalar       = lazy.Regexp(`^(?:int|float|double|bool)\(([\w.+-]+)\)`)
)

func (l *literal) atDumpedString() bool {
	return l.at("string(") && dumpedStringStart().MatchString(head(l.rest()))
}

// dumpedString reads a string of var_dump, which gives its length in bytes.
func (l *literal) dumpedString() (Value, error) {
	found := dumpedStringStart().FindStringSubmatch(head(l.rest()))
	start := l.i + len(found[0])
	size, err := strconv.Atoi(found[1])
	if err != nil || size > len(l.src) || byteAt(l.src, start+size) != '"' {
		return Value{}, syntaxError(l.src, l.i, "the string does not have the length that var_dump gives for it")
	}
	end := start + size
	l.i = end + len(`"`)
	return textValue(l.src[start:end]), nil
}

// dumpedScalar reads a number or a truth value of var_dump, and returns it without its type.
func (l *literal) dumpedScalar() (string, bool) {
	if !hasAnyPrefix(l.rest(), "int(", "float(", "double(", "bool(") {
		return "", false
	}
	found := typedScalar().FindStringSubmatch(head(l.rest()))
	if found == nil {
		return "", false
	}
	l.i += len(found[0])
	return found[1], true
}

// printRValue reads up to the line that starts the next entry or ends the array.
func (l *literal) printRValue() Value {
	start := l.i
	for {
		line, rest := cutLine(l.rest())
		if rest == "" || endsPrintRValue(firstLine(rest)) {
			l.i += len(line)
			return textValue(l.src[start:l.i])
		}
		l.i = len(l.src) - len(rest)
	}
}

func endsPrintRValue(line string) bool {
	line = trim(line)
	if line == ")" {
		return true
	}
	return strings.HasPrefix(line, "[") && dumpName().MatchString(head(line))
}

// mapLabel labels an entry of a Java map, whose value starts right after the equals sign.
func (l *literal) mapLabel(name string) label {
	l.language = javaMapLiteral
	l.notes.add(`A Java map shows no types, so each value but null was read as text, up to the next ", name=".`)
	return label{name: name, notation: inMap}
}

// mapValue reads a bare value of a Java map, or an item of a list in one.
func (l *literal) mapValue() Value {
	isItem := l.src[l.i-1] != '='
	text := l.rest()
	text = text[:mapValueLength(text, isItem, l.inJavaObject)]
	l.i += len(text)
	if text == "null" {
		return nullValue()
	}
	if l.inJavaObject && len(text) > 1 && text[0] == '\'' && strings.HasSuffix(text, "'") {
		l.notes.add("The single quotes that toString put around a value were taken off.")
		text = text[1 : len(text)-1]
	}
	return textValue(text)
}

var nextMapEntry = lazy.Regexp(`^,\s+[\pL_$][\pL\pN_$.-]*=`)

// mapValueLength counts up to the next entry, or to a bracket that closes the
// container. An item of a list ends at any comma.
func mapValueLength(s string, isItem, roundBracketsCount bool) int {
	depth := 0
	for i := range len(s) {
		if !roundBracketsCount && isOneOf(s[i], "()") {
			continue
		}
		switch s[i] {
		case '{', '[', '(':
			depth++
		case '}', ']', ')':
			if depth == 0 {
				return i
			}
			depth--
		case ',':
			if depth > 0 {
				continue
			}
			if isItem || nextMapEntry().MatchString(head(s[i:])) {
				return i
			}
		}
	}
	return len(s)
}
