package message

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"sigscope/internal/lazy"
)

// A literal reads the object notations of JavaScript, Python, PHP, Ruby and Java.
// They are one grammar: brackets around entries, each a value with or without a
// name. They differ in how a value is written, and the separator after a name
// tells which way applies.
type literal struct {
	src    string
	i      int
	bytes  bool   // \xNN is a byte rather than a character
	braced bool   // so => is Ruby's or that of Node's Map, which disagree on single quotes
	form   string // the most telling notation seen
	notes  Message
}

// A notation is a way of writing values.
type notation uint8

const (
	inCode   notation = iota // quoted, with C's escapes: JavaScript and Python
	inArrows                 // quoted, and single quotes have no escapes: PHP and Ruby
	inPrintR                 // bare, up to the next entry's line
	inMap                    // bare, up to the next ", name=": Java's toString
)

var (
	assignment = lazy.Regexp(`^(?:return\s+|(?:(?:export|const|let|var|final|val|[A-Z]\w*(?:<[^=]*>)?)\s+)*[$@]?[\w.$]+(?:\s*:\s*[\w.<>\[\], ]+?)?\s*:?=\s*)`)
	// opener is an opening bracket with the type that a language puts before it.
	opener = lazy.Regexp(`^(?:(?P<dump>(?:array|object\([\w\\]+\)#\d+ )\(\d+\) \{)` +
		`|(?P<printr>(?:Array|[\w\\]+ Object)\s+\()` +
		`|(?:\(object\) ?)?(?:array\s*\(|\[)|dict\(|(?:\[Object: null prototype\] )?\{)`)
	nullPrototype = "[Object: null prototype] "
)

func looksLikeLiteral(text string) bool {
	l := literal{src: head(text)}
	l.skipPreamble()
	rest := l.src[l.i:]
	if looksLikeLines(text) && !strings.ContainsAny(l.src[:l.i], " \t") && trim(firstLine(rest)) != "{" {
		return false // name={…} is the first of several lines
	}
	return opener().MatchString(rest) && (l.i > 0 || !bracketedLine().MatchString(rest))
}

func (r *reader) readLiteral(text string) (Value, error) {
	l := literal{src: text}
	l.skipPreamble()
	value, err := l.value(1, inCode)
	if err != nil {
		return Value{}, err
	}
	l.skip()
	for l.eat(";") || l.eat(",") || l.eat("?>") {
		l.skip()
	}
	if l.i < len(text) {
		return Value{}, syntaxError(text, l.i, "more text follows the end of the object")
	}
	r.Form = cmp.Or(l.form, "loose JSON text")
	r.note("The text is not strict JSON, and was read as a " + r.Form + ".")
	for _, note := range l.notes.Notes {
		r.note(note)
	}
	return value, nil
}

func (l *literal) rest() string { return l.src[l.i:] }

func (l *literal) eat(token string) bool {
	found := strings.HasPrefix(l.rest(), token)
	if found {
		l.i += len(token)
	}
	return found
}

func (l *literal) skipPreamble() {
	l.skip()
	l.eat("<?php")
	l.skip()
	if found := assignment().FindString(head(l.rest())); found != "" {
		l.notes.note("The assignment around the object was ignored.")
		l.i += len(found)
	}
}

// skip passes over white space and comments.
func (l *literal) skip() {
	for {
		l.i = skipSpace(l.src, l.i)
		rest := l.rest()
		switch r, size := utf8.DecodeRuneInString(rest); {
		case isBlank(r):
			l.notes.note("Non-breaking or invisible spaces outside the values were ignored.")
			l.i += size
			continue
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/"):
			l.i += strings.Index(rest[2:], "*/") + 4
		case strings.HasPrefix(rest, "//"), r == '#':
			l.i += len(firstLine(rest))
		default:
			return
		}
		l.notes.note("Comments were ignored.")
	}
}

// value reads the value that starts here.
func (l *literal) value(depth int, n notation) (Value, error) {
	if l.eat(nullPrototype + "{") {
		return l.container(depth, "}", inCode)
	}
	found := l.opening(n)
	switch {
	case found == nil && n == inPrintR:
		return l.printRValue(), nil
	case found == nil && n == inMap:
		return l.mapValue(), nil
	case found == nil:
		return l.scalar(n)
	case found[1] != "":
		l.form, n = "PHP var_dump", inArrows
	case found[2] != "":
		l.form, n = "PHP print_r dump", inPrintR
		l.notes.note("print_r shows no types, so each value was read as text: true is 1, and false and null are empty.")
	}
	l.i += len(found[0])
	closer := map[byte]string{'{': "}", '[': "]", '(': ")"}[l.src[l.i-1]]
	return l.container(depth, closer, n)
}

