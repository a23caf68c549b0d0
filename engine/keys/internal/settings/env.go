package settings

import (
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// An envFile is text that has been read as dotenv reads it.
type envFile struct {
	variables  []Setting
	otherLines bool // such as "set -a", which dotenv passes over
}

// isConvincing tells an env file from a secret that happens to hold an equals sign, as
// Base64 does.
func (f envFile) isConvincing() bool {
	if len(f.variables) > 1 && !f.otherLines {
		return true
	}
	return slices.ContainsFunc(f.variables, looksLikeVariable)
}

var wordsInCapitals = lazy.Regexp(`^[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+$`)

func looksLikeVariable(v Setting) bool {
	isConventional := strings.Contains(v.Name, "_") || v.Name == strings.ToUpper(v.Name)
	isNamedLikeKey := isConventional && NamesKey(v.Name)
	isPadding := v.Err == nil && strings.Trim(v.Value, "=") == ""
	if isPadding {
		return v.exported || (isNamedLikeKey && wordsInCapitals().MatchString(v.Name))
	}
	return v.exported || isNamedLikeKey || wordsInCapitals().MatchString(v.Name)
}

// readEnv returns the assignments of a text, where a later one replaces an earlier.
func readEnv(text string) envFile {
	var file envFile
	if !strings.Contains(text, "=") {
		return file // and no pattern has to be compiled
	}
	earlier := map[string]Setting{}
	for {
		text = strings.TrimSpace(text)
		if text == "" {
			file.variables = lastOfEachName(file.variables)
			return file
		}
		v, rest, isAssignment := cutAssignment(text, earlier)
		if isAssignment {
			file.variables = append(file.variables, v)
			earlier[v.Name] = v
			text = rest
			continue
		}
		file.otherLines = file.otherLines || !strings.HasPrefix(text, "#")
		text = afterLine(text)
	}
}

func afterLine(text string) string {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return text[end:]
	}
	return ""
}

var (
	// envName allows for how sh, the Windows prompt and PowerShell set a variable.
	envName    = lazy.Regexp(`^(export[ \t]+|declare -x |(?i:set) +|(?i:\$env:))?([A-Za-z_][\w.-]*)[ \t]*=`)
	envEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\$`, `$`, `\n`, "\n", `\r`, "\r")
)

// cutAssignment reads the assignment at the start of text, and returns what follows it.
func cutAssignment(text string, earlier map[string]Setting) (v Setting, rest string, ok bool) {
	line := text[:len(text)-len(afterLine(text))]
	found := envName().FindStringSubmatch(line)
	if found == nil {
		return Setting{}, "", false
	}
	v = Setting{Name: found[2], exported: found[1] != ""}
	text = text[len(found[0]):]

	start := strings.TrimLeft(text, " \t")
	switch {
	case start != "" && strings.IndexByte("\"'`", start[0]) >= 0:
		rest = v.takeQuoted(start)
	case strings.HasPrefix(start, "-----BEGIN"):
		rest = v.takePEM(start)
	default:
		rest = v.takeBare(text)
	}
	isLiteral := strings.HasPrefix(start, "'") || strings.Contains(start[:len(start)-min(len(rest), len(start))], `\$`)
	if v.Err == nil && !isLiteral {
		v.expand(earlier)
	}
	return v, rest, true
}

// takeQuoted reads a value that may span lines, and returns what follows it.
func (v *Setting) takeQuoted(text string) string {
	quote := text[0]
	end := closingQuote(text)
	if end < 0 {
		v.Err = hint.New("the value of "+v.Name+" has no closing quote", "mend that line of the env file")
		return afterLine(text)
	}
	rest := afterLine(text[end:])
	trailing := strings.TrimLeft(text[end+1:len(text)-len(rest)], " \t;")
	if trailing != "" && !strings.HasPrefix(trailing, "#") {
		v.Err = hint.New("the value of "+v.Name+" goes on after its closing quote", "give the key by itself")
		return rest
	}

	v.Value = text[1:end]
	if quote == '"' {
		v.Value = envEscapes.Replace(v.Value)
	}
	return rest
}

// closingQuote returns the index of the quote that ends a text's first, or -1.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == text[0]:
			return i
		case text[i] == '\\' && text[0] == '"':
			i++
		}
	}
	return -1
}

// takePEM reads a block that was pasted over several lines, without quotes.
func (v *Setting) takePEM(text string) string {
	end := strings.Index(text, "-----END")
	if end < 0 {
		end = len(text)
	}
	rest := afterLine(text[end:])
	v.Value = text[:len(text)-len(rest)]
	return rest
}

var envComment = lazy.Regexp(`[ \t]#`)

func (v *Setting) takeBare(text string) string {
	rest := afterLine(text)
	value := text[:len(text)-len(rest)]
	if comment := envComment().FindStringIndex(value); comment != nil {
		value = value[:comment[0]]
	}
	v.Value = strings.Trim(value, " \t")
	if strings.Contains(v.Value, "#") {
		v.Notes = append(v.Notes, "The value of "+v.Name+" has a # and no quotes. All of it was used, "+
			"but Node's dotenv would end it there.")
	}
	return rest
}

var envReference = lazy.Regexp(`\$\{\w+\}`)

// expand fills in each ${NAME} from the lines above.
func (v *Setting) expand(earlier map[string]Setting) {
	if !strings.Contains(v.Value, "${") {
		return
	}
	size := len(v.Value)
	v.Value = envReference().ReplaceAllStringFunc(v.Value, func(reference string) string {
		other, known := earlier[strings.Trim(reference, "${}")]
		size += len(other.Value)
		if !known || other.Err != nil || size > maxExpanded {
			v.Err = hint.New("the value of "+v.Name+" refers to a variable that the file does not give",
				"give the key by itself")
			return ""
		}
		return other.Value
	})
}

// maxExpanded has room for any key, and keeps values that repeat each other from doubling.
const maxExpanded = 16 << 10

func lastOfEachName(all []Setting) []Setting {
	var kept []Setting
	seen := map[string]bool{}
	for _, v := range slices.Backward(all) {
		if !seen[v.Name] {
			kept = append(kept, v)
		}
		seen[v.Name] = true
	}
	slices.Reverse(kept)
	return kept
}
