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
	src   string
	i     int
	bytes bool // \xNN is a byte rather than a character

	lenient      bool // a value may be abridged, as in a log
	inJavaObject bool // a round bracket may close the container

	// What has been seen so far.
	braced   bool     // so => is Ruby's or that of Node's Map, which disagree on single quotes
	language language // the most telling one
	notes    notes    // they count only if the whole literal can be read
}

// A language is what a literal was written in, as [Message.Form] names it.
type language string

const (
	looseJSON      language = "loose JSON text"
	scriptLiteral  language = "JavaScript or Python literal"
	arrowLiteral   language = "PHP or Ruby literal"
	varDump        language = "PHP var_dump"
	printRDump     language = "PHP print_r dump"
	javaMapLiteral language = "Java map"
	javaObjectDump language = "Java object"
	goMapDump      language = "Go map"
)

func (l language) mayBePHP() bool { return l == arrowLiteral || l == varDump || l == printRDump }

// A notation is a way of writing values.
type notation uint8

const (
	inCode   notation = iota // quoted, with C's escapes: JavaScript and Python
	inArrows                 // quoted, and single quotes have no escapes: PHP and Ruby
	inPrintR                 // bare, up to the next entry's line
	inMap                    // bare, up to the next ", name=": Java's toString
)

var (
	assignment = lazy.Regexp(`^(?:return\s+|` +
		`(?:(?:export|const|let|var|final|val|[A-Z]\w*(?:<[^=]*>)?)\s+)*` + // keywords, or a type of Java's
		`[$@]?[\w.$]+` + // the variable
		`(?:\s*:\s*[\w.<>\[\], ]+?)?` + // a type after it
		`\s*:?=\s*)`)

	// opener is an opening bracket with the type that a language puts before it.
	opener = lazy.Regexp(`^(?:` +
		`(?P<var_dump>(?:array|object\([\w\\]+\)#\d+ )\(\d+\) \{)` +
		`|(?P<print_r>(?:Array|[\w\\]+ Object)\s+\()` +
		`|(?:\(object\) ?)?(?:array\s*\(|\[)` +
		`|dict\(` +
		`|(?:\[Object: null prototype\] )?\{` +
		`)`)
)

// nullPrototype is how Node opens an object such as a parsed query.
const nullPrototype = "[Object: null prototype] {"

func looksLikeLiteral(text string) bool {
	if hasLogPrefix(text) || isEscapedJSON(text) || hasBracketedTitle(text) {
		return false
	}
	l := literal{src: head(text)}
	l.skipPreamble()
	if l.foreignOpening() != nil {
		return true
	}
	if !opener().MatchString(l.rest()) {
		return false
	}

	// name={…} may be the first of several lines, unless it is laid out as code is.
	preambleHasSpaces := strings.ContainsAny(l.src[:l.i], " \t")
	braceEndsLine := trim(firstLine(l.rest())) == "{"
	return preambleHasSpaces || braceEndsLine || !looksLikeLines(text)
}

// readLiteral returns the value of a whole text, and the language that it is in.
func (r *reader) readLiteral(text string) (Value, language, error) {
	l := literal{src: text}
	l.skipPreamble()
	value, err := l.value(1, inCode)
	if err != nil {
		return Value{}, "", err
	}
	l.skipTerminators()
	if !l.atEnd() {
		return Value{}, "", syntaxError(text, l.i, "more text follows the end of the object")
	}

	written := cmp.Or(l.language, looseJSON)
	r.notes.add("The text is not strict JSON, and was read as a " + string(written) + ".")
	for _, note := range l.notes {
		r.notes.add(note)
	}
	return value, written, nil
}

func (l *literal) rest() string { return l.src[l.i:] }

func (l *literal) atEnd() bool { return l.i >= len(l.src) }

func (l *literal) at(token string) bool { return strings.HasPrefix(l.rest(), token) }

// eat passes over token, and reports whether it was there.
func (l *literal) eat(token string) bool {
	if !l.at(token) {
		return false
	}
	l.i += len(token)
	return true
}

func (l *literal) skipPreamble() {
	l.skip()
	l.eat("<?php")
	l.skip()
	if found := assignment().FindString(head(l.rest())); found != "" {
		l.notes.add("The assignment around the object was ignored.")
		l.i += len(found)
	}
}

