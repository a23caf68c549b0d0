package keys

import (
	"slices"
	"strings"
	"unicode"

	"sigscope/engine/hint"
	"sigscope/internal/prose"
)

// WholeText is the name under which a text that looks like settings is one secret.
const WholeText = "(whole)"

const useKeyName = "choose one with --key-name"

// canonical leaves out case and punctuation, in which Vnpay.HashSecret and VNPAY_HASH_SECRET differ.
func canonical(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, name)
}

// segments splits a path, also as .NET writes it. The number that tells two entries of one
// name apart is no part of it.
func segments(path string) []string {
	path, _, _ = strings.Cut(path, "#")
	path = strings.ReplaceAll(path, "__", ".")
	return strings.FieldsFunc(path, func(r rune) bool { return r == '.' || r == ':' || r == '/' })
}

// pathEndsIn reports whether name is the path or its end, whatever their case and punctuation.
func pathEndsIn(path, name string) bool {
	rest := canonical(name)
	for _, segment := range slices.Backward(segments(path)) {
		var fits bool
		rest, fits = strings.CutSuffix(rest, canonical(segment))
		if !fits || rest == "" {
			return fits
		}
	}
	return false
}

// named returns the entries under the first of the names that is present.
func named(entries []entry, names []string) []entry {
	for _, name := range names {
		found := filter(entries, func(e entry) bool { return pathEndsIn(e.Variable, name) })
		if found != nil {
			return found
		}
	}
	return nil
}

// lookUp returns the entries of the one name that the user means.
func (r Ring) lookUp(name string) ([]entry, error) {
	isExact := func(e entry) bool { return e.Variable == name }
	if found := filter(r.entries, isExact); found != nil {
		return found, nil
	}
	if found := filter(r.spares, isExact); found != nil {
		return found, nil
	}
	if !r.hasNames() && name == WholeText {
		return r.entries, nil
	}
	if !r.hasNames() {
		return nil, r.namelessError()
	}

	found := filter(r.entries, func(e entry) bool { return strings.HasSuffix(e.Variable, "."+name) })
	if found == nil {
		found = named(r.entries, []string{name})
	}
	switch {
	case found == nil:
		return nil, r.unknownName(name)
	case isOneKey(found):
		return firstNamed(found), nil
	}
	return nil, hint.New("several entries of the key's file end in that name: "+listNames(found),
		"choose one with --key-name, by its whole name")
}

func (r Ring) namelessError() error {
	if err := r.entries[0].err; err != nil {
		return err
	}
	return hint.New("an entry was named, but the key is not a settings file", "leave out --key-name")
}

// unknownName repeats the name only if it is like one of the file's: it may be the secret itself.
func (r Ring) unknownName(name string) error {
	problem := "the key's file has no entry of that name"
	isLike := func(e entry) bool { return sortedLetters(e.Variable) == sortedLetters(name) }
	if slices.ContainsFunc(r.entries, isLike) {
		problem = "the key's file has no entry named " + name
	}
	return hint.New(problem+"; it has "+listNames(prefer(r.entries, mayBeKey)), useKeyName)
}

func sortedLetters(name string) string {
	letters := []rune(canonical(name))
	slices.Sort(letters)
	return string(letters)
}

// isOneKey reports whether the entries have one name or, as where two services share a
// secret, one value.
func isOneKey(entries []entry) bool {
	first := entries[0]
	return !slices.ContainsFunc(entries, func(e entry) bool {
		isSame := e.err == nil && first.err == nil && e.Kind == Secret && e.Secret == first.Secret
		return e.Variable != first.Variable && !isSame
	})
}

func firstNamed(entries []entry) []entry {
	return filter(entries, func(e entry) bool { return e.Variable == entries[0].Variable })
}

// variableNames lists a name once, however many keys it holds.
func variableNames(entries []entry) []string {
	var names []string
	for _, e := range entries {
		names = append(names, e.Variable)
	}
	return slices.Compact(names)
}

func listNames(entries []entry) string {
	const most = 20
	names := variableNames(entries)
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + prose.Count(len(names)-most, "other")
}
