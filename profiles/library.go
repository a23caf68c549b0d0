// Package profiles loads schemes: the built-in ones, which are the TOML files in
// this folder, and a user's own. docs/profiles.md describes the format.
package profiles

import (
	"cmp"
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/lazy"
	"sigscope/internal/tomlfile"
)

//go:embed *.toml
var builtin embed.FS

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

// A Library finds profiles by name. It parses a file when first asked for it, so
// that starting up costs the same however many there are. It is safe for
// concurrent use, and its zero value has just the built-in profiles.
type Library struct {
	// Dir holds the user's profiles. One named like a built-in profile adds to it,
	// and replaces the schemes that it names again.
	Dir string

	mutex  sync.Mutex
	loaded map[string]loaded
}

type loaded struct {
	profile *Profile
	err     error
}

// IsPath reports whether a name stands for a file.
func IsPath(name string) bool {
	file, _ := SplitPath(name)
	return file != ""
}

var filePath = lazy.Regexp(`(?is)^(.*\.toml)(?:/([^/]*))?$`)

// SplitPath splits "file.toml/scheme". The file is "" if the name is not a path.
func SplitPath(name string) (file, scheme string) {
	if !strings.Contains(name, ".") {
		return "", ""
	}
	if found := filePath().FindStringSubmatch(name); found != nil {
		return found[1], found[2]
	}
	return "", ""
}

// Schemes returns the schemes that a name stands for: one for "provider/scheme"
// or "file.toml/scheme", and all of them for "provider" or "file.toml".
func (l *Library) Schemes(name string) ([]*engine.Scheme, error) {
	p, scheme, err := l.Profile(name)
	if err != nil {
		return nil, err
	}
	if scheme == "" {
		return p.Schemes, nil
	}
	s, err := p.Scheme(scheme)
	if err != nil {
		return nil, err
	}
	return []*engine.Scheme{s}, nil
}

// Scheme returns the first of [Library.Schemes].
func (l *Library) Scheme(name string) (*engine.Scheme, error) {
	schemes, err := l.Schemes(name)
	if err != nil {
		return nil, err
	}
	return schemes[0], nil
}

// Profile returns the profile that a name points into, and the rest of the name.
func (l *Library) Profile(name string) (p *Profile, scheme string, err error) {
	id, scheme, _ := strings.Cut(name, "/")
	if file, rest := SplitPath(name); file != "" {
		id, scheme = file, rest
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	p, err = l.load(id)
	return p, scheme, err
}

// All returns every profile that loads, by name, and the faults of those that do not.
func (l *Library) All() (all []*Profile, faults []error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	ids, err := l.ids()
	if err != nil {
		faults = append(faults, err)
	}
	for _, id := range ids {
		if p, _ := l.load(id); p != nil {
			all = append(all, p)
		}
		if err := l.loaded[id].err; err != nil {
			faults = append(faults, err)
		}
	}
	return all, faults
}

// Reload forgets what has been read, so that changed files are read again.
func (l *Library) Reload() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.loaded = nil
}

// Parse reads a profile from source, as if it were the file at path.
func (l *Library) Parse(path string, source []byte) (*Profile, error) {
	if len(source) > MaxSize {
		return nil, tomlfile.TooLarge(path, MaxSize)
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return parse(idOf(path), path, source, l.load)
}

func idOf(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (l *Library) ids() ([]string, error) {
	ids, err := tomlfile.List(builtin)
	if l.Dir != "" {
		var own []string
		own, err = tomlfile.List(os.DirFS(l.Dir))
		ids = append(ids, own...)
	}
	slices.Sort(ids)
	return slices.Compact(ids), err
}

func (l *Library) load(id string) (*Profile, error) {
	entry, ok := l.loaded[id]
	if !ok {
		if l.loaded == nil {
			l.loaded = map[string]loaded{}
		}
		l.loaded[id] = loaded{err: hint.New("profiles extend each other in a circle, through "+id, "remove one extends")}
		entry = l.read(id)
		l.loaded[id] = entry
	}
	if entry.profile != nil {
		return entry.profile, nil
	}
	return nil, entry.err
}

// read gives both a profile and an error where a user's broken file is named like
// a built-in profile.
func (l *Library) read(id string) loaded {
	if IsPath(id) {
		p, err := l.readFile(id, l.load)
		return loaded{p, err}
	}
	var base *Profile
	if source, err := builtin.ReadFile(id + ".toml"); err == nil {
		if base, err = parse(id, "", source, l.load); err != nil {
			return loaded{err: err}
		}
	}
	var own *Profile
	err := fs.ErrNotExist
	if l.Dir != "" {
		own, err = l.readFile(filepath.Join(l.Dir, id+".toml"), func(other string) (*Profile, error) {
			if other == id && base != nil {
				return base, nil
			}
			return l.load(other)
		})
	}
	switch absent := errors.Is(err, fs.ErrNotExist); {
	case base == nil && absent:
		return l.unknown(id)
	case base == nil || absent:
		if absent {
			err = nil
		}
		return loaded{cmp.Or(base, own), err}
	case err != nil:
		warn(base.Schemes, "The built-in profile was used, because yours does not load: "+err.Error()+".")
		return loaded{base, err}
	}
	return loaded{profile: merge(base, own)}
}

func (l *Library) readFile(path string, find func(string) (*Profile, error)) (*Profile, error) {
	source, err := tomlfile.Read(path, MaxSize)
	if err != nil {
		return nil, err
	}
	return parse(idOf(path), path, source, find)
}

func (l *Library) unknown(id string) loaded {
	ids, _ := l.ids()
	if lower := strings.ToLower(id); lower != id && slices.Contains(ids, lower) {
		return l.read(lower)
	}
	err := hint.Unknown("profile", id, ids)
	if !strings.HasPrefix(hint.Of(err), "did you mean") {
		err = hint.Add(err, `"sigscope profiles list" lists them; a file's name ends in .toml`)
	}
	return loaded{err: err}
}

func merge(base, own *Profile) *Profile {
	schemes := slices.Clone(base.Schemes)
	for _, s := range own.Schemes {
		i := slices.IndexFunc(schemes, func(b *engine.Scheme) bool { return b.Name == s.Name })
		if i < 0 {
			schemes = append(schemes, s)
			continue
		}
		warn([]*engine.Scheme{s}, "This is your own "+s.Name+", from "+own.Path+", in place of the built-in one.")
		schemes[i] = s
	}
	for name, dialects := range base.dialects {
		if _, replaced := own.dialects[name]; !replaced {
			own.dialects[name] = dialects
		}
	}
	own.Schemes = schemes
	return own
}

func warn(schemes []*engine.Scheme, text string) {
	for _, s := range schemes {
		s.Warning = strings.TrimSpace(s.Warning + " " + text)
		warn(s.Dialects, text)
	}
}
