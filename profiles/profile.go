package profiles

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/tomlfile"
)

// MaxSize is the limit, in bytes, on a profile's file.
const MaxSize = 1 << 20

// A Profile describes one provider.
type Profile struct {
	ID      string // the file's name without .toml, such as "cpay"
	Name    string // such as "CPay"
	Path    string // "" for a built-in profile
	Pinned  bool   // it comes first in the workbench's lists
	Source  string
	Schemes []*engine.Scheme // in the file's order

	dialects map[string][]*tomlfile.Node // by scheme name, for schemes that extend these
}

// Scheme returns the scheme with a name such as "request".
func (p *Profile) Scheme(name string) (*engine.Scheme, error) {
	var names []string
	for _, s := range p.Schemes {
		if s.Name == p.ID+"/"+name {
			return s, nil
		}
		names = append(names, s.Name)
	}
	return nil, hint.Unknown("scheme", p.ID+"/"+name, names)
}

// A parser builds the schemes of one file. A scheme is the defaults, or the one
// that it extends, with tables laid over it.
type parser struct {
	*Profile
	guide    string
	defaults *tomlfile.Node
	find     func(id string) (*Profile, error) // another profile, to extend
}

func parse(id, path string, source []byte, find func(string) (*Profile, error)) (*Profile, error) {
	file, err := tomlfile.Parse(path, source)
	if err != nil {
		return nil, err
	}
	var top struct {
		Name   string `toml:"name"`
		Guide  string `toml:"guide"`
		Pinned bool   `toml:"pinned"`
	}
	tables, err := file.Tables("schemes")
	if err = cmp.Or(file.Into(reflect.ValueOf(&top), "format", "defaults", "schemes"), err); err != nil {
		return nil, err
	}
	if len(tables) == 0 {
		return nil, file.Fault(hint.New("the profile has no scheme", "add a table such as [schemes.request]"))
	}
	p := parser{&Profile{ID: id, Name: cmp.Or(top.Name, id), Pinned: top.Pinned, Path: path, Source: string(source),
		dialects: map[string][]*tomlfile.Node{}}, top.Guide, file.Get("defaults"), find}
	for _, table := range tables {
		if err := p.addScheme(table); err != nil {
			return nil, err
		}
	}
	for i, table := range tables {
		if err := cmp.Or(p.addRivals(p.Schemes[i], table), p.addDialects(p.Schemes[i], table)); err != nil {
			return nil, err
		}
	}
	return p.Profile, nil
}

// validate places a fault at the line of the last table that made the setting.
func (p *parser) validate(s *engine.Scheme, tables ...*tomlfile.Node) error {
	if p.Path == "" {
		return nil // a test validates the built-in profiles, so that each start need not
	}
	fault, bad := errors.AsType[*engine.SchemeError](s.Validate())
	if !bad {
		return nil
	}
	key, culprit := strings.Split(fault.Setting, "."), tables[len(tables)-1]
	for _, table := range tables {
		if table.Get(key...) != nil {
			culprit = table
		}
	}
	return culprit.Fault(fault, key...)
}

func (p *parser) addScheme(table *tomlfile.Node) error {
	var extends string
	if err := table.Get("extends").Into(reflect.ValueOf(&extends)); err != nil {
		return err
	}
	s, inherited, err := p.base(extends)
	if err != nil {
		return table.Fault(err, "extends")
	}
	s.Name, s.Provider, s.Guide = p.ID+"/"+table.Name, p.Name, cmp.Or(p.guide, s.Guide)
	defaults := p.defaults
	if extends != "" && !strings.Contains(extends, "/") {
		defaults = nil // the scheme that it extends has had them
	}
	dialects, err := table.Tables("dialects")
	if err = cmp.Or(defaults.Into(reflect.ValueOf(s)), table.Into(reflect.ValueOf(s), "extends", "rivals", "dialects"), err); err != nil {
		return err
	}
	p.Schemes, p.dialects[s.Name] = append(p.Schemes, s), slices.Concat(inherited, dialects)
	return p.validate(s, defaults, table)
}

// base returns a copy of the scheme to extend: an earlier one of this file, or
// "provider/scheme". Its evidence is not inherited, since it was for other rules.
func (p *parser) base(extends string) (*engine.Scheme, []*tomlfile.Node, error) {
	if extends == "" {
		return engine.NewScheme(), nil, nil
	}
	owner, name := p.Profile, extends
	if id, rest, qualified := strings.Cut(extends, "/"); qualified {
		var err error
		if owner, err = p.find(id); err != nil {
			return nil, nil, err
		}
		name = rest
	}
	parent, err := owner.Scheme(name)
	if err != nil {
		return nil, nil, err
	}
	s := *parent
	s.Evidence, s.Dialects, s.Rivals = engine.Documentation, nil, nil
	return &s, owner.dialects[parent.Name], nil
}

func (p *parser) addRivals(s *engine.Scheme, table *tomlfile.Node) error {
	var names []string
	if err := table.Get("rivals").Into(reflect.ValueOf(&names)); err != nil {
		return err
	}
	for _, name := range names {
		rival, err := p.Scheme(name)
		if err != nil {
			return table.Fault(err, "rivals")
		}
		s.Rivals = append(s.Rivals, rival)
	}
	return nil
}

// addDialects applies inherited dialects too. One named again is changed further.
func (p *parser) addDialects(s *engine.Scheme, table *tomlfile.Node) error {
	for _, changes := range p.dialects[s.Name] {
		i := slices.IndexFunc(s.Dialects, func(d *engine.Scheme) bool { return d.Dialect == changes.Name })
		if i < 0 {
			dialect := *s
			dialect.Dialect, dialect.Dialects, dialect.Tolerates = changes.Name, nil, nil
			i, s.Dialects = len(s.Dialects), append(s.Dialects, &dialect)
		}
		if err := cmp.Or(changes.Into(reflect.ValueOf(s.Dialects[i])), p.validate(s.Dialects[i], changes)); err != nil {
			return err
		}
	}
	for _, tolerated := range s.Tolerates {
		if _, err := s.WithDialect(tolerated); err != nil {
			return table.Fault(err, "tolerates")
		}
	}
	return nil
}
