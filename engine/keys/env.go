package keys

import (
	"slices"
	"strings"

	"sigscope/internal/lazy"
)

type variable struct{ name, value string }

// variables returns the assignments of an env file, where a later one replaces an
// earlier. Text that is no env file is returned as one variable without a name.
func variables(text string) []variable {
	found := assignments(text)
	isEnvFile := len(found) > 1
	if len(found) == 1 {
		isEnvFile = isKeyVariable(found[0])
	}
	if !isEnvFile {
		return []variable{{value: text}}
	}
	return lastOfEachName(found)
}

// assignments returns nil unless every line of text is an assignment, a comment or blank.
func assignments(text string) []variable {
	if !strings.Contains(text, "=") {
		return nil // and no pattern has to be compiled
	}
	var found []variable
	for {
		text = strings.TrimSpace(text)
		if text == "" {
			return found
		}
		if strings.HasPrefix(text, "#") {
			_, text, _ = strings.Cut(text, "\n")
			continue
		}

		v, rest, ok := cutAssignment(text)
		if !ok {
			return nil
		}
		found = append(found, v)
		text = rest
	}
}

var (
	// envName allows for how sh, the Windows prompt and PowerShell set a variable.
	envName  = lazy.Regexp(`^(?:export +|set +|\$env:)?([A-Za-z_][\w.]*)[ \t]*=[ \t]*`)
	envValue = lazy.Regexp(`^(?s:` +
		`"((?:[^"\\]|\\.)*)"` + // in double quotes, with escapes
		`|'([^']*)'` + // in single quotes
		`|(-----BEGIN.*?-----END[^-]*-----)` + // bare PEM, over several lines
		`|([^"'\r\n][^\r\n]*?)?` + // bare, or empty
		`)(?:[ \t]+#[^\r\n]*|[ \t]*)(?:[\r\n]|$)`) // any comment, and the line end
	envEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\$`, `$`, `\n`, "\n", `\r`, "\r")
)

// cutAssignment reads the assignment at the start of text, and returns what follows it.
func cutAssignment(text string) (v variable, rest string, ok bool) {
	name := envName().FindStringSubmatch(text)
	if name == nil {
		return variable{}, "", false
	}
	text = text[len(name[0]):]
	found := envValue().FindStringSubmatch(text)
	if found == nil {
		return variable{}, "", false
	}

	value := envEscapes.Replace(found[1]) + found[2] + found[3] + found[4] // only one of them has matched
	return variable{name: name[1], value: value}, text[len(found[0]):], true
}

// isKeyVariable tells one line of an env file from a secret that happens to hold
// an equals sign, as Base64 does.
func isKeyVariable(v variable) bool {
	isConventional := strings.Contains(v.name, "_") || v.name == strings.ToUpper(v.name)
	isPadding := strings.Trim(v.value, "=") == ""
	return isConventional && !isPadding && keyName().MatchString(v.name)
}

func lastOfEachName(all []variable) []variable {
	var kept []variable
	seen := map[string]bool{}
	for _, v := range slices.Backward(all) {
		if !seen[v.name] {
			kept = append(kept, v)
		}
		seen[v.name] = true
	}
	slices.Reverse(kept)
	return kept
}