func (l *literal) skipTerminators() {
	l.skip()
	for l.eat(";") || l.eat(",") || l.eat("?>") {
		l.skip()
	}
}

// skip passes over white space and comments.
func (l *literal) skip() {
	for {
		l.i = skipSpace(l.src, l.i)
		if r, size := utf8.DecodeRuneInString(l.rest()); isBlank(r) {
			l.notes.add("Non-breaking or invisible spaces outside the values were ignored.")
			l.i += size
			continue
		}

		size := commentLength(l.rest())
		if size == 0 {
			return
		}
		l.notes.add("Comments were ignored.")
		l.i += size
	}
}

// commentLength returns the length of the comment at the start of s, or 0.
func commentLength(s string) int {
	if strings.HasPrefix(s, "//") || strings.HasPrefix(s, "#") {
		return len(firstLine(s))
	}
	inside, ok := strings.CutPrefix(s, "/*")
	if !ok {
		return 0
	}
	_, after, closed := strings.Cut(inside, "*/")
	if !closed {
		return 0
	}
	return len(s) - len(after)
}

// value reads the value that starts here.
func (l *literal) value(depth int, n notation) (Value, error) {
	if l.eat(nullPrototype) {
		return l.container(depth, "}", inCode)
	}
	isBare := n == inPrintR || n == inMap
	if l.lenient && !isBare {
		if value, isConsoles := l.consoleValue(); isConsoles {
			return value, nil
		}
	}
	if t := l.foreignOpening(); t != nil && n != inPrintR && (n != inMap || !l.at("map[")) {
		return l.foreign(t, depth)
	}
	open, ok := l.opening(n)
	if !ok && l.lenient && depth > 1 && n == inCode {
		return l.wrappedScalar()
	}
	if !ok {
		return l.scalar(n)
	}

	switch {
	case open.isVarDump:
		l.language = varDump
		n = inArrows
	case open.isPrintR:
		l.language = printRDump
		n = inPrintR
		l.notes.add("print_r shows no types, so each value was read as text: true is 1, and false and null are empty.")
	}
	l.i += len(open.text)
	if open.isSlice {
		return l.goSlice()
	}
	return l.container(depth, open.closer(), n)
}

// An opening is a match of opener.
type opening struct {
	text      string
	isVarDump bool
	isPrintR  bool
	isSlice   bool // of Go's, which has braces and no names
}

func (o opening) closer() string {
	switch o.text[len(o.text)-1] {
	case '{':
		return "}"
	case '[':
		return "]"
	}
	return ")"
}

// maxOpening allows for the long name of a class.
const maxOpening = 200

var jsonText = lazy.Regexp(`^[\[{]+"`)

// opening returns what opens a container here, if anything does in notation n.
func (l *literal) opening(n notation) (opening, bool) {
	rest := l.rest()
	if c := byteAt(rest, 0); c == '"' || c == '\'' || isDigit(c) {
		return opening{}, false // the commonest values need no pattern
	}
	if n == inCode && l.i > 0 && hasAnyPrefix(rest, "('", `("`, "(b'", "(u'") {
		return opening{text: "("}, true // a tuple of Python's
	}
	if n == inCode && strings.HasPrefix(rest, "[]string{") {
		return opening{text: "[]string{", isSlice: true}, true
	}
	found := opener().FindStringSubmatch(truncate(rest, maxOpening))
	if found == nil {
		return opening{}, false
	}

	// Where values are bare, text that looks like a container may be a string.
	open := opening{text: found[0], isVarDump: found[1] != "", isPrintR: found[2] != ""}
	switch n {
	case inPrintR:
		return open, open.isPrintR
	case inMap:
		isBareBracket := len(open.text) == 1
		return open, isBareBracket && !jsonText().MatchString(head(rest))
	}
	return open, true
}

