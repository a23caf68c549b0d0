package keys

import (
	"errors"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/keys/internal/settings"
)

// fromSettings returns the keys of each setting or, if text is no settings file, its own.
func fromSettings(text, password string) Ring {
	file := settings.Read(text)
	if file.Err == nil && len(file.Settings) == 0 {
		return Ring{entries: fromValue(text, password)}
	}
	var ring Ring
	for _, s := range file.Settings {
		ring.entries = append(ring.entries, fromSetting(s, password)...)
		ring.spares = append(ring.spares, otherReadings(s, password)...)
	}
	if file.Doubtful {
		return besideWhole(ring, fromValue(text, password))
	}
	if file.Err != nil {
		ring.entries = faulty(file.Err)
	}
	if slices.ContainsFunc(ring.entries, isKeyPair) || isLoneKey(file) {
		return withoutMadeUpName(ring, file)
	}

	// Code may build a key pair in a way that no reader follows, and leave it in pieces.
	whole := fromValue(text, password)
	isInPieces := slices.ContainsFunc(ring.entries, func(e entry) bool { return errors.Is(e.err, errDamaged) })
	hasSecret := slices.ContainsFunc(ring.entries, func(e entry) bool { return e.err == nil && isNamedLikeSecret(e) })
	if !file.Exact && (isInPieces || !hasSecret) && slices.ContainsFunc(whole, isKeyPair) {
		return Ring{entries: whole}
	}
	if file.Err != nil && whole[0].err != nil {
		return Ring{entries: whole} // such as a key that needs its password
	}

	// A text that holds something public could be guessed, and so is no secret as a whole.
	isUnfit := func(e entry) bool { return e.err != nil && e.Variable != "" && !e.valueless }
	if whole[0].Kind == Secret && !slices.ContainsFunc(ring.entries, isUnfit) {
		ring.spares = append(ring.spares, entry{Key: Key{Kind: Secret, Secret: text, Container: "text", Variable: WholeText}})
	}
	return ring
}

// besideWhole is for a text that is taken as it is, although it could be read as a setting.
func besideWhole(read Ring, whole []entry) Ring {
	if whole[0].Kind != Secret {
		return Ring{entries: whole}
	}
	// The short end of a real secret could be guessed, and would make a forgery match.
	spares := filter(read.entries, func(e entry) bool { return len(e.Secret) >= shortestTelling })
	return Ring{entries: whole, spares: spares}
}

func isLoneKey(file settings.File) bool {
	return len(file.Settings) == 1 && file.Settings[0].Name == settings.LoneKey
}

func withoutMadeUpName(ring Ring, file settings.File) Ring {
	if isLoneKey(file) {
		ring.entries[0].Variable = ""
	}
	return ring
}

// noValue is an [ErrNoValue] that says why.
type noValue struct{ error }

func (n noValue) Unwrap() []error { return []error{n.error, ErrNoValue} }

func fromSetting(s settings.Setting, password string) []entry {
	var entries []entry
	switch {
	case s.Err != nil:
		entries = []entry{{err: noValue{s.Err}, valueless: true, computed: true}}
	case s.Value == "":
		err := hint.New("the value of "+s.Name+" is empty", "put the key there")
		entries = []entry{{err: noValue{err}, valueless: true}}
	default:
		entries = fromValue(s.Value, password)
	}
	for i := range entries {
		e := &entries[i]
		e.Variable = s.Name
		e.Notes = slices.Concat(s.Notes, e.Notes)
		e.placed = s.IsKey || strings.HasPrefix(s.Value, "whsec_")
	}
	return entries
}

func otherReadings(s settings.Setting, password string) []entry {
	var spares []entry
	for _, other := range s.Others {
		read := fromSetting(settings.Setting{Name: s.Name, Value: other.Value, IsKey: s.IsKey}, password)[0]
		read.readingOf = s.Name
		read.Variable = s.Name + " (" + other.How + ")"
		spares = append(spares, read)
	}
	return spares
}
