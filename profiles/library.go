package profiles

import (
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
	"sigscope/internal/tomlfile"
)

//go:embed *.toml
var builtin embed.FS

// A Library finds profiles by name. It parses a file when first asked for it, so
// that starting up costs the same however many there are. It is safe for
// concurrent use, and its zero value has just the built-in profiles.
type Library struct {
	// Dir holds the user's profiles. One named like a built-in profile adds to it,
	// and replaces the schemes that it names again.
	Dir string

	mutex   sync.Mutex
	entries map[string]entry // by id, which for a file is its path
}

// An entry is what came of reading a profile. It has both members where a user's
// broken file is named like a built-in profile, which then stands in.
type entry struct {
	profile *Profile
	err     error
}

// Schemes returns the schemes that a name stands for: one for "provider/scheme"
// or "file.toml/scheme", and all of them for "provider" or "file.toml".
func (l *Library) Schemes(name string) ([]*engine.Scheme, error) {
	profile, schemeName, err := l.Profile(name)
	if err != nil {
		return nil, err
	}
	if schemeName == "" {
		return profile.Schemes, nil
	}
	scheme, err := profile.Scheme(schemeName)
	if err != nil {
		return nil, err
	}
	return []*engine.Scheme{scheme}, nil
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
	id, scheme := splitName(name)

	l.mutex.Lock()
	defer l.mutex.Unlock()
	p, err = l.find(id)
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
		loaded := l.load(id)
		if loaded.profile != nil {
			all = append(all, loaded.profile)
		}
		if loaded.err != nil {
			faults = append(faults, loaded.err)
		}
	}
	return all, faults
}

// Reload forgets what has been read, so that changed files are read again.
func (l *Library) Reload() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.entries = nil
}

// Parse reads a profile from source, as if it were the file at path.
func (l *Library) Parse(path string, source []byte) (*Profile, error) {
	if len(source) > MaxSize {
		return nil, tomlfile.TooLarge(path, MaxSize)
	}

	l.mutex.Lock()
	defer l.mutex.Unlock()
	return parse(idOf(path), path, source, l.find)
}

// ids lists the built-in profiles and the user's, in order.
func (l *Library) ids() ([]string, error) {
	ids, err := tomlfile.List(builtin)
	if err != nil {
		return nil, err
	}
	var own []string
	if l.Dir != "" {
		own, err = tomlfile.List(os.DirFS(l.Dir))
	}
	ids = append(ids, own...)
	slices.Sort(ids)
	return slices.Compact(ids), err
}

// find is a [finder]. Like all that it calls, it needs the mutex to be held.
func (l *Library) find(id string) (*Profile, error) {
	loaded := l.load(id)
	if loaded.profile == nil {
		return nil, loaded.err
	}
	return loaded.profile, nil
}

// load reads a profile at most once.
func (l *Library) load(id string) entry {
	if loaded, ok := l.entries[id]; ok {
		return loaded
	}
	if l.entries == nil {
		l.entries = map[string]entry{}
	}

	// Only a profile that this one extends can ask for it while it is being read.
	circle := hint.New("profiles extend each other in a circle, through "+id, "remove one extends")
	l.entries[id] = entry{err: circle}

	loaded := l.read(id)
	l.entries[id] = loaded
	return loaded
}

func (l *Library) read(id string) entry {
	if IsPath(id) {
		profile, err := readFile(id, l.find)
		return entry{profile: profile, err: err}
	}

	base, err := l.readBuiltin(id)
	if err != nil {
		return entry{err: err}
	}
	own, err := l.readOwn(id, base)
	hasOwn := !errors.Is(err, fs.ErrNotExist)

	switch {
	case base == nil && !hasOwn:
		return l.readUnknown(id)
	case base == nil:
		return entry{profile: own, err: err}
	case !hasOwn:
		return entry{profile: base}
	case err != nil:
		for _, scheme := range base.Schemes {
			warn(scheme, "The built-in profile was used, because yours does not load: "+err.Error()+".")
		}
		return entry{profile: base, err: err}
	}
	own.inherit(base)
	return entry{profile: own}
}

// readBuiltin returns nil if no built-in profile has that id.
func (l *Library) readBuiltin(id string) (*Profile, error) {
	source, err := builtin.ReadFile(id + ".toml")
	if err != nil {
		return nil, nil
	}
	return parse(id, "", source, l.find)
}

// readOwn reads the user's file. Within it, its own id means the built-in profile of
// that name, if there is one.
func (l *Library) readOwn(id string, base *Profile) (*Profile, error) {
	if l.Dir == "" {
		return nil, fs.ErrNotExist
	}
	find := func(other string) (*Profile, error) {
		if other == id && base != nil {
			return base, nil
		}
		return l.find(other)
	}
	return readFile(filepath.Join(l.Dir, id+".toml"), find)
}

// readUnknown forgives capitals, as in "PalmPay", and refuses any other id.
func (l *Library) readUnknown(id string) entry {
	ids, _ := l.ids() // any that could be listed will do
	lower := strings.ToLower(id)
	if lower != id && slices.Contains(ids, lower) {
		return l.read(lower)
	}

	err := hint.Unknown("profile", id, ids)
	hasSuggestion := strings.HasPrefix(hint.Of(err), "did you mean")
	if !hasSuggestion {
		err = hint.Add(err, `"sigscope profiles list" lists them; a file's name ends in .toml`)
	}
	return entry{err: err}
}

func readFile(path string, find finder) (*Profile, error) {
	source, err := tomlfile.Read(path, MaxSize)
	if err != nil {
		return nil, err
	}
	return parse(idOf(path), path, source, find)
}
