package settings

import (
	"path"
	"slices"
)

// withNested opens the files that a Secret or a ConfigMap holds under their names.
// It goes one level deep, and into only a few, so that the limits still bound the work.
func withNested(all []Setting) []Setting {
	endings := []string{".env", ".properties", ".yaml", ".yml", ".json", ".toml", ".ini", ".config"}
	const (
		mostFiles   = 8
		longestName = 200
	)
	var opened []Setting
	files := 0
	for _, s := range all {
		var inner File
		if files < mostFiles && len(s.Name) <= longestName && slices.Contains(endings, path.Ext(s.Name)) {
			inner = readOne(s.Value)
			files++
		}
		if inner.Doubtful || len(inner.Settings) == 0 {
			opened = append(opened, s)
			continue
		}
		for _, held := range inner.Settings {
			held.Name = join(s.Name, held.Name)
			opened = append(opened, held)
		}
	}
	return opened
}
