package profiles

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/tomlfile"
)

// A finder returns another profile, for a scheme to extend.
type finder func(id string) (*Profile, error)

// A heading holds the settings at the top of a file.
type heading struct {
	Name   string `toml:"name"`
	Guide  string `toml:"guide"`
	Pinned bool   `toml:"pinned"`
}

// A parser builds the schemes of one file.
type parser struct {
	profile  *Profile // with the schemes so far
	guide    string
	defaults *tomlfile.Node
	find     finder
}

// parse reads a profile. A built-in one has no path.
func parse(id, path string, source []byte, find finder) (*Profile, error) {
	file, err := tomlfile.Parse(path, source)
	if err != nil {
		return nil, err
	}
	var top heading
	if err := tomlfile.Overlay(&top, file, "format", "defaults", "schemes"); err != nil {
		return nil, err
	}
	tables, err := file.Tables("schemes")
	if err != nil {
		return nil, err
	}
	if len(tables) == 0 {
		return nil, file.Fault(hint.New("the profile has no scheme", "add a table such as [schemes.request]"))
	}

	profile := &Profile{
		ID:       id,
		Name:     cmp.Or(top.Name, id),
		Path:     path,
		Pinned:   top.Pinned,
		Source:   string(source),
		dialects: map[string][]*tomlfile.Node{},
	}
	p := parser{profile: profile, guide: top.Guide, defaults: file.Get("defaults"), find: find}
	if err := p.addSchemes(tables); err != nil {
		return nil, err
	}
	return profile, nil
}

func (p parser) addSchemes(tables []*tomlfile.Node) error {
	for _, table := range tables {
		if err := p.addScheme(table); err != nil {
			return err
		}
	}

	// A rival may come later in the file, and a dialect has the rivals of its scheme.
	for i, table := range tables {
		scheme := p.profile.Schemes[i]
		if err := p.addRivals(scheme, table); err != nil {
			return err
		}
		if err := p.addDialects(scheme, table); err != nil {
			return err
		}
	}
	return nil
}

func (p parser) addScheme(table *tomlfile.Node) error {
	var extends string
	if err := tomlfile.Overlay(&extends, table.Get("extends")); err != nil {
		return err
	}
	scheme, inheritedDialects, err := p.base(extends)
	if err != nil {
		return table.Fault(err, "extends")
	}
	scheme.Name = p.profile.ID + "/" + table.Name
	scheme.Provider = p.profile.Name
	scheme.Guide = cmp.Or(p.guide, scheme.Guide)

	defaults := p.defaults
	extendsSibling := extends != "" && !strings.Contains(extends, "/")
	if extendsSibling {
		defaults = nil // the sibling has had them, and may have overridden some
	}
	if err := tomlfile.Overlay(scheme, defaults); err != nil {
		return err
	}
	if err := tomlfile.Overlay(scheme, table, "extends", "rivals", "dialects"); err != nil {
		return err
	}
	dialects, err := table.Tables("dialects")
	if err != nil {
		return err
	}
	if err := p.validate(scheme, defaults, table); err != nil {
		return err
	}

	p.profile.Schemes = append(p.profile.Schemes, scheme)
	p.profile.dialects[scheme.Name] = slices.Concat(inheritedDialects, dialects)
	return nil
}

// base returns a copy of the scheme to extend, with the tables of its dialects.
func (p parser) base(extends string) (*engine.Scheme, []*tomlfile.Node, error) {
	if extends == "" {
		return engine.NewScheme(), nil, nil
	}
	owner, name, err := p.ownerOf(extends)
	if err != nil {
		return nil, nil, err
	}
	parent, err := owner.Scheme(name)
	if err != nil {
		return nil, nil, err
	}

	scheme := *parent
	scheme.Evidence = engine.Documentation // the parent's was for other rules
	scheme.Caution = ""
	scheme.Dialects = nil
	scheme.Rivals = nil
	return &scheme, owner.dialects[parent.Name], nil
}

// ownerOf splits "provider/scheme". A bare name is that of an earlier scheme of this file.
func (p parser) ownerOf(extends string) (owner *Profile, name string, err error) {
	id, name, qualified := strings.Cut(extends, "/")
	if !qualified {
		return p.profile, extends, nil
	}
	owner, err = p.find(id)
	return owner, name, err
}

func (p parser) addRivals(scheme *engine.Scheme, table *tomlfile.Node) error {
	var names []string
	if err := tomlfile.Overlay(&names, table.Get("rivals")); err != nil {
		return err
	}
	for _, name := range names {
		rival, err := p.profile.Scheme(name)
		if err != nil {
			return table.Fault(err, "rivals")
		}
		scheme.Rivals = append(scheme.Rivals, rival)
	}
	return nil
}

// addDialects applies inherited dialects too. One named again is changed further.
func (p parser) addDialects(scheme *engine.Scheme, table *tomlfile.Node) error {
	for _, changes := range p.profile.dialects[scheme.Name] {
		dialect := ensureDialect(scheme, changes.Name)
		if err := tomlfile.Overlay(dialect, changes); err != nil {
			return err
		}
		if err := p.validate(dialect, changes); err != nil {
			return err
		}
	}

	for _, name := range scheme.Tolerates {
		if _, err := scheme.WithDialect(name); err != nil {
			return table.Fault(err, "tolerates")
		}
	}
	return nil
}

// ensureDialect returns the named dialect, which starts as a copy of the scheme.
func ensureDialect(scheme *engine.Scheme, name string) *engine.Scheme {
	for _, dialect := range scheme.Dialects {
		if dialect.Dialect == name {
			return dialect
		}
	}

	dialect := *scheme
	dialect.Dialect = name
	dialect.Base = scheme
	dialect.Dialects = nil
	dialect.Tolerates = nil
	scheme.Dialects = append(scheme.Dialects, &dialect)
	return &dialect
}

// validate places a fault in the last of the layers that made the setting, or else in
// the last of all.
func (p parser) validate(scheme *engine.Scheme, layers ...*tomlfile.Node) error {
	if p.profile.Path == "" {
		return nil // a test validates the built-in profiles, so that each start need not
	}
	fault, invalid := errors.AsType[*engine.SchemeError](scheme.Validate())
	if !invalid {
		return nil
	}

	key := strings.Split(fault.Setting, ".")
	culprit := layers[len(layers)-1]
	for _, layer := range layers {
		if layer.Get(key...) != nil {
			culprit = layer
		}
	}
	return culprit.Fault(fault, key...)
}
