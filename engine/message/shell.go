package message

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// A word is one argument of a shell command.
type word struct {
	text    string
	at      int
	expands bool // it has a variable or a command, whose value only the shell knew
}

// A splitter cuts one shell command into words, and runs nothing. A shell parser
// would not do: mvdan.cc/sh refuses bytes that are not UTF-8 and drops the CR of
// CRLF inside quotes, and any of them cuts an unquoted URL at its first &.
type splitter struct {
	src   string
	i     int
	notes *notes

	// The last redirection of standard input.
	inputOperator string
	input         word

	// The word being read.
	text     []byte
	expands  bool
	quoted   bool   // in part
	bare     []byte // what is outside its quotes
	brackets int    // round ones, open
}

// maxWords bounds the memory of a command, in which a word takes many times its size.
const maxWords = 50_000

// splitCommand returns the words of the first command in src, and the text after it.
func splitCommand(src string, said *notes) (words []word, rest string, err error) {
	s := splitter{src: src, notes: said}
	return s.split()
}

func (s *splitter) split() (words []word, rest string, err error) {
	for {
		s.skipBlanks()
		operator := s.skipRedirection()
		if s.atCommandEnd() {
			return words, s.rest(), nil
		}
		w, err := s.readWord()
		if err != nil {
			return nil, "", err
		}
		if len(words) == maxWords {
			return nil, "", hint.New("the command is over the limit of 50,000 words", "put the data in one --data-raw")
		}
		switch {
		case operator == "":
			words = append(words, w)
		case strings.HasPrefix(operator, "<"):
			s.inputOperator = operator
			s.input = w
		}
	}
}

func (s *splitter) rest() string { return s.src[s.i:] }

func (s *splitter) atCommandEnd() bool {
	return s.i == len(s.src) || isOneOf(s.src[s.i], "|&;)<>\r\n")
}

var redirection = lazy.Regexp(`^(?:\d*(?:<<<|<<-?|<[&>]?|>[>&|]?)|&>>?)[ \t]*`)

// skipRedirection skips an operator such as 2>&, and returns it if there was one. The
// command goes on after the word that it redirects to.
func (s *splitter) skipRedirection() string {
	if c := byteAt(s.src, s.i); !isDigit(c) && !isOneOf(c, "<>&") {
		return ""
	}
	found := redirection().FindString(head(s.rest()))
	s.i += len(found)
	return strings.Trim(found, "0 \t")
}

// Web pages put non-breaking spaces between the words of a command.
const (
	nonBreakingSpace = "\u00a0"
	wordSeparators   = " \t" + nonBreakingSpace
)

// skipBlanks also skips comments, and a line end before an option, where the backslash was lost.
func (s *splitter) skipBlanks() {
	for {
		next := strings.TrimLeft(s.rest(), wordSeparators)
		if !isASCII(s.src[s.i : len(s.src)-len(next)]) {
			s.notes.add("A non-breaking space in the command was read as a space.")
		}
		s.i = len(s.src) - len(next)

		switch {
		case strings.HasPrefix(next, "#"):
			s.i += len(firstLine(next))
		case hasAnyPrefix(next, "\r", "\n") && startsOption(trimLeft(next)):
			s.notes.add("A line that starts with an option was read as part of the command above it.")
			s.i = len(s.src) - len(trimLeft(next))
		case !s.skipContinuation():
			return
		}
	}
}

// startsOption tells an option from the dash of a list, and from a rule.
func startsOption(text string) bool {
	name := strings.TrimPrefix(strings.TrimPrefix(text, "-"), "-")
	return name != text && isWordByte(byteAt(name, 0))
}

// continuation is a backslash, or PowerShell's backtick, at the end of a line.
var continuation = lazy.Regexp("^[\\\\`][ \t]*(?:\r\n|\r|\n|$)")

// skipContinuation reports whether there was one to skip.
func (s *splitter) skipContinuation() bool {
	if c := byteAt(s.src, s.i); c != '\\' && c != '`' {
		return false
	}
	found := continuation().FindString(head(s.rest()))
	s.i += len(found)
	return found != ""
}

// braceList is what bash makes several words of.
var braceList = lazy.Regexp(`\{.*(?:,|\.\.).*\}`)

