package capture

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

var (
	powerShellStart = lazy.Regexp(`^(?:PS [^>]*> *)?(?:\$\w+ ?= ?(?:New-Object|@["'{])` +
		`|(?:\$\w+ = )?(?i:Invoke-(?:WebRequest|RestMethod)|iwr|irm) )`)
	invocation  = lazy.Regexp(`(?i)\b(?:Invoke-(?:WebRequest|RestMethod)|iwr|irm) `)
	assignment  = lazy.Regexp(`^\s*\$(\w+) ?= ?`)
	addedHeader = lazy.Regexp(`^\s*\$(\w+)\.Add\(`)
	codeUnit    = lazy.Regexp(`^\$\(\[char\](\d+)\)`)
	getBytes    = lazy.Regexp(`^\(\[(?:System\.)?Text\.Encoding\]::UTF8\.GetBytes\(`)
)

var errComputedPowerShell = hint.New("this PowerShell command has more in it than plain values",
	`use the browser's "Copy as PowerShell", or put each value in its place`)

// A script is PowerShell that is being read: some assignments, and then one request.
type script struct {
	rest   string
	failed bool
	values map[string]scriptValue
}

// A scriptValue is a string or a table.
type scriptValue struct {
	text  string
	table [][2]string
}

// readPowerShell reads a request as a browser or Postman writes it.
func (f *finder) readPowerShell(text string) (rest string, found bool) {
	const longestPreamble = 256 << 10
	if !hasAnyPrefix(text, "$", "PS ", "Invoke-", "iwr ", "irm ") || !powerShellStart().MatchString(head(text)) {
		return text, false
	}
	call := invocation().FindStringIndex(text[:min(len(text), longestPreamble)])
	if call == nil {
		return text, false
	}

	s := script{rest: text[:call[0]], values: map[string]scriptValue{}}
	s.readAssignments()
	s.rest = text[call[1]:]
	d := s.readRequest()
	if s.failed {
		d = failed(upTo(text, afterLine(s.rest)), errComputedPowerShell)
	}
	f.emitDraft("PowerShell command", d)
	return afterLine(s.rest), true
}

// readAssignments passes over what it cannot read, which matters only if the request uses it.
func (s *script) readAssignments() {
	for s.rest != "" {
		if found := addedHeader().FindStringSubmatch(head(s.rest)); found != nil {
			s.rest = s.rest[len(found[0]):]
			name := s.value().text
			s.rest = strings.TrimLeft(s.rest, ", ")
			table := s.values[found[1]].table
			table = append(table, [2]string{name, s.value().text})
			s.values[found[1]] = scriptValue{table: table}
		} else if found := assignment().FindStringSubmatch(head(s.rest)); found != nil {
			s.rest = s.rest[len(found[0]):]
			value := s.value()
			if !s.failed && isBlank(firstLine(s.rest)) {
				s.values[found[1]] = value
			}
		}
		s.failed = false
		s.rest = afterLine(s.rest)
	}
}

func (s *script) readRequest() *draft {
	d := &draft{hasBody: true}
	for s.skipToArgument() && !s.failed {
		name := "-uri"
		if strings.HasPrefix(s.rest, "-") {
			name, s.rest = cutWord(s.rest)
			if !s.skipToArgument() || strings.HasPrefix(s.rest, "-") {
				continue // it is a switch
			}
		}
		s.takeArgument(d, strings.ToLower(name))
	}
	d.Method = cmp.Or(d.Method, "GET")
	return d
}

func (s *script) takeArgument(d *draft, name string) {
	if name == "-websession" {
		_, s.rest = cutWord(s.rest)
		return
	}
	value := s.value()
	switch name {
	case "-uri":
		d.URL = value.text
	case "-method":
		d.Method = strings.ToUpper(value.text)
	case "-contenttype":
		d.implyType(value.text)
	case "-infile", "-form":
		s.failed = true
	case "-body":
		s.failed = s.failed || value.table != nil
		d.setBody(value.text)
	case "-headers":
		for _, row := range value.table {
			// Chrome lists the pseudo-headers of HTTP/2 without their colons.
			if !slices.Contains([]string{"authority", "method", "path", "scheme"}, row[0]) {
				d.addHeader(row[0], row[1])
			}
		}
	}
}