// opening returns the match of opener here, if it opens a container in notation n.
func (l *literal) opening(n notation) []string {
	rest := l.rest()
	if c := byteAt(rest, 0); c == '"' || c == '\'' || isDigit(c) {
		return nil
	}
	found := opener().FindStringSubmatch(rest[:min(len(rest), 200)])
	switch {
	case found == nil, n == inPrintR && found[2] == "":
		return nil
	case n == inMap && (len(found[0]) > 1 || jsonText().MatchString(head(rest))):
		return nil // a string that holds JSON
	}
	return found
}

var jsonText = lazy.Regexp(`^[\[{]+"`)

func (l *literal) container(depth int, closer string, n notation) (Value, error) {
	l.braced = l.braced || closer == "}"
	if depth > MaxDepth {
		return Value{}, ErrTooDeep
	}
	var entries []Field
	named, counted := closer == "}" && l.form != "PHP var_dump", true
	for l.skip(); !l.eat(closer); {
		start := l.i
		name, style, bracketed, ok := l.name(n)
		if len(entries) > 0 && ok != named || !ok && closer == "}" {
			return Value{}, l.missingName(start, closer)
		}
		value, err := l.value(depth+1, style)
		if err != nil {
			return Value{}, err
		}
		// PHP writes a list as an array whose names count from zero.
		named, counted = ok, counted && (style == inArrows || style == inPrintR) && name == strconv.Itoa(len(entries))
		entries = append(entries, Field{name, value})
		if err := l.endEntry(closer, bracketed); err != nil {
			return Value{}, err
		}
	}
	if named && (len(entries) == 0 || !counted) {
		return Container(Object, entries), nil
	}
	return Container(List, entries), nil
}

// missingName reports where an entry that needs a name goes wrong.
func (l *literal) missingName(start int, closer string) error {
	if l.i = start; l.atQuote() {
		if _, err := l.quoted(false); err != nil {
			return err
		}
		l.skip()
		return expected(l.src, l.i, "a colon")
	}
	return expected(l.src, start, "a name with its value, or "+closer)
}

// endEntry reads the comma after an entry. PHP's dumps, which bracket names, have none.
func (l *literal) endEntry(closer string, bracketed bool) error {
	l.skip()
	switch {
	case l.eat(","):
		if l.skip(); strings.HasPrefix(l.rest(), closer) {
			l.notes.note("A comma after the last entry was ignored.")
		}
	case l.i >= len(l.src), !bracketed && !strings.HasPrefix(l.rest(), closer):
		return expected(l.src, l.i, "a comma or "+closer)
	}
	return nil
}

var dumpName = lazy.Regexp(`^\[(?:"([^\r\n]*?)"(?::[^\]]*)?\]=>\s*|(\d+)\]=>\s*|([^\r\n]*?)\] =>(?: |\b|(?m:$)|\B))`)

// name reads a name and its separator, and returns the notation of the value
// that follows. If the entry has no name, it reads nothing.
func (l *literal) name(outer notation) (name string, n notation, bracketed, ok bool) {
	if strings.HasPrefix(l.form, "PHP ") && byteAt(l.src, l.i) == '[' {
		if found := dumpName().FindStringSubmatch(firstLine(head(l.rest()))); found != nil {
			if l.i += len(found[0]); outer != inPrintR {
				l.skip()
			}
			return found[1] + found[2] + found[3], outer, true, true
		}
	}
	start, quoted := l.i, l.atQuote()
	if quoted {
		var err error
		name, err = l.quoted(false)
		ok = err == nil
	} else {
		l.eat(":") // a Ruby symbol
		name = l.word()
		ok = name != ""
	}
	l.skip()
	switch {
	case ok && l.eat("=>"):
		l.form, n = cmp.Or(l.form, "PHP or Ruby literal"), inArrows
	case ok && outer != inMap && l.eat(":"):
		if n = inCode; l.src[start] != '"' {
			l.form = cmp.Or(l.form, "JavaScript or Python literal")
		}
	case ok && !quoted && l.eat("="):
		if n = inCode; !strings.HasPrefix(l.src[max(0, strings.Index(head(l.src), "dict(")):], "dict(") {
			l.form = "Java map"
			l.notes.note("A Java map shows no types, so each value but null was read as text, up to the next \", name=\".")
			return name, inMap, false, true
		}
	default:
		l.i = start
		return "", outer, false, false
	}
	l.skip()
	return name, n, false, true
}

func isWordByte(c byte) bool {
	return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c >= utf8.RuneSelf
}

// word reads a bare name, number or keyword.
func (l *literal) word() string {
	start := l.i
	for l.i < len(l.src) {
		r, size := utf8.DecodeRuneInString(l.rest())
		if isBlank(r) || !isWordByte(l.src[l.i]) && !strings.ContainsRune("$.+-", r) {
			break
		}
		l.i += size
	}
	return l.src[start:l.i]
}
