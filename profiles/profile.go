package profiles

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/profiles/tomlfile"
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

	dialects map[string][]overlay // by scheme name, for schemes that extend these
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

type document struct {
	tomlfile.Header
	Name     string                 `toml:"name"`
	Pinned   bool                   `toml:"pinned"`
	Guide    string                 `toml:"guide"`
	Defaults engine.Scheme          `toml:"defaults"`
	Schemes  map[string]schemeTable `toml:"schemes"`
}

type schemeTable struct {
	engine.Scheme
	Extends      string                   `toml:"extends"`
	RivalNames   []string                 `toml:"rivals"`
	DialectRules map[string]engine.Scheme `toml:"dialects"`
}

// An overlay is a table of a file that changes some settings of a scheme.
type overlay struct {
	file     *tomlfile.File
	key      []string
	settings engine.Scheme
}

func (o overlay) apply(s *engine.Scheme) {
	o.file.Overlay(reflect.ValueOf(s).Elem(), reflect.ValueOf(o.settings), o.key)
}

// validate places a fault at the line of the last overlay that made the setting.
func (p *parser) validate(s *engine.Scheme, overlays ...overlay) error {
	if p.Path == "" {
		return nil // a test validates the built-in profiles, so that each start need not
	}
	fault, bad := errors.AsType[*engine.SchemeError](s.Validate())
	if !bad {
		return nil
	}
	key := func(o overlay) []string { return slices.Concat(o.key, strings.Split(fault.Setting, ".")) }
	culprit := overlays[len(overlays)-1]
	for _, o := range overlays {
		if o.file.Has(key(o)) {
			culprit = o
		}
	}
	return culprit.file.Error(key(culprit), fault)
}

// A parser builds the schemes of one file.
type parser struct {
	*Profile
	doc  document
	file *tomlfile.File
	find func(id string) (*Profile, error) // another profile, to extend
}

func parse(id, path string, source []byte, find func(string) (*Profile, error)) (*Profile, error) {
	p := parser{Profile: &Profile{ID: id, Path: path, Source: string(source), dialects: map[string][]overlay{}}, find: find}
	var err error
	if p.file, err = tomlfile.Decode(path, source, &p.doc); err != nil {
		return nil, err
	}
	p.Name, p.Pinned = cmp.Or(p.doc.Name, id), p.doc.Pinned
	names := p.file.Children("schemes")
	if names == nil {
		return nil, p.file.Error(nil, hint.New("the profile has no scheme", "add a table such as [schemes.request]"))
	}
	for _, name := range names {
		if err := p.addScheme(name); err != nil {
			return nil, err
		}
	}
	for i, name := range names {
		if err := p.addRivals(p.Schemes[i], name); err != nil {
			return nil, err
		}
		if err := p.addDialects(p.Schemes[i], name); err != nil {
			return nil, err
		}
	}
	return p.Profile, nil
}

func (p *parser) addScheme(name string) error {
	table, key := p.doc.Schemes[name], []string{"schemes", name}
	s, dialects, err := p.base(table.Extends)
	if err != nil {
		return p.file.Error(append(key, "extends"), err)
	}
	s.Name, s.Provider, s.Guide = p.ID+"/"+name, p.Name, cmp.Or(p.doc.Guide, s.Guide)
	defaults, own := overlay{p.file, []string{"defaults"}, p.doc.Defaults}, overlay{p.file, key, table.Scheme}
	if table.Extends == "" || strings.Contains(table.Extends, "/") {
		defaults.apply(s)
	}
	own.apply(s)
	for _, dialect := range p.file.Children("schemes", name, "dialects") {
		dialects = append(dialects, overlay{p.file, []string{"schemes", name, "dialects", dialect}, table.DialectRules[dialect]})
	}
	p.Schemes, p.dialects[s.Name] = append(p.Schemes, s), dialects
	return p.validate(s, defaults, own)
}

// base returns a copy of the scheme to extend: an earlier one of this file, or
// "provider/scheme". Its evidence is not inherited, since it was for other rules.
func (p *parser) base(extends string) (*engine.Scheme, []overlay, error) {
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
	return &s, slices.Clone(owner.dialects[parent.Name]), nil
}

func (p *parser) addRivals(s *engine.Scheme, name string) error {
	for _, rivalName := range p.doc.Schemes[name].RivalNames {
		rival, err := p.Scheme(rivalName)
		if err != nil {
			return p.file.Error([]string{"schemes", name, "rivals"}, err)
		}
		s.Rivals = append(s.Rivals, rival)
	}
	return nil
}

// addDialects applies inherited dialects too. One named again is changed further.
func (p *parser) addDialects(s *engine.Scheme, name string) error {
	for _, o := range p.dialects[s.Name] {
		dialect, err := s.WithDialect(o.key[len(o.key)-1])
		if err != nil {
			dialect = new(*s)
			dialect.Dialect, dialect.Dialects, dialect.Tolerates = o.key[len(o.key)-1], nil, nil
			s.Dialects = append(s.Dialects, dialect)
		}
		o.apply(dialect)
		if err := p.validate(dialect, o); err != nil {
			return err
		}
	}
	for _, tolerated := range s.Tolerates {
		if _, err := s.WithDialect(tolerated); err != nil {
			return p.file.Error([]string{"schemes", name, "tolerates"}, err)
		}
	}
	return nil
}
