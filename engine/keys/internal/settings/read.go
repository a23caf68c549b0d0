package settings

import (
	"errors"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/keys/internal/source"
	"sigscope/engine/keys/internal/tree"
	"sigscope/internal/lazy"
)

var errSyntax = errors.New("not in this format")

var (
	yamlLine    = lazy.Regexp(`^(?:---(?:\s|$)|%YAML|(?:- +)?(?:[\w./-]+|"[^"]+"|'[^']+') *:(?:\s|$)|- +['"]?\w+=)`)
	typedName   = lazy.Regexp(`^\w+ *: *(?:str|bytes|Final\S*) *=`)
	sectionLine = lazy.Regexp(`(?m)^[ \t]*\[\[?[\pL_"][^][=,\n]*\]\]?[ \t]*(?:[#;].*)?\r?$`)
	memberLine  = lazy.Regexp("^(?:[\\w$]+|\"[^\"]+\"|'[^']+') *: *(?:[\"'`].*|process\\.env.*)?[,{][ \t]*(?://.*)?$")
	jsonMember  = lazy.Regexp(`^"[^"]+" *: *".*"$`)
)

// Read returns the settings of a text, and none if it is in no format that is known.
func Read(text string) File {
	file := readOne(withoutFence(text))
	file.Settings = withNested(file.Settings)
	if len(file.Settings) > maxSettings {
		return File{Err: errTooMany}
	}
	return file
}

// withoutFence is for a file that was copied out of a chat message.
func withoutFence(text string) string {
	const fence = "```"
	fenced, isClosed := strings.CutSuffix(strings.TrimSpace(text), "\n"+fence)
	if !isClosed || !strings.HasPrefix(fenced, fence) {
		return text
	}
	return afterLine(fenced) + "\n"
}

func readOne(text string) File {
	mayBeProperties := strings.Contains(text, ".") && strings.Contains(text, "\n") // which need no sign
	if !mayBeProperties && (!strings.ContainsAny(text, "=:(") || isBase64(text)) {
		return File{} // as most secrets are, and no pattern has to be compiled
	}
	first := firstLine(text)
	if first == "" {
		return File{}
	}
	hasSections := strings.Contains(text, "[") && sectionLine().MatchString(text)
	switch {
	case strings.HasPrefix(first, "-----BEGIN"), strings.HasPrefix(first, "<RSAKeyValue"):
		return File{}
	case first[0] == '<' && !strings.HasPrefix(first, "<?php"):
		root, err := readXML(text)
		return fromTree(root, err).orBroken("XML", text)
	case first[0] == '{', first[0] == '[' && !sectionLine().MatchString(first):
		return readObject(text)
	case first[0] == '[':
		return readSections(text)
	case strings.Contains(first, ":") && memberLine().MatchString(first):
		return readMembers(text)
	case strings.ContainsAny(first, ":-%") && yamlLine().MatchString(first) && !typedName().MatchString(first):
		return readYAMLOrLines(text)
	}

	// One env file in a run is the usual case, and should not pay for the signs of six languages.
	env := readEnv(text)
	if env.isPlain(text) {
		return readLines(text)
	}
	if languages := source.Guess(text); languages != nil {
		return readCode(text, languages...)
	}
	if hasSections {
		return readSections(text)
	}
	if source.MayBePython(text) {
		return readPythonOrLike(text)
	}
	return readLines(text)
}

func isBase64(text string) bool {
	return !strings.ContainsAny(strings.TrimRight(text, "=\r\n"), "=:( _.")
}

// isPlain reports whether nothing in an env file hints at code.
func (f envFile) isPlain(text string) bool {
	hasPrefixedString := slices.ContainsFunc(f.variables, func(v Setting) bool {
		return v.Err != nil || strings.ContainsAny(v.Value, `'"`)
	})
	return len(f.variables) > 0 && !f.otherLines && !hasPrefixedString && !strings.Contains(text, " =")
}

// firstLine returns the first that is not blank or a comment of any format.
func firstLine(text string) string {
	for {
		text = strings.TrimSpace(text)
		switch {
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text, "*/")
		case strings.HasPrefix(text, "//"), text != "" && strings.IndexByte("#;!", text[0]) >= 0:
			text = afterLine(text)
		default:
			return text[:len(text)-len(afterLine(text))]
		}
	}
}

func fromTree(root *tree.Node, err error) File {
	if err != nil {
		return File{Err: err}
	}
	settings, err := flatten(root)
	return File{Settings: withUniqueNames(settings), Err: err}
}

