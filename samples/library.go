// Package samples loads worked examples: the built-in ones, which are the TOML
// files in this folder, and a user's own. The keys in keys/ were made for these
// samples and protect nothing.
package samples

import (
	"cmp"
	"embed"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/tomlfile"
	"sigscope/profiles"
)

//go:embed *.toml keys/*.pem
var builtin embed.FS

// A Library finds samples by name. Its zero value has just the built-in ones.
type Library struct {
	Dir string // holds the user's samples
}

// All returns every sample that loads, the built-in ones first, and the faults of
// the files that do not.
func (l Library) All() (all []*Sample, faults []error) {
	ids, _ := tomlfile.List(builtin)
	for _, id := range ids {
		found, err := readBuiltin(id)
		if all = append(all, found...); err != nil {
			faults = append(faults, err)
		}
	}
	if _, err := os.Stat(l.Dir); err != nil {
		return all, faults
	}
	own, ownFaults := Read(l.Dir)
	return append(all, own...), append(faults, ownFaults...)
}

// Sample returns the sample with a name such as "cpay/guide". The name of a file
// or a scheme stands for its first sample, and a user's own comes before a
// built-in one.
func (l Library) Sample(name string) (*Sample, error) {
	id, _, _ := strings.Cut(name, "/")
	found, _ := readBuiltin(id)
	if path := filepath.Join(l.Dir, id+".toml"); l.Dir != "" {
		own, err := readFile(path)
		if err != nil && !os.IsNotExist(err) {
			return nil, err
		}
		found = append(own, found...)
	}
	for _, fits := range []func(*Sample) bool{
		func(s *Sample) bool { return s.Name == name },
		func(s *Sample) bool { return s.Profile == name || id == name },
	} {
		if i := slices.IndexFunc(found, fits); i >= 0 {
			return found[i], nil
		}
	}
	all, _ := l.All()
	names := make([]string, len(all))
	for i, s := range all {
		names[i] = s.Name
	}
	err := hint.Unknown("sample", name, names)
	if !strings.HasPrefix(hint.Of(err), "did you mean") {
		err = hint.Add(err, `"sigscope samples list" lists them`)
	}
	return nil, err
}

// For returns the first sample of a scheme in its dialect, or else in none, or nil.
func (l Library) For(scheme *engine.Scheme) *Sample {
	all, _ := l.All()
	for _, dialect := range []string{scheme.Dialect, ""} {
		for _, s := range all {
			if s.isFor(scheme) && s.Dialect == dialect && s.Expect.Verdict != engine.Mismatch {
				return s
			}
		}
	}
	return nil
}

func (s *Sample) isFor(scheme *engine.Scheme) bool {
	name := s.Profile
	if file, rest := profiles.SplitPath(filepath.ToSlash(name)); file != "" {
		name = path.Join(strings.TrimSuffix(path.Base(file), path.Ext(file)), rest)
	}
	return scheme.Name == name || strings.HasPrefix(scheme.Name, name+"/")
}

// Read returns the samples in a file, or in the TOML files of a folder and its
// subfolders. Profiles that stand among them are passed over.
func Read(path string) (all []*Sample, faults []error) {
	err := filepath.WalkDir(path, func(file string, entry os.DirEntry, err error) error {
		switch hidden := file != path && err == nil && strings.HasPrefix(entry.Name(), "."); {
		case err != nil:
			return err
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case !hidden && !entry.IsDir() && (file == path || strings.HasSuffix(file, ".toml")):
			found, err := readFile(file)
			if all = append(all, found...); err != nil {
				faults = append(faults, err)
			}
		}
		return nil
	})
	if err != nil {
		faults = append(faults, err)
	}
	return all, faults
}

func readBuiltin(id string) ([]*Sample, error) {
	source, err := builtin.ReadFile(id + ".toml")
	if err != nil {
		return nil, err
	}
	return parse(id, "", source)
}

func readFile(path string) ([]*Sample, error) {
	source, err := tomlfile.Read(path, 2*message.MaxSize)
	if err != nil {
		return nil, err
	}
	return parse(strings.TrimSuffix(filepath.Base(path), ".toml"), path, source)
}

func parse(id, path string, source []byte) ([]*Sample, error) {
	file, err := tomlfile.Parse(path, source)
	if err != nil || file.Get("schemes") != nil && file.Get("samples") == nil {
		return nil, err
	}
	tables, err := file.Tables("samples")
	if err = cmp.Or(file.Into(reflect.ValueOf(&struct{}{}), "format", "samples"), err); err != nil {
		return nil, err
	}
	var all []*Sample
	for _, table := range tables {
		s := &Sample{Name: id + "/" + table.Name, Path: path}
		if err := table.Into(reflect.ValueOf(s)); err != nil {
			return nil, err
		}
		if setting, err := s.load(); err != nil {
			return nil, table.Fault(err, strings.Split(setting, ".")...)
		}
		all = append(all, s)
	}
	return all, nil
}
