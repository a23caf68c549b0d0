package message

import "strings"

// These take one piece off the start of a longer text, for a reader of logs and captures.

// CutValue reads the JSON, the literal or the dump at the start of text. If it is strict
// JSON, the value's text is its source. Anything in it that a console has abridged, such as
// [Object], is kept as a mark that [Value.Abridged] finds.
func CutValue(text string) (v Value, rest string, isJSON bool, err error) {
	if end, err := checkValue(text, 0, 1); err == nil {
		return valueOf(text[:end]), text[end:], true, nil
	}
	l := literal{src: text, lenient: true}
	n := inCode
	if l.atDumpedString() {
		n = inArrows
	}
	v, err = l.value(1, n)
	if err != nil && strings.HasPrefix(text, "'") {
		if exported, rest, found := cutExportedString(text); found {
			return textValue(exported), rest, false, nil
		}
	}
	return v, l.rest(), false, err
}

// cutExportedString reads a string as PHP's var_export writes it, with its line ends as they are.
func cutExportedString(text string) (exported, rest string, found bool) {
	l := literal{src: text}
	exported, err := l.quoted(inArrows)
	endsLine := trim(firstLine(head(l.rest()))) == ""
	return exported, l.rest(), err == nil && endsLine
}

// StartsContainer reports whether text starts as an object or a list does, in any notation.
func StartsContainer(text string) bool {
	l := literal{src: text}
	_, opens := l.opening(inCode)
	return opens || l.foreignOpening() != nil
}

// abridgedName is the one member of an object that stands for what a console left out.
const abridgedName = "\x00abridged"

func abridged(shown string) Value {
	const longest = 40
	return ObjectOf([]Field{textField(abridgedName, truncate(shown, longest))})
}

// Abridged returns what a console showed in place of v, or of the first part of it that is missing.
func (v Value) Abridged() (shown string, found bool) {
	if !v.Nested() {
		return "", false
	}
	_, rest, found := strings.Cut(v.Text, `{"\u0000abridged":"`)
	shown, _, _ = strings.Cut(rest, `"}`)
	return shown, found
}

// CutCurl returns the curl command at the start of text, if there is one. A command that
// cannot be split runs to the end, so that [Read] reports its fault.
func CutCurl(text string) (command, rest string, found bool) {
	if !looksLikeCurl(text) {
		return "", text, false
	}
	_, fromName := cutBeforeCurl(text)
	if isCmdStyle(fromName) {
		rest = afterCmdCommand(fromName)
		return text[:len(text)-len(rest)], rest, true
	}
	_, rest, _ = splitCommand(fromName, new(notes))
	return text[:len(text)-len(rest)], rest, true
}

// afterCmdCommand returns what follows a command of the Windows prompt. That ends with its
// line, unless a caret carries it on, or at the & with which a browser joins several.
func afterCmdCommand(text string) string {
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '^':
			i += escapedInCmd(text[i+1:])
		case isOneOf(text[i], "\r\n"), strings.HasPrefix(text[i:], " &"):
			return text[i:]
		}
	}
	return ""
}

// escapedInCmd returns how many bytes a caret before them takes along.
func escapedInCmd(text string) int {
	for _, lineEnds := range []string{"\r\n\r\n", "\n\n", "\r\n"} {
		if strings.HasPrefix(text, lineEnds) {
			return len(lineEnds)
		}
	}
	return 1
}

// A Command is one command of a shell.
type Command struct {
	Words      []string
	ReadsInput bool   // its standard input is redirected
	Input      string // what that gets, if it is a here-string
}

// CutCommand reads the shell command at the start of text. It refuses one that holds a
// variable, whose value is unknown.
func CutCommand(text string) (c Command, rest string, err error) {
	s := splitter{src: text, notes: new(notes)}
	words, rest, err := s.split()
	if err != nil {
		return Command{}, rest, err
	}
	for _, w := range words {
		if w.expands {
			return Command{}, rest, syntaxError(text, w.at, errExpands.Error())
		}
		c.Words = append(c.Words, w.text)
	}
	c.ReadsInput = s.inputOperator != ""
	if s.inputOperator == "<<<" && !s.input.expands {
		c.Input = s.input.text + "\n"
	}
	return c, rest, nil
}