func (s *splitter) readWord() (word, error) {
	start := s.i
	s.text = s.text[:0]
	s.bare = s.bare[:0]
	s.expands = s.src[start] == '~'
	s.quoted = false
	s.brackets = 0
	for !s.atWordEnd() {
		if err := s.readPart(); err != nil {
			return word{}, err
		}
	}

	if byteAt(s.src, s.i) == '<' && !s.quoted {
		return word{}, syntaxError(s.src, s.i, "a shell would read a file here, since the < has no quotes")
	}
	if bytes.ContainsRune(s.bare, '{') && braceList().Match(s.bare) {
		return word{}, syntaxError(s.src, start, "a shell would expand these braces, since they have no quotes")
	}
	if bytes.ContainsAny(s.bare, "&;") {
		s.notes.add("An & or ; without quotes was kept in its word, although a shell would end the command there.")
	}
	return word{text: string(s.text), at: start, expands: s.expands}, nil
}

// atWordEnd takes an & or a semicolon for part of an unquoted URL, if more of that follows.
func (s *splitter) atWordEnd() bool {
	rest := s.rest()
	if rest == "" {
		return true
	}
	switch rest[0] {
	case '&', ';':
		return s.quoted || len(rest) == 1 || isOneOf(rest[1], " \t\r\n&>")
	case ')':
		return s.brackets == 0
	}
	return isOneOf(rest[0], " \t\r\n|<>") || strings.HasPrefix(rest, nonBreakingSpace)
}

// readPart reads a quoted string, an escape or one character.
func (s *splitter) readPart() error {
	if s.skipContinuation() {
		return nil
	}
	if printed, size := printedBytes(s.rest()); size > 0 {
		s.text = append(s.text, printed...)
		s.i += size
		s.quoted = true
		return nil
	}

	const curly = "Curly quotes in the command were read as straight ones."
	r, _ := utf8.DecodeRuneInString(s.rest())
	switch {
	case r == '\'':
		return s.readQuoted("'", "'", s.takeByte)
	case r == '‘':
		s.notes.add(curly)
		return s.readQuoted("‘", "’", s.takeByte)
	case r == '“':
		s.notes.add(curly)
		return s.readQuoted("“", "”", s.takeByte)
	case r == '"':
		return s.readQuoted(`"`, `"`, s.takeInDoubleQuotes)
	case strings.HasPrefix(s.rest(), `$"`):
		return s.readQuoted(`$"`, `"`, s.takeInDoubleQuotes)
	case strings.HasPrefix(s.rest(), "$'"):
		return s.readQuoted("$'", "'", s.takeInDollarQuotes)
	case r == '\\':
		s.takeEscaped()
		return nil
	case r == '(':
		s.brackets++
	case r == ')':
		s.brackets--
	}
	s.bare = append(s.bare, s.src[s.i])
	s.takeExpanding()
	return nil
}

// readQuoted reads from the opener to the closer, with take for each step between them.
func (s *splitter) readQuoted(opener, closer string, take func()) error {
	s.i += len(opener)
	s.quoted = true
	for s.i < len(s.src) {
		if strings.HasPrefix(s.rest(), closer) {
			s.i += len(closer)
			return nil
		}
		take()
	}
	return expected(s.src, s.i, "a closing quote")
}

func (s *splitter) takeByte() {
	s.text = append(s.text, s.src[s.i])
	s.i++
}

// takeEscaped takes the byte after a backslash.
func (s *splitter) takeEscaped() {
	s.i++
	s.takeByte()
}

func (s *splitter) takeInDoubleQuotes() {
	isEscape := s.src[s.i] == '\\'
	next := byteAt(s.src, s.i+1)
	switch {
	case isEscape && next == '\n':
		s.i += len("\\\n")
	case isEscape && isOneOf(next, "\"\\$`"):
		s.takeEscaped()
	default:
		s.takeExpanding()
	}
}

// takeExpanding takes one byte, or all of a command in $(…), and marks a word that expands.
func (s *splitter) takeExpanding() {
	rest := s.rest()
	next := byteAt(rest, 1)
	isVariable := rest[0] == '$' && (isLetter(next) || isDigit(next) || isOneOf(next, "_({[@*#?!$-"))
	if isVariable || rest[0] == '`' {
		s.expands = true
	}

	size := 1
	if strings.HasPrefix(rest, "$(") {
		size = substitutionEnd(rest)
	}
	s.text = append(s.text, rest[:size]...)
	s.i += size
}

func substitutionEnd(text string) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}