// container reads the entries of an object or a list, and its closer.
func (l *literal) container(depth int, closer string, n notation) (Value, error) {
	if depth > MaxDepth {
		return Value{}, ErrTooDeep
	}
	inBraces := closer == "}"
	if inBraces {
		l.braced = true
	}

	var entries []Field
	named := inBraces && l.language != varDump // until an entry tells
	numbered := true                           // PHP writes a list as an array whose names count from zero
	l.skip()
	for !l.eat(closer) {
		start := l.i
		label, hasName := l.label(n)
		differsFromOthers := len(entries) > 0 && hasName != named
		lacksName := inBraces && !hasName
		if differsFromOthers || lacksName {
			return Value{}, l.missingName(start, closer)
		}
		named = hasName
		numbered = numbered && label.isIndex(len(entries))

		value, err := l.value(depth+1, label.notation)
		if err != nil {
			return Value{}, err
		}
		entries = append(entries, Field{Name: label.name, Value: value})
		if err := l.endEntry(closer, label); err != nil {
			return Value{}, err
		}
	}

	isPHPList := numbered && len(entries) > 0
	if named && !isPHPList {
		return Container(Object, entries), nil
	}
	return Container(List, entries), nil
}

// missingName reports where an entry that needs a name goes wrong.
func (l *literal) missingName(start int, closer string) error {
	l.i = start
	if !l.atQuote() {
		return expected(l.src, start, "a name with its value, or "+closer)
	}
	if _, err := l.quoted(inCode); err != nil {
		return err
	}
	l.skip()
	return expected(l.src, l.i, "a colon")
}

// endEntry reads the comma after an entry. PHP's dumps, which bracket names, have none.
func (l *literal) endEntry(closer string, label label) error {
	l.skip()
	if l.eat(",") {
		l.skip()
		if l.at(closer) {
			l.notes.add("A comma after the last entry was ignored.")
		}
		return nil
	}

	needsComma := !label.bracketed && !l.at(closer)
	if needsComma || l.atEnd() {
		return expected(l.src, l.i, "a comma or "+closer)
	}
	return nil
}

// A label is the name of an entry with its separator.
type label struct {
	name      string
	notation  notation // of the value that follows
	bracketed bool     // as in PHP's dumps
}

// isIndex reports whether this is how PHP labels item i of a list.
func (b label) isIndex(i int) bool {
	isPHP := b.notation == inArrows || b.notation == inPrintR
	return isPHP && b.name == strconv.Itoa(i)
}

// label reads the name of an entry and its separator. If the entry has no name, it
// reads nothing, and the value has the notation of its container.
func (l *literal) label(outer notation) (label, bool) {
	if found, ok := l.dumpLabel(outer); ok {
		return found, true
	}

	start := l.i
	isQuoted := l.atQuote()
	inDoubleQuotes := l.at(`"`)
	name, hasName := l.name()
	l.skip()

	n := inCode
	switch {
	case hasName && l.eat("=>"):
		l.language = cmp.Or(l.language, arrowLiteral)
		n = inArrows
	case hasName && outer != inMap && l.eat(":"):
		if !inDoubleQuotes {
			l.language = cmp.Or(l.language, scriptLiteral)
		}
	case hasName && !isQuoted && l.eat("="):
		isPythonDict := strings.Contains(head(l.src), "dict(")
		if !isPythonDict {
			return l.mapLabel(name), true
		}
	default:
		l.i = start
		return label{notation: outer}, false
	}
	l.skip()
	return label{name: name, notation: n}, true
}

// name reads a string, a bare word or a symbol of Ruby's.
func (l *literal) name() (string, bool) {
	if l.atQuote() {
		name, err := l.quoted(inCode)
		return name, err == nil
	}
	if l.lenient && hasAnyPrefix(l.rest(), "[Symbol(", "Symbol(") { // as Node names a hidden member
		symbol, _, _ := strings.Cut(firstLine(head(l.rest())), ": ")
		l.i += len(symbol)
		return symbol, true
	}
	l.eat(":")
	name := l.word()
	return name, name != ""
}

// word reads a bare name, number or keyword.
func (l *literal) word() string {
	start := l.i
	for !l.atEnd() {
		c := l.src[l.i]
		r, size := utf8.DecodeRuneInString(l.rest())
		inWord := isWordByte(c) || isOneOf(c, "$.+-")
		if !inWord || isBlank(r) {
			break
		}
		l.i += size
	}
	return l.src[start:l.i]
}
