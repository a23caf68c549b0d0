package settings

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"sigscope/internal/lazy"
)

var (
	dottedLine  = lazy.Regexp(`(?m)^[ \t]*[A-Za-z]\w*(?:[.-][\w[\]]+)+(?:[ \t]*[=:]|[ \t]+\S+\r?$)`)
	javaEscape  = lazy.Regexp(`(?m)^[a-z]\w*[ \t]*=[^'"\n]*\\[:=]|^#\w{3} \w{3} \d\d [\d:]{8} \S+ \d{4}`)
	quotedValue = lazy.Regexp(`(?m)^[\w.]+[ \t]*=[ \t]*['"]`)
)

// isProperties tells Java's format from an env file, which differs in its quotes and escapes.
func isProperties(text string, env envFile) bool {
	if !strings.ContainsAny(text, `.-\`) {
		return false
	}
	if slices.ContainsFunc(env.variables, func(v Setting) bool { return v.exported }) {
		return false
	}
	envNames := 0
	for _, v := range env.variables {
		if wordsInCapitals().MatchString(v.Name) {
			envNames++
		}
	}
	dottedNames := len(dottedLine().FindAllStringIndex(text, -1))
	if envNames > 0 && (envNames >= dottedNames || quotedValue().MatchString(text)) {
		return false
	}
	return dottedNames > 0 || (strings.Contains(text, `\`) && javaEscape().MatchString(text))
}

// readProperties follows java.util.Properties. It is written out because magiconair/properties
// turns a pair of surrogates, as Java writes an emoji, into two replacement characters.
func readProperties(text string) File {
	var all []Setting
	for _, line := range logicalLines(text) {
		if s, ok := property(line); ok {
			all = append(all, s)
		}
	}
	all = refusePlaceholders(lastOfEachName(all))
	if quotedValue().MatchString(text) {
		addReadings(all, readEnv(text).variables, "Java properties", "dotenv")
	}
	isLikeLogin := len(all) == 1 && !strings.ContainsAny(strings.TrimSpace(text), "=\n") // such as my-key:123
	return File{Settings: all, Doubtful: isLikeLogin || isLoneAndUnnamed(all, text)}
}

const propertySpace = " \t\f"

// logicalLines drops comments, and joins each line that ends in a backslash to the next.
func logicalLines(text string) []string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	var lines []string
	var current strings.Builder
	for line := range strings.SplitSeq(text+"\n", "\n") {
		line = strings.TrimLeft(line, propertySpace)
		if current.Len() == 0 && (line == "" || line[0] == '#' || line[0] == '!') {
			continue
		}
		backslashes := len(line) - len(strings.TrimRight(line, `\`))
		if backslashes%2 == 1 {
			current.WriteString(line[:len(line)-1])
			continue
		}
		lines = append(lines, current.String()+line)
		current.Reset()
	}
	return lines
}

var propertyName = lazy.Regexp(`^((?:[^\\=: \t\f]|\\.)+)[ \t\f]*[=:]?[ \t\f]*`)

func property(line string) (Setting, bool) {
	found := propertyName().FindStringSubmatch(line)
	if found == nil {
		return Setting{}, false
	}
	name, _ := unescapeProperty(found[1])
	written := line[len(found[0]):]
	// A stray line of a key would be listed as a name.
	if strings.Trim(written, "=") == "" && !dottedLine().MatchString(line) {
		return Setting{}, false
	}
	value, ok := unescapeProperty(written)
	if !ok {
		return Setting{Name: name, Err: unknownValue(name, `has a \u escape that is not valid`)}, name != ""
	}

	s := Setting{Name: name, Value: value}
	if !utf8.ValidString(value) {
		s.Notes = []string{"The value of " + name + " is not UTF-8. Its bytes were used as they are."}
	}
	return s, name != ""
}

var unicodeEscapes = lazy.Regexp(`^(?:\\u[[:xdigit:]]{4})+`)

func unescapeProperty(text string) (string, bool) {
	var value strings.Builder
	for {
		at := strings.IndexByte(text, '\\')
		if at < 0 || at == len(text)-1 {
			return value.String() + text, true
		}
		value.WriteString(text[:at])
		text = text[at:]
		if text[1] != 'u' {
			value.WriteByte(escapedByte(text[1]))
			text = text[2:]
			continue
		}

		run := unicodeEscapes().FindString(text)
		characters := fromUnits(run)
		if run == "" || strings.ContainsRune(characters, utf8.RuneError) {
			return "", false
		}
		value.WriteString(characters)
		text = text[len(run):]
	}
}

func escapedByte(letter byte) byte {
	if i := strings.IndexByte("tnrf", letter); i >= 0 {
		return "\t\n\r\f"[i]
	}
	return letter
}

func fromUnits(run string) string {
	var units []uint16
	for _, digits := range strings.Split(run, `\u`)[1:] {
		unit, _ := strconv.ParseUint(digits, 16, 16) // the pattern has checked them
		units = append(units, uint16(unit))
	}
	return string(utf16.Decode(units))
}
