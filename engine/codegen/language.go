package codegen

import (
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// A language is how one language spells things. Its template has the rest.
type language struct {
	name string // also of its template

	snakeCase bool   // otherwise names are in camelCase
	sigil     string // before a variable

	plus             string // joins strings
	and              string
	or               string
	longAnd          string // and, with a line break
	plusEndsLine     bool   // a broken line has its operator last, and not first on the next
	breaksInBrackets bool   // a broken line needs brackets around it
	betweenFunctions string

	// Spellings have $1, $2 and $3 for their operands.
	forms     map[form]string
	encodings map[string]string        // of bytes, by the encoding's name in a profile
	decoders  map[string]string        // of a secret into bytes, by the filter's name
	hash      func(name string) string // an expression for a hash such as "sha256"

	rawQuote   string            // encloses a string that has no escapes, if the language has one
	prefersRaw bool              // even for a string that has no double quote
	asciiOnly  bool              // every other character is escaped
	escape     func(rune) string // of a character that cannot stand in a string

	imports     []string
	afterImport string                       // a pattern for what follows an import's last word where it is used
	inert       string                       // a pattern for comments and strings
	tidy        func([]byte) ([]byte, error) // formats the finished file, if it is set
}

// The pieces of a language's inert pattern.
const (
	lineComment  = `//.*`
	blockComment = `(?s:/\*.*?\*/)`
	doubleQuoted = `"(?:[^"\\\n]|\\.)*"`
	singleQuoted = `'(?:[^'\\\n]|\\.)*'`
)

func anyOf(patterns ...string) string { return strings.Join(patterns, "|") }

// languages builds the tables when they are wanted, to keep them out of start-up.
func languages() []*language {
	return []*language{node(), php(), java(), python(), golang()}
}

func findLanguage(name string) (*language, error) {
	for _, l := range languages() {
		if l.name == name {
			return l, nil
		}
	}
	return nil, hint.Unknown("language", name, Languages())
}

// A form is a sort of expression that languages spell differently. Where a language
// has no spelling for one, its template has a helper of that name.
type form string

// The forms, each with its operands.
const (
	formGet         form = "get"          // map, name, fallback
	formWith        form = "with"         // map, name, value
	formList        form = "list"         // items
	formIsNot       form = "is not"       // text, text
	formNot         form = "not"          // condition
	formOneOf       form = "one of"       // text, items
	formStartsWith  form = "starts with"  // text, prefix
	formNoLists     form = "no lists"     // none; it tests the names in fields
	formUpper       form = "upper"        // text
	formLower       form = "lower"        // text
	formTrim        form = "trim"         // text
	formCRC32       form = "crc32"        // text
	formCompactJSON form = "compact-json" // text
	formHexDigest   form = "hash"         // hash, text
	formQuery       form = "query"        // URL, name
	formBytes       form = "bytes"        // text
)

// These forms have no helper, and are used only by a language that spells them.
const (
	formGetOrEmpty form = "get or empty" // map, name
	formPresent    form = "present"      // none; it tests value
	formIsJSON     form = "is JSON"      // text
)

func (l *language) spells(f form) bool {
	_, ok := l.forms[f]
	return ok
}

// spell writes an expression.
func (l *language) spell(f form, operands ...string) string {
	if !l.spells(f) {
		return l.call(string(f), operands...)
	}
	return fill(l.forms[f], operands...)
}

// call writes a call of a function in the template, whose name is given as words.
func (l *language) call(function string, arguments ...string) string {
	return l.identifier(function) + "(" + strings.Join(arguments, ", ") + ")"
}

// list writes a list of string literals.
func (l *language) list(texts []string) string { return l.spell(formList, l.quoteAll(texts)) }

var operand = lazy.Regexp(`\$[1-3]`)

func fill(spelling string, operands ...string) string {
	return operand().ReplaceAllStringFunc(spelling, func(placeholder string) string {
		index := placeholder[1] - '1'
		return operands[index]
	})
}

var word = lazy.Regexp(`[A-Za-z0-9]+`)

func (l *language) identifier(name string) string {
	words := word().FindAllString(strings.ToLower(name), -1)
	if l.snakeCase {
		return strings.Join(words, "_")
	}
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}

func (l *language) variable(name string) string { return l.sigil + l.identifier(name) }

// concatenate joins string expressions on one line.
func (l *language) concatenate(parts []string) string {
	if len(parts) == 0 {
		return l.Quote("")
	}
	return strings.Join(parts, l.plus)
}

// concatenateLines joins string expressions over several lines, each of which ends
// with the literals that follow its value.
func (l *language) concatenateLines(parts []string, indent string) string {
	const (
		shortPart   = 16 // too little for the first line
		indentWidth = 4
	)
	lineBreak := "\n" + indent + strings.TrimPrefix(l.plus, " ")
	if l.plusEndsLine {
		lineBreak = strings.TrimSuffix(l.plus, " ") + "\n" + indent
	}

	var b strings.Builder
	b.WriteString(parts[0])
	for i, part := range parts[1:] {
		isLiteral := strings.ContainsAny(part[:1], "\"'`")
		followsShortStart := i == 0 && len(parts[0]) < shortPart
		if isLiteral || followsShortStart {
			b.WriteString(l.plus)
		} else {
			b.WriteString(lineBreak)
		}
		b.WriteString(part)
	}

	if l.breaksInBrackets {
		return "(\n" + indent + b.String() + "\n" + indent[indentWidth:] + ")"
	}
	return b.String()
}

// Unless spells the opposite of a condition.
func (l *language) Unless(condition string) string {
	opposites := []struct{ operator, opposite string }{
		{" !== ", " === "},
		{" != ", " == "},
		{" in [", " not in ["},
	}
	isComprehension := strings.Contains(condition, " for ")
	for _, o := range opposites {
		if !isComprehension && strings.Count(condition, o.operator) == 1 {
			return strings.Replace(condition, o.operator, o.opposite, 1)
		}
	}

	not := l.spell(formNot, "")
	if positive, isNegated := strings.CutPrefix(condition, not); isNegated {
		return positive
	}
	return not + condition
}
