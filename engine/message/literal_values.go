package message

import (
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// scalar reads a value that is no object or list.
func (l *literal) scalar(n notation) (Value, error) {
	switch n {
	case inPrintR:
		return l.printRValue(), nil
	case inMap:
		return l.mapValue(), nil
	}

	if l.at(`u'`) || l.at(`u"`) {
		l.i++ // Python 2's mark of a Unicode string
	}
	if l.at(`b'`) || l.at(`b"`) {
		return l.pythonBytes()
	}
	if l.eat("interface {}(nil)") {
		return nullValue(), nil
	}
	isRubySymbol := l.at(":") && isWordByte(byteAt(l.src, l.i+1))
	switch {
	case l.atQuote():
		return l.joinedStrings(n)
	case n == inArrows && l.atDumpedString():
		return l.dumpedString()
	case isRubySymbol:
		l.i++
		return textValue(l.word()), nil
	}
	return l.bareValue()
}

// wrappedScalar is scalar for Python's pprint, which goes on with a long string on the next line.
func (l *literal) wrappedScalar() (Value, error) {
	first, err := l.scalar(inCode)
	if err != nil || first.Kind != String || !l.atWrappedString() {
		return first, err
	}
	var text strings.Builder
	text.WriteString(first.Text)
	for l.atWrappedString() {
		l.skip()
		part, err := l.scalar(inCode)
		if err != nil || part.Kind != String {
			return part, err
		}
		text.WriteString(part.Text)
	}
	return textValue(text.String()), nil
}

func (l *literal) atWrappedString() bool {
	below, endsLine := strings.CutPrefix(strings.TrimPrefix(l.rest(), "\r"), "\n ")
	return endsLine && hasAnyPrefix(strings.TrimLeft(below, " "), "'", `"`, "b'", `b"`)
}

func (l *literal) pythonBytes() (Value, error) {
	l.i++
	wasBytes := l.bytes
	l.bytes = true
	text, err := l.quoted(inCode)
	l.bytes = wasBytes
	return textValue(text), err
}

// bareValue reads a number or a keyword.
func (l *literal) bareValue() (Value, error) {
	start := l.i
	word, isDumped := l.dumpedScalar()
	if !isDumped {
		word = l.word()
	}

	switch lower := strings.ToLower(word); {
	case lower == "true", lower == "false":
		return Value{Kind: Bool, Text: lower}, nil
	case lower == "null", word == "None", word == "nil":
		return nullValue(), nil
	case word == "undefined":
		l.notes.add("undefined was read as null.")
		return nullValue(), nil
	case IsNumber(word):
		return Value{Kind: Number, Text: word}, nil
	case word == "", l.atEnd():
		return Value{}, expected(l.src, l.i, "a value")
	}
	return Value{}, l.unknowable(start)
}

func (l *literal) unknowable(at int) error {
	err := syntaxError(l.src, at, "this is not a plain value, and only the program knows what it stands for")
	return hint.Add(err, "replace it with the value that was sent: a quoted string or a decimal number")
}

// joinedStrings reads 'a' + 'b', which is how Node prints a string of several lines,
// and PHP's 'a' . 'b'.
func (l *literal) joinedStrings(n notation) (Value, error) {
	var text strings.Builder
	for {
		part, err := l.quoted(n)
		if err != nil {
			return Value{}, err
		}
		text.WriteString(part)

		if l.lenient && l.at("... ") {
			mark := moreCharacters().FindString(truncate(l.rest(), maxOpening))
			l.i += len(mark)
			return abridged(mark), nil
		}
		end := l.i
		l.skip()
		goesOn := l.eat("+") || l.eat(".")
		if !goesOn {
			l.i = end
			return textValue(text.String()), nil
		}
		l.skip()
		if !l.atQuote() {
			return Value{}, l.unknowable(l.i)
		}
	}
}

func (l *literal) atQuote() bool {
	r, _ := utf8.DecodeRuneInString(l.rest())
	return strings.ContainsRune("\"'`“”‘’", r)
}

// quoting is the set of rules for one string.
type quoting struct {
	open   rune
	arrows bool // PHP's and Ruby's: single quotes know only \' and \\, and \xNN is a byte
}

// closedBy allows for word processors, which often curl a quote the wrong way.
func (q quoting) closedBy(r rune) bool {
	switch q.open {
	case '“', '”':
		return r == '“' || r == '”'
	case '‘', '’':
		return r == '’'
	}
	return r == q.open
}

func (q quoting) spansLines() bool { return q.arrows || q.open == '`' }

// interpolates reports whether s starts with a variable that the language would fill in.
func (q quoting) interpolates(s string) bool {
	if q.open == '`' {
		return strings.HasPrefix(s, "${")
	}
	if q.open != '"' || !q.arrows {
		return false
	}
	next := byteAt(s, 1)
	isPHPVariable := s[0] == '$' && isWordByte(next) && !isDigit(next)
	return isPHPVariable || strings.HasPrefix(s, "#{")
}

// quoted reads the string whose opening quote is here.
func (l *literal) quoted(n notation) (string, error) {
	open, size := utf8.DecodeRuneInString(l.rest())
	if open >= utf8.RuneSelf {
		l.notes.add("Curly quotes around names and values were read as straight ones.")
	}
	l.i += size

	q := quoting{open: open, arrows: n == inArrows}
	var out []byte
	for !l.atEnd() {
		rest := l.rest()
		r, size := utf8.DecodeRuneInString(rest)
		isLineEnd := r == '\n' || r == '\r'
		switch {
		case q.closedBy(r):
			l.i += size
			return string(out), nil
		case isLineEnd && !q.spansLines():
			return "", syntaxError(l.src, l.i, unclosedString)
		case q.interpolates(rest):
			return "", l.unknowable(l.i)
		case r == '\\':
			var err error
			out, err = l.escape(out, q)
			if err != nil {
				return "", err
			}
		default:
			out = append(out, rest[:size]...)
			l.i += size
		}
	}
	return "", expected(l.src, l.i, "a closing quote")
}

// escape reads the escape that starts here, and appends what it stands for.
func (l *literal) escape(out []byte, q quoting) ([]byte, error) {
	rest := l.rest()
	keepsBackslash := q.arrows && q.open == '\'' && !isOneOf(byteAt(rest, 1), `'\`)
	if keepsBackslash {
		if l.braced {
			return nil, syntaxError(l.src, l.i, "languages disagree on what this escape means")
		}
		l.i++
		return append(out, '\\'), nil
	}

	r, size := codeEscape(rest)
	if size == 0 {
		return nil, syntaxError(l.src, l.i, "this escape is broken, or languages disagree on what it means")
	}
	l.i += size
	hexIsByte := q.arrows || l.bytes
	if hexIsByte && strings.HasPrefix(rest, `\x`) {
		return append(out, byte(r)), nil
	}
	return utf8.AppendRune(out, r), nil
}

var bracedEscape = lazy.Regexp(`^\\u\{([[:xdigit:]]{1,6})\}`)

// codeEscape decodes the escape at the start of s. The size is 0 if it is unknown.
func codeEscape(s string) (r rune, size int) {
	if r, size := jsonEscape(s); size > 0 {
		return r, size
	}
	if c := byteAt(s, 1); isOneOf(c, "'`$#") {
		return rune(c), len(`\'`)
	}
	if r, ok := hexEscape(s, `\x`, 2); ok {
		return r, len(`\xXX`)
	}
	if r, ok := hexEscape(s, `\U`, 8); ok && utf8.ValidRune(r) {
		return r, len(`\UXXXXXXXX`)
	}

	found := bracedEscape().FindStringSubmatch(truncate(s, len(`\u{XXXXXX}`)))
	if found == nil {
		return 0, 0
	}
	if r, ok := parseHex(found[1]); ok && utf8.ValidRune(r) {
		return r, len(found[0])
	}
	return 0, 0
}
