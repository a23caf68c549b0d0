package source

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// escapes are what a backslash means in one kind of string.
type escapes struct {
	single   string // pairs of a letter and the byte that it stands for
	hex      digits // after \x
	octal    bool
	bytes    bool // hex and octal give a byte, and not a character
	short    bool // \u and four digits
	long     bool // \U and eight
	braced   bool // \u{…}
	lone     bool // surrogates never pair up
	joins    bool // a backslash at the end of a line removes the line end
	refused  string
	stranger stranger

	startsVariable func(text string) bool // nil if nothing is interpolated
}

type digits struct{ least, most int }

// A stranger is what becomes of a backslash before any other character.
type stranger int

const (
	isRefused stranger = iota
	keepsBackslash
	dropsBackslash
)

const (
	hexDigits   = "0123456789abcdefABCDEF"
	octalDigits = "01234567"
)

func (e escapes) undo(l literal) literal {
	var value strings.Builder
	for text := l.value; text != ""; {
		if e.startsVariable != nil && e.startsVariable(text) {
			return l.failed(interpolated)
		}
		if text[0] != '\\' || len(text) == 1 {
			value.WriteByte(text[0])
			text = text[1:]
			continue
		}
		meaning, size := e.meaningOf(text[1:])
		if size == 0 {
			return l.failed(badEscape)
		}
		value.WriteString(meaning)
		text = text[1+size:]
	}
	l.value = value.String()
	return l
}

// meaningOf reads what follows a backslash, and returns a size of 0 if it is not valid.
func (e escapes) meaningOf(text string) (meaning string, size int) {
	for i := 0; i < len(e.single); i += 2 {
		if e.single[i] == text[0] {
			return e.single[i+1 : i+2], 1
		}
	}
	switch c := text[0]; {
	case c == '\n' && e.joins:
		return "", 1
	case c == 'x' && e.hex.most > 0:
		return e.fromHex(text)
	case e.octal && strings.IndexByte(octalDigits, c) >= 0:
		return e.fromOctal(text)
	case e.braced && strings.HasPrefix(text, "u{"):
		return fromBraced(text)
	case c == 'u' && e.short:
		return e.fromUTF16(text)
	case c == 'U' && e.long:
		code, _ := hexAt(text[1:], digits{least: 8, most: 8})
		return character(code, len("U00000000"))
	case e.stranger == isRefused, strings.IndexByte(e.refused, c) >= 0:
		return "", 0
	case e.stranger == keepsBackslash:
		return `\` + text[:1], 1
	}
	return text[:1], 1
}

func (e escapes) fromHex(text string) (string, int) {
	code, count := hexAt(text[1:], e.hex)
	if count == 0 && e.hex.least == 1 && e.stranger == keepsBackslash {
		return `\x`, 1
	}
	return e.unit(code, 1+count)
}

func (e escapes) fromOctal(text string) (string, int) {
	most := 3
	if text[0] > '3' && e.stranger != keepsBackslash {
		most = 2 // Java and JavaScript stop at \377, where PHP and Python read on
	}
	run := runOf(text, octalDigits, most)
	code, _ := strconv.ParseInt(run, 8, 32)
	return e.unit(rune(code), len(run))
}

func (e escapes) unit(code rune, size int) (string, int) {
	if e.bytes && code >= 0 {
		return string([]byte{byte(code)}), size
	}
	return character(code, size)
}

func (e escapes) fromUTF16(text string) (string, int) {
	const size = len("u0000")
	four := digits{least: 4, most: 4}
	code, _ := hexAt(text[1:], four)
	if !utf16.IsSurrogate(code) || e.lone || !strings.HasPrefix(text[size:], `\u`) {
		return character(code, size)
	}
	low, _ := hexAt(text[size+2:], four)
	code = utf16.DecodeRune(code, low)
	if code == utf8.RuneError {
		return "", 0
	}
	return character(code, 2*size+1)
}

func fromBraced(text string) (string, int) {
	code, count := hexAt(text[2:], digits{least: 1, most: 8})
	if !strings.HasPrefix(text[2+count:], "}") {
		return "", 0
	}
	return character(code, count+len("u{}"))
}

func character(code rune, size int) (string, int) {
	if !utf8.ValidRune(code) {
		return "", 0
	}
	return string(code), size
}

// hexAt returns the number that text starts with and how many digits it has, or -1 and 0.
func hexAt(text string, want digits) (rune, int) {
	run := runOf(text, hexDigits, want.most)
	code, err := strconv.ParseInt(run, 16, 32)
	if err != nil || len(run) < want.least {
		return -1, 0
	}
	return rune(code), len(run)
}

// runOf returns the start of text that is made of these characters.
func runOf(text, characters string, most int) string {
	text = text[:min(len(text), most)]
	return text[:len(text)-len(strings.TrimLeft(text, characters))]
}
