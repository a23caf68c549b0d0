package message

import (
	"encoding/hex"
	"strconv"
	"strings"
	"unicode/utf8"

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
	src string
	i   int

	// The word being read.
	text    []byte
	expands bool
}

// splitCommand returns the words of the first command in src.
func splitCommand(src string) ([]word, error) {
	s := splitter{src: src}
	var words []word
	for {
		s.skipBlanks()
		if s.atCommandEnd() {
			return words, nil
		}
		w, err := s.readWord()
		if err != nil {
			return nil, err
		}
		words = append(words, w)
	}
}

func (s *splitter) rest() string { return s.src[s.i:] }

func (s *splitter) atCommandEnd() bool {
	rest := s.rest()
	return rest == "" || isOneOf(rest[0], "|;>#\r\n") || strings.HasPrefix(rest, "&&")
}

// skipBlanks also skips a line end before an option, where the backslash was lost.
func (s *splitter) skipBlanks() {
	for {
		blanks, next := cutBlanks(s.rest())
		lineEnd := strings.IndexAny(blanks, "\r\n")
		if lineEnd >= 0 && !strings.HasPrefix(next, "-") {
			s.i += lineEnd
			return
		}
		s.i += len(blanks)
		if !s.skipContinuation() {
			return
		}
	}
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

func (s *splitter) readWord() (word, error) {
	start := s.i
	s.text = s.text[:0]
	s.expands = false
	for !s.atWordEnd() {
		if err := s.readPart(); err != nil {
			return word{}, err
		}
	}
	return word{text: string(s.text), at: start, expands: s.expands}, nil
}

// atWordEnd takes a semicolon for part of an unquoted URL, unless it ends its line.
func (s *splitter) atWordEnd() bool {
	rest := s.rest()
	if after, ok := strings.CutPrefix(rest, ";"); ok {
		return allBlank(firstLine(head(after)))
	}
	r, _ := utf8.DecodeRuneInString(rest)
	return rest == "" || isBlank(r)
}

// readPart reads a quoted string, an escape or one character.
func (s *splitter) readPart() error {
	if s.skipContinuation() {
		return nil
	}
	r, size := utf8.DecodeRuneInString(s.rest())
	switch {
	case r == '\'':
		return s.readQuoted("'", "'", s.takeByte)
	case r == '‘':
		return s.readQuoted("‘", "’", s.takeByte)
	case r == '“':
		return s.readQuoted("“", "”", s.takeByte)
	case r == '"':
		return s.readQuoted(`"`, `"`, s.takeInDoubleQuotes)
	case strings.HasPrefix(s.rest(), "$'"):
		return s.readQuoted("$'", "'", s.takeInDollarQuotes)
	case r == '\\':
		s.takeEscaped()
	default:
		s.noteExpansion()
		s.text = append(s.text, s.rest()[:size]...)
		s.i += size
	}
	return nil
}

// readQuoted reads from the opener to the closer, with take for each step between them.
func (s *splitter) readQuoted(opener, closer string, take func()) error {
	s.i += len(opener)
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
	s.noteExpansion()
	isEscape := s.src[s.i] == '\\'
	next := byteAt(s.src, s.i+1)
	switch {
	case isEscape && next == '\n':
		s.i += len("\\\n")
	case isEscape && isOneOf(next, "\"\\$`"):
		s.takeEscaped()
	default:
		s.takeByte()
	}
}

// takeInDollarQuotes decodes the C escapes of $'…', which browsers write.
func (s *splitter) takeInDollarQuotes() {
	rest := s.rest()
	if rest[0] != '\\' {
		s.takeByte()
		return
	}
	if isOneOf(byteAt(rest, 1), `'"?`) {
		s.takeEscaped()
		return
	}

	r, multibyte, tail, err := strconv.UnquoteChar(rest, 0)
	if err != nil {
		s.takeByte() // the shell keeps the backslash of an unknown escape
		return
	}
	if multibyte {
		s.text = utf8.AppendRune(s.text, r)
	} else {
		s.text = append(s.text, byte(r))
	}
	s.i = len(s.src) - len(tail)
}

// noteExpansion marks the word if a variable or a command starts here.
func (s *splitter) noteExpansion() {
	switch s.src[s.i] {
	case '`':
		s.expands = true
	case '$':
		next := byteAt(s.src, s.i+1)
		if isLetter(next) || isDigit(next) || isOneOf(next, "_({") {
			s.expands = true
		}
	}
}

var (
	cmdStyle = lazy.Regexp(`^\S+ +\^"| \^\r?\n`)
	// cmdSpecial is an escape of the Windows prompt, or what only sh would expand.
	cmdSpecial = lazy.Regexp(`(?s)\^\r?\n\r?\n|\^\r?\n|\^.|[$` + "`]")
)

// fromCmd rewrites a command for the Windows prompt, with its ^ escapes, for sh.
func fromCmd(src string) string {
	if !cmdStyle().MatchString(head(src)) {
		return src
	}
	return cmdSpecial().ReplaceAllStringFunc(src, func(special string) string {
		meant := strings.TrimPrefix(special, "^")
		switch {
		case strings.Count(meant, "\n") == 2: // a line end within a value
			return "\n"
		case strings.HasSuffix(meant, "\n"): // the command goes on
			return " "
		case meant == "$" || meant == "`":
			return `\` + meant
		}
		return meant
	})
}

// shellQuote makes s one word for sh, in which nothing expands and no control
// character appears.
func shellQuote(s string) string {
	if !strings.ContainsFunc(s, needsShellEscape) {
		return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
	}

	out := []byte("$'")
	for _, c := range []byte(s) {
		isPrintable := ' ' <= c && c <= '~'
		if isPrintable && c != '\'' && c != '\\' {
			out = append(out, c)
			continue
		}
		out = append(out, `\x`...)
		out = hex.AppendEncode(out, []byte{c})
	}
	return string(out) + "'"
}

func needsShellEscape(r rune) bool {
	if r == '\n' {
		return false
	}
	return r == utf8.RuneError || !strconv.IsPrint(r)
}
