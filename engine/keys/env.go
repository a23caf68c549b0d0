package keys

import (
	"slices"
	"strings"

	"sigscope/internal/lazy"
)

type variable struct{ name, value string }

var (
	envName    = lazy.Regexp(`^(?:export +|set +|\$env:)?([A-Za-z_][\w.]*)[ \t]*=[ \t]*`)
	envValue   = lazy.Regexp(`^(?s:"((?:[^"\\]|\\.)*)"|'([^']*)'|(-----BEGIN.*?-----END[^-]*-----)|([^"'\r\n][^\r\n]*?)?)(?:[ \t]+#[^\r\n]*|[ \t]*)(?:[\r\n]|$)`)
	envEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\$`, `$`, `\n`, "\n", `\r`, "\r")
)

// variables returns the assignments of an env file, where a later one replaces an
// earlier. Text that is no env file is returned as one variable without a name.
func variables(text string) []variable {
	whole := []variable{{value: text}}
	if !strings.Contains(text, "=") {
		return whole
	}
	var found []variable
	for rest := strings.TrimSpace(text); rest != ""; rest = strings.TrimSpace(rest) {
		if rest[0] == '#' {
			_, rest, _ = strings.Cut(rest, "\n")
			continue
		}
		name := envName().FindStringSubmatch(rest)
		if name == nil {
			return whole
		}
		value := envValue().FindStringSubmatch(rest[len(name[0]):])
		if value == nil {
			return whole
		}
		found = append(found, variable{name[1], envEscapes.Replace(value[1]) + value[2] + value[3] + value[4]})
		rest = rest[len(name[0])+len(value[0]):]
	}
	if len(found) == 0 || len(found) == 1 && !isKeyVariable(found[0]) {
		return whole
	}
	seen := map[string]bool{}
	slices.Reverse(found)
	found = slices.DeleteFunc(found, func(v variable) bool {
		replaced := seen[v.name]
		seen[v.name] = true
		return replaced
	})
	slices.Reverse(found)
	return found
}

// isKeyVariable tells one line of an env file from a secret that happens to hold
// an equals sign, as Base64 does.
func isKeyVariable(v variable) bool {
	conventional := strings.Contains(v.name, "_") || v.name == strings.ToUpper(v.name)
	return conventional && keyName().MatchString(v.name) && strings.Trim(v.value, "=") != ""
}
