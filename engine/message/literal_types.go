package message

import (
	"encoding/hex"
	"regexp"
	"strings"

	"sigscope/internal/lazy"
)

// This file has the values that a language prints with the name of their type.

// A foreignType is a row of the table of them.
type foreignType struct {
	start func() *regexp.Regexp
	read  func(l *literal, depth int, opener string) (Value, error)
}

var foreignTypes []foreignType

// The readers come back to the table for what is inside, which rules out an initialiser.
func init() {
	foreignTypes = []foreignType{
		// Python's OrderedDict([('a', 1)]), and the like of Flask and Starlette.
		{
			lazy.Regexp(`^(?:OrderedDict|\w*MultiDict|\w*Headers|FormData|QueryParams|CaseInsensitiveDict)\(`),
			(*literal).pythonMap,
		},
		{lazy.Regexp(`^<QueryDict: `), (*literal).queryDict},
		{lazy.Regexp(`^Decimal\(`), (*literal).decimal},
		// Go's %#v, and Node's Map(2) {…} or IncomingMessage {…}.
		{lazy.Regexp(`^(?:map\[string\](?:\[\])?(?:interface ?\{\}|\w+)|url\.Values|http\.Header)\{`), (*literal).goLiteral},
		{lazy.Regexp(`^(?:<ref \*\d+> )?(?:_?[A-Z]\w*(?:\(\d+\))? (?:\[\w+\] )?)?\{\s`), (*literal).namedObject},
		{lazy.Regexp(`^(?:<ref \*\d+> )?\[(?:Async)?Function[^\]\r\n]*\] \{\s`), (*literal).namedObject},
		{lazy.Regexp(`^map\[(?:[\w.-]+:|\])`), (*literal).goMap},
		// Lombok's and Kotlin's Order(a=1), a record's Order[a=1], and an IDE's Order{a='1'}.
		{lazy.Regexp(`^[A-Z][\w.$]*(?:@\w+)?[(\[{][\pL_$][\w$]*=`), (*literal).javaObject},
	}
}

// foreignOpening returns the type of the value that starts here, or nil.
func (l *literal) foreignOpening() *foreignType {
	rest := truncate(l.rest(), maxOpening)
	if !isLetter(byteAt(rest, 0)) && !hasAnyPrefix(rest, "<", "_", "[Function", "[AsyncFunction") {
		return nil
	}
	if !strings.ContainsAny(firstLine(rest), "([{") {
		return nil
	}
	for i := range foreignTypes {
		if foreignTypes[i].start().MatchString(rest) {
			return &foreignTypes[i]
		}
	}
	return nil
}

func (l *literal) foreign(t *foreignType, depth int) (Value, error) {
	if depth > MaxDepth {
		return Value{}, ErrTooDeep
	}
	return t.read(l, depth, t.start().FindString(truncate(l.rest(), maxOpening)))
}

// wrappedValue reads the one value between an opener and a closer.
func (l *literal) wrappedValue(depth int, opener, closer string) (Value, error) {
	l.i += len(opener)
	l.language = scriptLiteral
	if l.eat(closer) {
		return ObjectOf(nil), nil
	}
	inner, err := l.value(depth+1, inCode)
	if err == nil && !l.eat(closer) {
		err = expected(l.src, l.i, closer)
	}
	return inner, err
}

func (l *literal) pythonMap(depth int, opener string) (Value, error) {
	start := l.i
	inner, err := l.wrappedValue(depth, opener, ")")
	if err != nil || inner.Kind != List {
		return inner, err
	}
	var fields []Field
	for item := range inner.Members() {
		pair := item.Fields()
		if len(pair) != 2 || pair[0].Nested() {
			return Value{}, expected(l.src, start+len(opener), "pairs of a name and a value")
		}
		fields = append(fields, Field{Name: pair[0].Text, Value: pair[1].Value})
	}
	return ObjectOf(fields), nil
}

func (l *literal) queryDict(depth int, opener string) (Value, error) {
	inner, err := l.wrappedValue(depth, opener, ">")
	return withListsSpread(inner), err
}

// withListsSpread turns a map of lists, as a parsed form is, into a field for each item.
func withListsSpread(object Value) Value {
	var fields []Field
	for f := range object.Members() {
		if f.Kind != List {
			return object
		}
		for item := range f.Members() {
			fields = append(fields, Field{Name: f.Name, Value: item.Value})
		}
	}
	return ObjectOf(fields)
}

func (l *literal) decimal(depth int, opener string) (Value, error) {
	l.notes.add("A Decimal was read as the text in its quotes.")
	return l.wrappedValue(depth, opener, ")")
}

func (l *literal) goLiteral(depth int, opener string) (Value, error) {
	l.i += len(opener)
	l.language = goMapDump
	object, err := l.container(depth, "}", inCode)
	if !strings.Contains(opener, "interface") {
		object = withListsSpread(object)
	}
	return object, err
}

func (l *literal) namedObject(depth int, opener string) (Value, error) {
	l.i += len(opener)
	return l.container(depth, "}", inCode)
}

func (l *literal) javaObject(depth int, opener string) (Value, error) {
	bracket := strings.IndexAny(opener, "([{")
	l.i += bracket + 1
	wasInObject := l.inJavaObject
	l.inJavaObject = true
	object, err := l.container(depth, opening{text: opener[:bracket+1]}.closer(), inMap)
	l.inJavaObject = wasInObject
	l.language = javaObjectDump
	return object, err
}

var (
	nodeBuffer = lazy.Regexp(`^<Buffer((?: [0-9a-f]{2})*) ?>`)

	// consoleMark is what Node, Python or Ruby prints for a value that it does not spell out.
	consoleMark = lazy.Regexp(`^(?:` +
		`\[(?:Object|Array|Function|AsyncFunction|Getter|Setter|Circular|class )[^\]\r\n]*\](?: \{\})?` +
		`|\[[A-Z]\w+(?: \[\w+\])?\]` +
		`|[A-Z]\w*(?:\(\d+\))? \{(?: <[^\r\n>]*> )?\}` +
		`|#?<[^\r\n>]*>+` +
		`|\.\.\. \d+ more items?` +
		`|\d{4}-\d\d-\d\dT[\d:.]+Z` +
		`|[A-Za-z_][\w.]*\([^()\r\n]*(?:\([^()\r\n]*\)[^()\r\n]*)*\)` +
		`)`)
	moreCharacters = lazy.Regexp(`^\.\.\. \d+ more characters?`)
)

// consoleValue reads what only a log holds: bytes, or a mark in place of a value.
func (l *literal) consoleValue() (Value, bool) {
	rest := l.rest()
	if strings.HasPrefix(rest, "<Buffer") {
		if found := nodeBuffer().FindStringSubmatch(firstLine(rest)); found != nil {
			bytes, _ := hex.DecodeString(strings.ReplaceAll(found[1], " ", "")) // the pattern has checked it
			l.i += len(found[0])
			return textValue(string(bytes)), true
		}
	}
	if l.atQuote() || hasAnyPrefix(rest, "{", nullPrototype, "array", "Array", "dict(", "object(") {
		return Value{}, false
	}
	if hasAnyPrefix(rest, "string(", "int(", "float(", "bool(") || l.foreignOpening() != nil {
		return Value{}, false
	}
	mark := consoleMark().FindString(head(rest))
	l.i += len(mark)
	return abridged(mark), mark != ""
}