// orBroken words a syntax error. One line that does not parse is taken for a secret.
func (f File) orBroken(format, text string) File {
	if !errors.Is(f.Err, errSyntax) {
		return f
	}
	if !strings.Contains(strings.TrimSpace(text), "\n") {
		return File{}
	}
	return File{Err: hint.New("the key's file looks like "+format+", but it is cut off or not valid",
		"mend it, or give just the line that holds the key")}
}

func readCode(text string, languages ...source.Language) File {
	file := fromTree(source.Read(text, languages[0]))
	for _, language := range languages[1:] {
		other := fromTree(source.Read(text, language))
		addReadings(file.Settings, other.Settings, string(languages[0]), string(language))
	}
	if file.Err == nil && len(file.Settings) == 0 && strings.Contains(strings.TrimSpace(text), "\n") {
		file.Err = hint.New("the key's file looks like code, but it gives no string a name", "give the key by itself")
	}
	return file
}

func readPythonOrLike(text string) File {
	file := readCode(text, source.Python)
	if strings.Contains(text, " // ") || strings.HasPrefix(strings.TrimSpace(text), "//") {
		file = readCode(text, source.JavaScript, source.Go)
	}
	refusePlaceholders(file.Settings)
	addReadings(file.Settings, fromTree(readTOML(text)).Settings, "code", "TOML")
	addReadings(file.Settings, readEnv(text).variables, "code", "dotenv")
	return file
}

var literalMember = lazy.Regexp("(?:[\\w'] *:|=>) *['\"`]")

// readObject reads JSON, or an object or an array that was copied out of a program.
func readObject(text string) File {
	file := fromTree(readJSON(text))
	if errors.Is(file.Err, errSyntax) && literalMember().MatchString(text) {
		if strings.Contains(text, "=>") {
			return readCode(text, source.PHP)
		}
		return readCode(text, source.JavaScript, source.Python)
	}
	file.Doubtful = isLoneAndUnnamed(file.Settings, text)
	return file.orBroken("JSON", text)
}

// readMembers reads some lines from within an object.
func readMembers(text string) File {
	file := fromTree(readJSON("{" + text + "\n}"))
	if file.Err == nil {
		return file
	}
	if !strings.ContainsAny(text, "'\"`") {
		return readYAMLOrLines(text)
	}
	return readCode(text, source.JavaScript, source.Python, source.Go)
}

func readSections(text string) File {
	ini := readINI(text)
	file := fromTree(readTOML(text))
	if errors.Is(file.Err, errSyntax) {
		return File{Settings: refusePlaceholders(ini)}
	}
	refusePlaceholders(file.Settings)
	if !strings.Contains(text, `"""`) && !strings.Contains(text, "'''") {
		addReadings(file.Settings, ini, "TOML", "INI")
	}
	return file
}

var (
	equalsLine   = lazy.Regexp(`(?m)^[\w.-]+ *=`)
	variableItem = lazy.Regexp(`^- +['"]?\w+=`)
)

func readYAMLOrLines(text string) File {
	root, err := readYAML(text)
	if err == nil && variableItem().MatchString(firstLine(text)) {
		root.Name = "environment" // these lines were copied from under that name
	}
	file := fromTree(root, err)
	if errors.Is(file.Err, errSyntax) && jsonMember().MatchString(firstLine(text)) {
		file = fromTree(readJSON("{" + text + "\n}")) // the library lacks JSON's \/ and its surrogates
	}
	if errors.Is(file.Err, errSyntax) && equalsLine().MatchString(text) {
		return readProperties(text) // which may have a colon on one line and an equals sign on the next
	}
	refusePlaceholders(file.Settings)
	if strings.Contains(text, `\`) && !strings.ContainsAny(text, `'"`) {
		addReadings(file.Settings, readProperties(text).Settings, "YAML", "Java's Properties")
	}
	file.Doubtful = isLoneAndUnnamed(file.Settings, text)
	return file.orBroken("YAML", text)
}

// isLoneAndUnnamed reports whether a text is one line, whose name does not speak of a key.
func isLoneAndUnnamed(settings []Setting, text string) bool {
	isOneLine := !strings.Contains(strings.TrimSpace(text), "\n")
	return len(settings) == 1 && isOneLine && !settings[0].IsKey && !NamesKey(settings[0].Name)
}

// readLines reads an env file, or else properties.
func readLines(text string) File {
	env := readEnv(text)
	if isProperties(text, env) {
		return readProperties(text)
	}
	isWhole := !slices.ContainsFunc(env.variables, func(v Setting) bool { return v.Err != nil })
	return File{Settings: env.variables, Doubtful: !env.isConvincing(), Exact: isWhole && !env.otherLines}
}
