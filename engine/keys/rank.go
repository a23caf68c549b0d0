package keys

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/keys/internal/settings"
	"sigscope/internal/lazy"
)

// A rank is how well an entry's name suits a key.
type rank int

const (
	implausible rank = iota
	ofAnother        // a secret, but named for something else, such as DB_PASSWORD
	general          // such as API_KEY
	ofProvider
	ofScheme
)

// Names reports whether an entry of that name is one of the [Want.Variables].
func (w Want) Names(entry string) bool {
	return slices.ContainsFunc(w.Variables, func(name string) bool { return pathEndsIn(entry, name) })
}

func (w Want) rank(e entry) rank {
	provider, _, _ := strings.Cut(w.Provider, "-")
	name := e.setting()
	// Every setting reads as a secret, so only its name sets a real one apart.
	mayFit := isNamedLikeSecret(e) || (w.Kind != Secret && !e.valueless)
	switch {
	case w.Names(name):
		return ofScheme
	case !mayFit:
		return implausible
	case provider != "" && strings.Contains(canonical(name), canonical(provider)):
		return ofProvider
	case w.Kind != Secret || isGeneral(name):
		return general
	}
	return ofAnother
}

// byRank returns the entries with the likeliest first.
func (w Want) byRank(entries []entry) []entry {
	var ranked [ofScheme + 1][]entry
	for _, e := range entries {
		place := ofScheme - w.rank(e)
		ranked[place] = append(ranked[place], e)
	}
	return slices.Concat(ranked[:]...)
}

// chooseVariable narrows the entries of a settings file to those of one name, given how many
// the file has. It never guesses between two of one rank.
func (w Want) chooseVariable(entries []entry, inFile int) ([]entry, error) {
	// An empty entry is unused, but one that is computed may well be the key.
	isInUse := func(e entry) bool { return !e.valueless || e.computed }
	for _, among := range [][]entry{filter(entries, isInUse), entries} {
		if found := named(among, w.Variables); found != nil {
			return onlyOne(found)
		}
	}
	isNoSecret := w.Kind == Secret && publicName().MatchString(entries[0].Variable)
	if inFile == 1 && !isNoSecret {
		return entries, nil
	}

	best := implausible
	for _, e := range entries {
		best = max(best, w.rank(e))
	}
	entries = filter(entries, func(e entry) bool { return w.rank(e) == best })
	entries = prefer(entries, isInUse)
	if w.Kind != Secret {
		entries = prefer(entries, func(e entry) bool { return !e.valueless })
		entries = prefer(entries, lacksPrivateHalf)
	}
	if best == implausible || (best == ofAnother && isOneKey(entries)) {
		problem := "no entry of the key's file is named like this scheme's key; it has " + listNames(entries)
		return nil, hint.New(problem, useKeyName)
	}
	return onlyOne(entries)
}

func onlyOne(entries []entry) ([]entry, error) {
	if isOneKey(entries) {
		return firstNamed(entries), nil
	}
	return nil, hint.New("several entries of the key's file could be the key: "+listNames(entries), useKeyName)
}

var (
	publicName = lazy.Regexp(`(?i:public|publishable|[_.-]id$)|[a-z]I[dD]$`)
	// aboutKey ends the name of a setting that describes a key, and whose value anyone could guess.
	aboutKey = lazy.Regexp(`(?i)(?:url|uri|path|file|dir|name|type|alias|header|algorithm|version|index|length|size|` +
		`ttl|timeout|expiry|enabled|required|ref)$`)
	groupOfKeys = lazy.Regexp(`(?i)(?:secret|key|token|credential)s?$`)

	generalName = lazy.Regexp(`^(?:(?:SECRET|KEY|SALT|PASS|PHRASE|TOKEN|HMAC|HASH|SIGN|SIGNING|SIGNATURE|CHECKSUM|` +
		`API|APP|CLIENT|MERCHANT|WEBHOOK|ENDPOINT|PAYMENT|PAY|GATEWAY|SHARED|PRIVATE|SECURITY|TEST|LIVE|SANDBOX|` +
		`PROD|PRODUCTION|STAGING|DEV|DEVELOPMENT|CONFIG|SETTING|OPTION|MODULE|EXPORT|THIS|SELF|SERVICE|` +
		`DEFAULT)S?)+$`)
)

// isGeneral goes by the whole path, since db.secret is the database's. What stands before a
// list of variables only says where they are set.
func isGeneral(name string) bool {
	path := segments(name)
	for i, segment := range slices.Backward(path) {
		if slices.Contains([]string{"environment", "env", "data", "stringData"}, segment) {
			path = path[i+1:]
			break
		}
	}
	return generalName().MatchString(canonical(strings.Join(path, "")))
}

func isNamedLikeSecret(e entry) bool {
	path := append([]string{"", ""}, segments(e.setting())...)
	last := path[len(path)-1]
	parent := path[len(path)-2]
	isSwitch := slices.Contains([]string{"true", "false", "null", "none"}, strings.ToLower(e.Secret))
	isPublic := publicName().MatchString("."+last) || strings.Contains(strings.ToLower(parent), "public")
	if isSwitch || isPublic || aboutKey().MatchString(last) {
		return false
	}
	return e.placed || settings.NamesKey(last) || groupOfKeys().MatchString(parent)
}

// mayBeKey reports whether an entry could be the key of any scheme.
func mayBeKey(e entry) bool { return isNamedLikeSecret(e) || (e.Kind != Secret && !e.valueless) }

// setting returns the entry's name in the file.
func (e entry) setting() string { return cmp.Or(e.readingOf, e.Variable) }
