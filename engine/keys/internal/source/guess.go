package source

import (
	"regexp"
	"strings"

	"sigscope/internal/lazy"
)

// A sign is how a line starts in only some languages.
type sign struct {
	pattern   func() *regexp.Regexp
	languages []Language
}

func startOfLine(pattern string, languages ...Language) sign {
	return sign{pattern: lazy.Regexp(`(?m)^[ \t]*(?:` + pattern + `)`), languages: languages}
}

const (
	modifiers = `(?:(?:@\w+(?:\(.*\))?|public|private|protected|internal|static|readonly|final|const|var) +)*`
	assigning = `[\w.]+ *= *`
)

// signs has the surest first.
var signs = []sign{
	startOfLine(`<\?php`, PHP),
	startOfLine(`package \w+\s*$|func [\w(]|(?:const|var) \(|\w+(?:, \w+)* := `+
		`|(?:const|var) \w+ (?:string =|\[\]byte =|= \[\]byte|= map\[)`, Go),
	startOfLine(`package [\w.]+;|import java|`+modifiers+`String(?:\[\])? +\w+\s*=`, Java),
	startOfLine(`using [\w.]+;|`+modifiers+`(?:string\?? +\w+\s*[={]|`+assigning+`(?:\$?@|@?\$+)")|var \w+ = """`, CSharp),
	startOfLine(modifiers+`byte\[\] +\w+\s*= *(?:System\.|Encoding\.|".*"u8)`, CSharp),
	startOfLine(modifiers+`byte\[\] +\w+\s*=`, Java),
	startOfLine(modifiers+`(?:\??string +)?\$\w+(?:\[.*?\]|->\w+)*\s*\.?=(?:\s|['"]|\w+\()`+
		`|(?:.*(?:\)|\|\||\bor) +)?\\?define *\(\s*['"]`+
		`|(?:return +)?(?:\[ *|array\( *)?['"][^'"\n]+['"]\s*=>|(?:public|private|protected) const `+
		`|const \w+ *=\s*(?:<<<|'[^']*'\s*\.\s*['"]|"[^"]*"\s*\.\s*['"])`, PHP),
	startOfLine(`let +\w+|export (?:const|let|var|default) |(?:module\.)?exports\b.*=|import .* from ['"]`+
		`|(?:const|var) +(?:\w+ *:|.*(?:process\.env|require\())|process\.env\b`, JavaScript),
	startOfLine(`import [\w.]+\s*$|from [\w.]+ import |(?:def|class) \w.*:\s*$|os\.environ\[`+
		`|\w+ *: *(?:str|bytes|Final\S*) *=`+
		`|`+assigning+`(?:(?i:[bruf]|[bf]r|r[bf])['"].*['"]|os\.(?:environ|getenv))`, Python),
	startOfLine(`const +[A-Z0-9_]+\s*=\s*['"].*;`, JavaScript, PHP),
	startOfLine(`const +\w+\s*=(?:\s*['{[]|(?s:.*);[ \t\r]*(?://.*)?$)`, JavaScript),
	startOfLine(`var +\w+\s*=\s*['{[]`, JavaScript),
	startOfLine(`var +\w+\s*=(?s:.*);[ \t\r]*(?://.*)?$`, JavaScript, CSharp, Java),
	startOfLine(`(?:const|var) +\w+\s*=(?s:.*)\$\{`, JavaScript, Go),
	startOfLine(`(?:const|var) +\w+\s*=`, Go, JavaScript),
	startOfLine(`[\w.]+ = +["'`+"`"+`].*["'`+"`"+`];|[\w.]+\.set\w+\(['"]`, JavaScript, Java, CSharp),
	startOfLine(`[\w$\\]+(?:::|->)set\w+\(['"]`, PHP),
}

// Guess returns the languages that a text is plainly written in, the likeliest first.
func Guess(text string) []Language {
	for _, s := range signs {
		if s.pattern().MatchString(text) {
			return s.languages
		}
	}
	return nil
}

var (
	plainAssignment = lazy.Regexp(`(?m)^([A-Za-z_][\w.]*)(?:\[.*?\])?([ \t]*)=[ \t]*(.*)`)
	stringOrGroup   = lazy.Regexp(`^(?:['"([{]|\\\s*$|[\w.]+(?:\(.*\)\s*(?:#.*)?$|\(\s*$|\[['"]| \+ ))`)
	pythonAtom      = lazy.Regexp(`^(?:[\d._-]+|(?i:true|false)|None|[\w.]+(?:\(.*\)\.| [/*%-] ).*)\s*(?:#.*)?$`)
)

// MayBePython reports whether each assignment of a text is written as in Python. Such a
// text may be TOML or an env file just as well.
func MayBePython(text string) bool {
	hasString := false
	names := map[string]bool{}
	for _, found := range plainAssignment().FindAllStringSubmatch(text, -1) {
		isSpaced := found[2] != ""
		value := found[3]
		isAlias := names[strings.TrimSpace(value)]
		names[found[1]] = true
		switch {
		case strings.Trim(value, "=\r\"'") == "" && !isSpaced:
			continue // the padding of Base64, within a long string
		case isSpaced && stringOrGroup().MatchString(value):
			hasString = true
		case !isSpaced, !isAlias && !pythonAtom().MatchString(value):
			return false
		}
	}
	return hasString
}
