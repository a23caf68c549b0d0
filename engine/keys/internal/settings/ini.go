package settings

import (
	"strings"

	"sigscope/internal/lazy"
)

var (
	iniName    = lazy.Regexp(`^([\pL\d_][\pL\d_ .[\]-]*?)[ \t]*[=:][ \t]*`)
	iniComment = lazy.Regexp(`(?:^|[ \t])[;#]`)
)

// readINI is written out because gopkg.in/ini.v1, whatever its options, takes a backtick at
// the start of a value for a quote and drops what follows the last one.
func readINI(text string) []Setting {
	const longestSection = 200
	var all []Setting
	section := ""
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		line := text[:len(text)-len(afterLine(text))]
		found := iniName().FindStringSubmatch(line)
		if found != nil {
			s := Setting{Name: join(section, found[1])}
			text = s.takeINI(text[len(found[0]):])
			all = append(all, s)
			continue
		}
		if line[0] == '[' {
			section, _, _ = strings.Cut(line[1:min(len(line), longestSection)], "]")
			section = strings.TrimSpace(section)
		}
		text = afterLine(text)
	}
	return withUniqueNames(all)
}

// takeINI reads a value, and returns what follows it. INI has no standard, so where PHP and
// Python's configparser differ both are kept.
func (s *Setting) takeINI(text string) string {
	rest := afterLine(text)
	written := strings.TrimRight(text[:len(text)-len(rest)], " \t")
	switch {
	case strings.HasPrefix(written, "-----BEGIN"):
		return s.takePEM(text)
	case strings.HasPrefix(written, `"`), strings.HasPrefix(written, "'"):
		return s.takeQuotedINI(text)
	}

	s.Value = written
	if comment := iniComment().FindStringIndex(written); comment != nil {
		s.Value = strings.TrimRight(written[:comment[0]], " \t")
		s.Others = []Reading{{How: "with what looks like a comment", Value: written}}
		s.Notes = []string{"What follows the value of " + s.Name + " was taken for a comment."}
		return rest
	}
	if before, _, isCut := strings.Cut(written, ";"); isCut {
		s.Others = []Reading{{How: "as PHP reads it", Value: before}}
		s.Notes = []string{"The value of " + s.Name + " has a ; and no quotes. All of it was used, " +
			"but PHP would end it there."}
	}
	return rest
}

var iniEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\$`, `$`)

func (s *Setting) takeQuotedINI(text string) string {
	end := closingQuote(text)
	if end < 0 {
		s.Err = unknownValue(s.Name, "has no closing quote")
		return afterLine(text)
	}
	rest := afterLine(text[end:])
	trailing := strings.TrimSpace(text[end+1 : len(text)-len(rest)])
	if trailing != "" && trailing[0] != ';' && trailing[0] != '#' {
		s.Err = unknownValue(s.Name, "goes on after its closing quote")
		return rest
	}
	s.Value = text[1:end]
	if text[0] == '"' {
		s.Value = iniEscapes.Replace(s.Value)
	}
	return rest
}
