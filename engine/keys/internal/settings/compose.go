package settings

import (
	"strings"

	"sigscope/engine/keys/internal/tree"
	"sigscope/internal/lazy"
)

// addEnvironment reads the environment of a Compose service, as a map or as a list.
func (f *flattener) addEnvironment(environment *tree.Node, path string) {
	isExcerpt := strings.Count(path, ".") <= 1
	isOfService := isExcerpt || strings.HasPrefix(path, "services.")
	if !isOfService {
		f.walkChildren(environment, path)
		return
	}
	for _, n := range childrenOf(environment) {
		if f.isFull() {
			return
		}
		if n.IsGroup {
			f.walkChildren(tree.Group(n), path)
			continue
		}
		variable := *n
		if n.Name == "" {
			name, value, hasValue := strings.Cut(n.Text, "=")
			if !hasValue {
				continue
			}
			variable = tree.Node{Name: name, Text: value}
		}
		f.bytes += len(path)
		f.add(interpolated(settingOf(&variable, join(path, variable.Name))))
	}
}

var composeReference = lazy.Regexp(`\$[{A-Za-z_]`)

func interpolated(s Setting) Setting {
	s.isFinal = true
	if composeReference().MatchString(strings.ReplaceAll(s.Value, "$$", "")) {
		s.refuseReference()
		return s
	}
	s.Value = strings.ReplaceAll(s.Value, "$$", "$")
	return s
}
