package keys

import (
	"slices"
	"strings"

	"sigscope/engine/hint"
)

// A Ring holds the keys found in one paste or file. The zero value holds none.
type Ring struct {
	entries []entry
	chosen  string // the variable that holds the key, if that has been settled
}

// An entry is a key, or the reason why something that looks like one is not.
type entry struct {
	Key
	err       error
	valueless bool // it is a variable with no value to read
}

// faulty returns the entries of a text that has nothing but this fault.
func faulty(err error) []entry { return []entry{{err: err}} }

func isSound(e entry) bool { return e.err == nil }

func isKeyPair(e entry) bool { return e.err == nil && e.Kind != Secret }

func lacksPrivateHalf(e entry) bool { return e.Private == nil }

// Hold returns a ring with just this key.
func Hold(key Key) Ring { return Ring{entries: []entry{{Key: key}}} }

// Is reports whether two rings are copies of one, and so hold the same keys.
func (r Ring) Is(other Ring) bool {
	if len(r.entries) != len(other.entries) || r.chosen != other.chosen {
		return false
	}
	return len(r.entries) == 0 || &r.entries[0] == &other.entries[0]
}

// All returns every key, or the first fault.
func (r Ring) All() ([]Key, error) {
	if len(r.entries) == 0 {
		return nil, ErrNoKey
	}
	var all []Key
	var firstFault error
	for _, e := range r.entries {
		switch {
		case e.err == nil:
			all = append(all, e.Key)
		case firstFault == nil && !e.valueless:
			firstFault = e.err
		}
	}
	return all, firstFault
}

// Variable returns the secret that an env file holds under one of the names.
func (r Ring) Variable(names []string) (Key, bool) {
	found := named(r.entries, names)
	if len(found) == 0 || found[0].Kind != Secret {
		return Key{}, false
	}
	return found[0].Key, true
}

// Pick returns the key that fits. Half of a key pair never serves as a secret:
// anyone could forge a signature with a public one.
func (r Ring) Pick(want Want) (Key, error) {
	if len(r.entries) == 0 {
		return Key{}, ErrNoKey
	}
	if r.isJust(want) { // as nearly always; a search asks this for many of its trials
		key := r.entries[0].Key
		key.Notes = slices.Clip(key.Notes)
		return key, nil
	}

	fitting, err := r.fitting(want)
	if err != nil {
		return Key{}, err
	}
	fitting = prefer(fitting, isSound)
	// Beside the user's own private key, a public one is the provider's.
	fitting = prefer(fitting, lacksPrivateHalf)

	key := fitting[0].Key
	key.Notes = slices.Clip(key.Notes) // so that appending leaves the ring's notes alone
	if key.Variable != "" {
		key.Notes = append(key.Notes, "The key is the value of "+key.Variable+".")
	}
	isAnother := func(e entry) bool { return !key.Pairs(e.Key) }
	if slices.ContainsFunc(fitting[1:], isAnother) {
		key.Notes = append(key.Notes, "Several keys were given, and the first that fits was used.")
	}
	return key, fitting[0].err
}

// fitting returns the entries that may be the key: in an env file, those of one variable.
func (r Ring) fitting(want Want) ([]entry, error) {
	entries := r.entries
	if r.chosen != "" {
		entries = named(entries, []string{r.chosen})
	}
	if entries == nil {
		return nil, hint.Unknown("entry of the key's file", r.chosen, r.Names())
	}

	// What could not be read may be the very key that is wanted.
	fitting := filter(entries, func(e entry) bool { return e.err != nil || want.misfit(e.Key) == nil })
	if len(fitting) == 0 {
		nearest := prefer(entries, func(e entry) bool { return e.Kind == want.Kind })
		return nil, want.misfit(nearest[0].Key)
	}
	if !r.isEnvFile() || r.chosen != "" {
		return fitting, nil
	}
	return want.chooseVariable(fitting, len(r.Names()))
}

// Names lists the variables of an env file, and is nil for any other ring.
func (r Ring) Names() []string {
	if len(r.entries) == 0 || !r.isEnvFile() {
		return nil
	}
	return variableNames(r.entries)
}

// Choose returns a ring in which [Ring.Pick] takes the named variable, whatever else fits.
func (r Ring) Choose(name string) Ring {
	r.chosen = name
	return r
}

// maxPlausible bounds the keys that one verification tries.
const maxPlausible = 32

// Plausible lists the variables that could hold the key, the likeliest first. A check can
// try each, where signing must not guess.
func (r Ring) Plausible(want Want) []string {
	if r.Names() == nil || r.chosen != "" {
		return nil
	}
	fitting := filter(r.entries, func(e entry) bool {
		return e.err == nil && want.misfit(e.Key) == nil && want.rank(e) != implausible
	})
	slices.SortStableFunc(fitting, func(a, b entry) int { return int(want.rank(b) - want.rank(a)) })
	names := variableNames(fitting)
	return names[:min(len(names), maxPlausible)]
}

// isJust reports whether the ring is the wanted key and nothing else.
func (r Ring) isJust(want Want) bool {
	first := &r.entries[0]
	return len(r.entries) == 1 && !r.isEnvFile() && r.chosen == "" && first.err == nil && want.misfit(first.Key) == nil
}

func (r Ring) isEnvFile() bool { return r.entries[0].Variable != "" }

// named returns the entries under the first of the names that is present.
func named(entries []entry, names []string) []entry {
	for _, name := range names {
		found := filter(entries, func(e entry) bool { return strings.EqualFold(e.Variable, name) })
		if found != nil {
			return found
		}
	}
	return nil
}

func filter(entries []entry, keep func(entry) bool) []entry {
	var kept []entry
	for _, e := range entries {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

// prefer filters, unless that would leave nothing.
func prefer(entries []entry, keep func(entry) bool) []entry {
	if len(entries) == 1 {
		return entries
	}
	if kept := filter(entries, keep); kept != nil {
		return kept
	}
	return entries
}
