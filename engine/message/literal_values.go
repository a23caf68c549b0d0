package message

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

var (
	dumpedString = lazy.Regexp(`^string\((\d+)\) "`)
	dumpedScalar = lazy.Regexp(`^(?:int|float|double|bool)\(([\w.+-]+)\)`)
)

// scalar reads a quoted string, a number, a keyword or a value of var_dump.
func (l *literal) scalar(n notation) (Value, error) {
	if byteAt(l.src, l.i) == 'u' && strings.IndexByte(`'"`, byteAt(l.src, l.i+1)) >= 0 {
		l.i++ // Python 2's u'…'
	}
	if l.atQuote() {
		return l.joinedStrings(n)
	}
	start := l.i
	if n == inArrows {
		if found := dumpedString().FindStringSubmatch(head(l.rest())); found != nil {
			return l.counted(found)
		}
	}
	if l.eat(":") && isWordByte(byteAt(l.src, l.i)) {
		return Value{String, l.word()}, nil // a Ruby symbol
	}
	l.i = start
	word := l.word()
	if byteAt(l.src, l.i) == '(' {
		if found := dumpedScalar().FindStringSubmatch(head(l.src[start:])); found != nil {
			word, l.i = found[1], start+len(found[0])
		}
	}
	switch lower := strings.ToLower(word); {
	case lower == "true", lower == "false":
		return Value{Bool, lower}, nil
	case lower == "null", word == "None", word == "nil":
		return Value{Null, "null"}, nil
	case word == "undefined":
		l.notes.note("undefined was read as null.")
		return Value{Null, "null"}, nil
	case IsNumber(word):
		return Value{Number, word}, nil
	case word == "" || l.i == len(l.src):
		return Value{}, expected(l.src, l.i, "a value")
	}
	return Value{}, l.unknowable(start)
}

func (l *literal) unknowable(at int) error {
	return hint.Add(syntaxError(l.src, at, "this is not a plain value, and only the program knows what it stands for"),
		"replace it with the value that was sent: a quoted string or a decimal number")
}

// counted reads a string of var_dump, which gives its length and escapes nothing.
func (l *literal) counted(found []string) (Value, error) {
	start := l.i + len(found[0])
	size, err := strconv.Atoi(found[1])
	if err != nil || size > len(l.src) || byteAt(l.src, start+size) != '"' {
		return Value{}, syntaxError(l.src, l.i, "the string does not have the length that var_dump gives for it")
	}
	l.i = start + size + 1
	return Value{String, l.src[start : start+size]}, nil
}

// joinedStrings reads 'a' + 'b', which is how Node prints a string of several lines.
func (l *literal) joinedStrings(n notation) (Value, error) {
	var text strings.Builder
	for {
		part, err := l.quoted(n == inArrows)
		if err != nil {
			return Value{}, err
		}
		text.WriteString(part)
		end := l.i
		if l.skip(); !l.eat("+") && !l.eat(".") {
			l.i = end
			return Value{String, text.String()}, nil
		}
		if l.skip(); !l.atQuote() {
			return Value{}, l.unknowable(l.i)
		}
	}
}

func (l *literal) atQuote() bool {
	r, _ := utf8.DecodeRuneInString(l.rest())
	return strings.ContainsRune("\"'`“”‘’", r)
}

// quoted reads a string. With arrows it follows PHP and Ruby, where single quotes
// know only \' and \\, and \xNN is a byte.
func (l *literal) quoted(arrows bool) (string, error) {
	open, size := utf8.DecodeRuneInString(l.rest())
	closers := string(open)
	if size > 1 {
		l.notes.note("Curly quotes around names and values were read as straight ones.")
		if closers = "”“"; open == '‘' || open == '’' {
			closers = "’"
		}
	}
	var out []byte
	for l.i += size; l.i < len(l.src); {
		rest := l.rest()
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case strings.ContainsRune(closers, r):
			l.i += size
			return string(out), nil
		case (r == '\n' || r == '\r') && open != '`' && !arrows:
			return "", syntaxError(l.src, l.i, unclosedString)
		case open == '`' && strings.HasPrefix(rest, "${"),
			open == '"' && arrows && (strings.HasPrefix(rest, "#{") || r == '$' && startsName(byteAt(rest, 1))):
			return "", l.unknowable(l.i)
		case r != '\\':
			out = append(out, rest[:size]...)
		case arrows && open == '\'' && strings.IndexByte(`'\`, byteAt(rest, 1)) < 0:
			if out = append(out, '\\'); l.braced {
				return "", syntaxError(l.src, l.i, "languages disagree on what this escape means")
			}
		default:
			if out, size = appendEscape(out, rest, arrows || l.bytes); size == 0 {
				return "", syntaxError(l.src, l.i, "this escape is broken, or languages disagree on what it means")
			}
		}
		l.i += size
	}
	return "", expected(l.src, l.i, "a closing quote")
}

func startsName(c byte) bool { return isWordByte(c) && !isDigit(c) }

var bracedEscape = lazy.Regexp(`^\\u\{([[:xdigit:]]{1,6})\}`)

// appendEscape decodes the escape at the start of s. The size is 0 if it is unknown.
func appendEscape(out []byte, s string, bytes bool) (_ []byte, size int) {
	if r, size := jsonEscape(s); size > 0 {
		return utf8.AppendRune(out, r), size
	}
	if c := byteAt(s, 1); strings.IndexByte("'`$#", c) >= 0 {
		return append(out, c), 2
	}
	if r, ok := hexEscape(s, `\x`, 2); ok {
		if bytes {
			return append(out, byte(r)), 4
		}
		return utf8.AppendRune(out, r), 4
	}
	if r, ok := hexEscape(s, `\U`, 8); ok && utf8.ValidRune(r) {
		return utf8.AppendRune(out, r), 10
	}
	if found := bracedEscape().FindStringSubmatch(s[:min(len(s), 10)]); found != nil {
		if r, _ := hexEscape(found[1], "", len(found[1])); utf8.ValidRune(r) {
			return utf8.AppendRune(out, r), len(found[0])
		}
	}
	return out, 0
}

// printRValue reads up to the line that starts the next entry or ends the array.
func (l *literal) printRValue() Value {
	start := l.i
	for {
		line, rest := cutLine(l.rest())
		end := l.i + len(line)
		l.i = len(l.src) - len(rest)
		next := trim(firstLine(rest))
		if rest == "" || next == ")" || strings.HasPrefix(next, "[") && dumpName().MatchString(head(next)) {
			l.i = end
			return Value{String, l.src[start:end]}
		}
	}
}

var nextMapEntry = lazy.Regexp(`^,\s+[\pL_$][\pL\pN_$.-]*=`)

// mapValue reads up to the next entry, or to a bracket that closes the container.
// An item of a list, which follows [ or a comma, ends at the next comma.
func (l *literal) mapValue() Value {
	start, inList := l.i, l.src[l.i-1] != '='
	for depth := 0; l.i < len(l.src); l.i++ {
		c := l.src[l.i]
		switch c {
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		if depth < 0 || depth == 0 && c == ',' && (inList || nextMapEntry().MatchString(head(l.rest()))) {
			break
		}
	}
	if text := l.src[start:l.i]; text != "null" {
		return Value{String, text}
	}
	return Value{Null, "null"}
}
