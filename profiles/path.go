package profiles

import (
	"os"
	"path/filepath"
	"strings"

	"sigscope/internal/lazy"
)

// ConfigDir returns the folder whose profiles/ and samples/ are the user's own,
// or "" if the user has no home. XDG_CONFIG_HOME counts on every system.
func ConfigDir() string {
	base := os.Getenv("XDG_CONFIG_HOME")
	if base == "" {
		base, _ = os.UserConfigDir()
	}
	if base == "" {
		return ""
	}
	return filepath.Join(base, "sigscope")
}

// IsPath reports whether a name stands for a file.
func IsPath(name string) bool {
	file, _ := SplitPath(name)
	return file != ""
}

var fileAndScheme = lazy.Regexp(`(?is)^(.*\.toml)(?:[/\\]([^/\\]*))?$`)

// SplitPath splits "file.toml/scheme", or "file.toml\scheme" as Windows writes it.
// The file is "" if the name is not a path.
func SplitPath(name string) (file, scheme string) {
	if !strings.Contains(name, ".") {
		return "", "" // the usual case, for which the pattern need not be compiled
	}
	found := fileAndScheme().FindStringSubmatch(name)
	if found == nil {
		return "", ""
	}
	return found[1], found[2]
}

// splitName splits "provider/scheme" as well as "file.toml/scheme".
func splitName(name string) (id, scheme string) {
	if file, scheme := SplitPath(name); file != "" {
		return file, scheme
	}
	id, scheme, _ = strings.Cut(name, "/")
	return id, scheme
}

// idOf returns the [Profile.ID] of the file at a path.
func idOf(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}