// skipToArgument reports whether the command has another one.
func (s *script) skipToArgument() bool {
	for {
		s.rest = strings.TrimLeft(s.rest, " \t")
		if !hasAnyPrefix(s.rest, "`\n", "`\r") {
			return s.rest != "" && !strings.ContainsRune("\r\n;|", rune(s.rest[0]))
		}
		s.rest = afterLine(s.rest)
	}
}

func (s *script) value() scriptValue {
	if call := getBytes().FindString(head(s.rest)); call != "" {
		s.rest = s.rest[len(call):]
		value := s.plainValue()
		s.rest = strings.TrimPrefix(s.rest, "))")
		return value
	}
	if strings.HasPrefix(s.rest, "@{") {
		return s.table()
	}
	return s.plainValue()
}

func (s *script) plainValue() scriptValue {
	for _, quotes := range [][2]string{{`@"`, "\n\"@"}, {"@'", "\n'@"}, {`"`, `"`}, {"'", "'"}} {
		if strings.HasPrefix(s.rest, quotes[0]) {
			return scriptValue{text: s.quoted(quotes[0], quotes[1])}
		}
	}
	end := strings.IndexAny(s.rest+" ", " \t\r\n=;}")
	word := s.rest[:end]
	s.rest = s.rest[end:]
	if name, isVariable := strings.CutPrefix(word, "$"); isVariable {
		value, known := s.values[name]
		s.failed = s.failed || !known
		return value
	}
	s.failed = s.failed || word == "" || strings.ContainsAny(word, "(@[")
	return scriptValue{text: word}
}

func (s *script) table() scriptValue {
	s.rest = s.rest[len("@{"):]
	table := [][2]string{}
	for !s.failed {
		s.rest = strings.TrimLeft(s.rest, " \t\r\n;")
		if rest, isClosed := strings.CutPrefix(s.rest, "}"); isClosed {
			s.rest = rest
			break
		}
		name := s.plainValue().text
		s.rest = strings.TrimLeft(s.rest, " =")
		table = append(table, [2]string{name, s.plainValue().text})
	}
	return scriptValue{table: table}
}

// quoted reads a string. Only double quotes know escapes, and a here-string starts on the next line.
func (s *script) quoted(opener, closer string) string {
	isHere := len(opener) > 1
	s.rest = s.rest[len(opener):]
	if isHere {
		s.rest = afterLine(s.rest)
	}
	var units []uint16 // since a browser writes a character beyond 16 bits as two
	for s.rest != "" {
		if !isHere && strings.HasPrefix(s.rest, closer+closer) {
			s.rest = s.rest[1:]
		} else if rest, isClosed := strings.CutPrefix(s.rest, closer); isClosed {
			s.rest = rest
			text := string(utf16.Decode(units))
			if isHere {
				return strings.TrimSuffix(text, "\r")
			}
			return text
		}
		units = s.appendCharacter(units, strings.HasSuffix(opener, `"`))
	}
	s.failed = true
	return ""
}

func (s *script) appendCharacter(units []uint16, hasEscapes bool) []uint16 {
	r, size := utf8.DecodeRuneInString(s.rest)
	switch {
	case r == utf8.RuneError:
		s.failed = true
	case !hasEscapes:
	case r == '`' && len(s.rest) > 1:
		s.rest = s.rest[1:]
		r, size = utf8.DecodeRuneInString(s.rest)
		if i := strings.IndexRune("0abfnrtv", r); i >= 0 {
			r = rune("\x00\a\b\f\n\r\t\v"[i])
		}
	case r == '$':
		if found := codeUnit().FindStringSubmatch(head(s.rest)); found != nil {
			unit, _ := strconv.ParseUint(found[1], 10, 16)
			s.rest = s.rest[len(found[0]):]
			return append(units, uint16(unit))
		}
		s.failed = s.failed || variableStart().MatchString(head(s.rest))
	}
	s.rest = s.rest[size:]
	return utf16.AppendRune(units, r)
}

var variableStart = lazy.Regexp(`^\$[\w({]`)
