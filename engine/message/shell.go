package message

import (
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
	src   string
	i     int
	out   []byte
	word  word
	words []word
}

func splitCommand(src string) ([]word, error) {
	s := splitter{src: src}
	for {
		s.skipBlanks()
		if s.i >= len(src) || strings.IndexByte("|;>#\r\n", src[s.i]) >= 0 || strings.HasPrefix(src[s.i:], "&&") {
			return s.words, nil
		}
		if err := s.readWord(); err != nil {
			return nil, err
		}
	}
}

// continuation is a backslash, or PowerShell's backtick, at the end of a line.
var continuation = lazy.Regexp("^[\\\\`][ \t]*(?:\r\n|\r|\n|$)")

// skipBlanks also skips a line end before an option, where the backslash was lost.
func (s *splitter) skipBlanks() {
	for s.i < len(s.src) {
		rest := s.src[s.i:]
		next := trimLeft(rest)
		blanks := rest[:len(rest)-len(next)]
		if end := strings.IndexAny(blanks, "\r\n"); end >= 0 && !strings.HasPrefix(next, "-") {
			s.i += end
			return
		}
		s.i += len(blanks)
		joined := len(continuation().FindString(head(next)))
		if joined == 0 {
			return
		}
		s.i += joined
	}
}

func (s *splitter) readWord() (err error) {
	s.out, s.word = s.out[:0], word{at: s.i}
	for s.i < len(s.src) && err == nil {
		rest := s.src[s.i:]
		r, size := utf8.DecodeRuneInString(rest)
		if isBlank(r) || r == ';' && trim(firstLine(head(rest[1:]))) == "" {
			break
		}
		switch {
		case r == '\'':
			err = s.quoted(size, "'", nil)
		case r == '‘':
			err = s.quoted(size, "’", nil)
		case r == '“':
			err = s.quoted(size, "”", nil)
		case r == '"':
			err = s.quoted(size, `"`, s.inDoubleQuotes)
		case strings.HasPrefix(rest, "$'"):
			err = s.quoted(2, "'", s.inDollarQuotes)
		case (r == '\\' || r == '`') && continuation().MatchString(head(rest)):
			s.i += len(continuation().FindString(head(rest)))
		case r == '\\':
			s.take(1, 1)
		default:
			s.noteExpansion()
			s.take(0, size)
		}
	}
	s.word.text = string(s.out)
	s.words = append(s.words, s.word)
	return err
}

// take skips some bytes and copies the ones after them.
func (s *splitter) take(skip, size int) {
	s.out = append(s.out, s.src[s.i+skip:s.i+skip+size]...)
	s.i += skip + size
}

func (s *splitter) noteExpansion() {
	c, next := s.src[s.i], byteAt(s.src, s.i+1)
	if c == '`' || c == '$' && (next == '(' || next == '{' || isWordByte(next) && next < utf8.RuneSelf) {
		s.word.expands = true
	}
}

// quoted copies up to closer. special may consume an escape, and reports whether it did.
func (s *splitter) quoted(opener int, closer string, special func() bool) error {
	for s.i += opener; s.i < len(s.src); {
		if strings.HasPrefix(s.src[s.i:], closer) {
			s.i += len(closer)
			return nil
		}
		if special == nil || !special() {
			s.take(0, 1)
		}
	}
	return expected(s.src, s.i, "a closing quote")
}

func (s *splitter) inDoubleQuotes() bool {
	s.noteExpansion()
	switch next := byteAt(s.src, s.i+1); {
	case s.src[s.i] != '\\':
		return false
	case next == '\n':
		s.i += 2
	case strings.IndexByte("\"\\$`", next) >= 0:
		s.take(1, 1)
	default:
		return false
	}
	return true
}

// inDollarQuotes decodes the C escapes of $'…', which browsers write.
func (s *splitter) inDollarQuotes() bool {
	rest := s.src[s.i:]
	if rest[0] != '\\' {
		return false
	}
	if strings.IndexByte(`'"?`, byteAt(rest, 1)) >= 0 {
		s.take(1, 1)
		return true
	}
	r, multibyte, tail, err := strconv.UnquoteChar(rest, 0)
	if err != nil {
		return false
	}
	if multibyte {
		s.out = utf8.AppendRune(s.out, r)
	} else {
		s.out = append(s.out, byte(r))
	}
	s.i = len(s.src) - len(tail)
	return true
}

var (
	cmdStyle = lazy.Regexp(`^\S+ +\^"| \^\r?\n`)
	cmdCaret = lazy.Regexp(`(?s)\^\r?\n\r?\n|\^\r?\n|\^.|[$` + "`]")
)

// fromCmd rewrites a command for the Windows prompt, with its ^ escapes, for sh.
func fromCmd(src string) string {
	if !cmdStyle().MatchString(head(src)) {
		return src
	}
	return cmdCaret().ReplaceAllStringFunc(src, func(escape string) string {
		switch c := escape[len(escape)-1:]; {
		case strings.Count(escape, "\n") == 2:
			return "\n"
		case c == "\n":
			return " "
		case c == "$" || c == "`":
			return `\` + c
		}
		return escape[1:]
	})
}

// shellQuote makes s one word for sh, in which nothing expands and no control
// character appears.
func shellQuote(s string) string {
	plain := func(r rune) bool { return r == '\n' || r != utf8.RuneError && strconv.IsPrint(r) }
	if !strings.ContainsFunc(s, func(r rune) bool { return !plain(r) }) {
		return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
	}
	out := []byte("$'")
	for _, c := range []byte(s) {
		if c < ' ' || c > '~' || c == '\'' || c == '\\' {
			out = append(out, `\x`+strconv.FormatInt(0x100+int64(c), 16)[1:]...)
		} else {
			out = append(out, c)
		}
	}
	return string(out) + "'"
}
