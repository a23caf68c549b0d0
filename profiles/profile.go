// Package profiles loads schemes from TOML files: the built-in ones, which are in this
// folder, and a user's own. docs/profiles.md describes the format.
//
// A [Profile] is one file, and describes one provider. A [Library] finds it by a name
// such as "cpay", "cpay/request" or "acme.toml/request". The zero Library has the
// built-in profiles. For the user's too, set its Dir to the folder "profiles" in
// [ConfigDir].
//
// A scheme is built in layers: the engine's defaults or the scheme that it extends,
// then the file's [defaults], then its own table. A dialect is one more layer. A fault
// in any of them is reported with its file and line.
//
// [Inferred] goes the other way, and writes a scheme that package infer found as a profile.
package profiles

import (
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

	// The tables of each scheme's dialects, by its name. A scheme that extends it
	// lays them over itself.
	dialects map[string][]*tomlfile.Node
}

// Scheme returns the scheme with a name such as "request".
func (p *Profile) Scheme(name string) (*engine.Scheme, error) {
	fullName := p.ID + "/" + name
	var names []string
	for _, scheme := range p.Schemes {
		if scheme.Name == fullName {
			return scheme, nil
		}
		names = append(names, scheme.Name)
	}
	return nil, hint.Unknown("scheme", fullName, names)
}

// inherit gives a user's profile the schemes of the built-in one of the same name. They
// come first, and one that the user has named again is replaced where it stands.
func (p *Profile) inherit(base *Profile) {
	schemes := slices.Clone(base.Schemes)
	for _, own := range p.Schemes {
		i := slices.IndexFunc(schemes, func(s *engine.Scheme) bool { return s.Name == own.Name })
		if i < 0 {
			schemes = append(schemes, own)
			continue
		}
		warn(own, "This is your own "+own.Name+", from "+p.Path+", in place of the built-in one.")
		schemes[i] = own
	}
	p.Schemes = schemes

	for name, tables := range base.dialects {
		if _, replaced := p.dialects[name]; !replaced {
			p.dialects[name] = tables
		}
	}
}

// warn adds a sentence to the warning of a scheme and of its dialects.
func warn(scheme *engine.Scheme, sentence string) {
	scheme.Warning = strings.TrimSpace(scheme.Warning + " " + sentence)
	for _, dialect := range scheme.Dialects {
		warn(dialect, sentence)
	}
}
