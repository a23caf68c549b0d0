package keys

import (
	"fmt"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// Want describes the key that a scheme needs.
type Want struct {
	Kind    Kind
	Private bool // it has to sign

	// In an env file the first of Variables wins, then a name that holds Provider.
	Variables []string
	Provider  string
}

// misfit returns why the key will not do, or nil if it will.
func (w Want) misfit(key Key) error {
	if key.Kind != w.Kind {
		return w.wrongKind(key)
	}
	needsPrivateHalf := w.Private && w.Kind != Secret
	if !needsPrivateHalf || key.Private != nil {
		return nil
	}

	const advice = `to check a signature with it, run "sigscope verify"`
	if key.Certificate != nil {
		return hint.New("this is a certificate, which holds only a public key, and signing needs a private one", advice)
	}
	return hint.New("this is a public key, and signing needs a private one", advice)
}

func (w Want) wrongKind(key Key) error {
	switch {
	case w.Kind == Secret:
		return hint.New(
			fmt.Sprintf("this is an %s %s, and the scheme needs a shared secret", key.Kind, key.half()),
			"give the secret from the provider's dashboard, or pick a scheme that uses a key pair")
	case key.Kind == Secret:
		return hint.New(
			fmt.Sprintf("the scheme needs an %s key, and this is not one: it looks like a shared secret", w.Kind),
			"give a key as PEM, bare Base64 or DER; to read one from a file, use --key-file")
	}
	return hint.New(
		fmt.Sprintf("this is an %s %s, and the scheme needs an %s key", key.Kind, key.half(), w.Kind),
		"check which key the provider issued for this API")
}

// A rank is how well a variable's name suits a key.
type rank int

const (
	implausible rank = iota
	ofAnother        // a secret, but named for something else, such as DB_PASSWORD
	general          // such as API_KEY
	ofProvider
	ofScheme
)

func (w Want) rank(e entry) rank {
	provider, _, _ := strings.Cut(w.Provider, "-")
	// Every setting reads as a secret, so only its name sets a real one apart.
	mayBeKey := isNamedLikeSecret(e) || (w.Kind != Secret && !e.valueless)
	switch {
	case slices.ContainsFunc(w.Variables, func(name string) bool { return strings.EqualFold(name, e.Variable) }):
		return ofScheme
	case !mayBeKey:
		return implausible
	case provider != "" && e.nameHolds(provider):
		return ofProvider
	case w.Kind != Secret || generalName().MatchString(e.Variable):
		return general
	}
	return ofAnother
}

// chooseVariable narrows the entries of an env file to those of one variable, given how many
// the file has. It never guesses between two of one rank.
func (w Want) chooseVariable(entries []entry, inFile int) ([]entry, error) {
	withValues := filter(entries, func(e entry) bool { return !e.valueless })
	for _, among := range [][]entry{withValues, entries} {
		if found := named(among, w.Variables); found != nil {
			return found, nil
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
	entries = prefer(entries, func(e entry) bool { return !e.valueless })
	if w.Kind != Secret {
		entries = prefer(entries, lacksPrivateHalf)
	}
	names := variableNames(entries)
	switch {
	case best == implausible || (best == ofAnother && len(names) == 1):
		return nil, hint.New("no variable in the env file looks like this scheme's key", w.namingAdvice())
	case len(names) == 1:
		return entries, nil
	}
	list := strings.Join(names, ", ")
	return nil, hint.New("several variables in the env file could be the key: "+list, w.namingAdvice())
}

func (w Want) namingAdvice() string {
	if len(w.Variables) == 0 {
		return "give just the line that holds the key"
	}
	return "give just the line that holds the key, or name it " + w.Variables[0]
}

var (
	keyName    = lazy.Regexp(`(?i)secret|key|salt|pass|phrase|token|hmac|cert|signing`)
	publicName = lazy.Regexp(`(?i)public|publishable|_id$`)

	generalName = lazy.Regexp(`(?i)^(?:(?:secret|key|salt|pass|phrase|token|hmac|hash|sign|signing|signature|checksum|` +
		`api|app|client|merchant|webhook|endpoint|payment|pay|gateway|shared|private|security|test|live|sandbox)[_.]?)+$`)
)

func isNamedLikeSecret(e entry) bool {
	return keyName().MatchString(e.Variable) && !publicName().MatchString(e.Variable)
}

// nameHolds reports whether part is in the variable's name, in any case.
func (e entry) nameHolds(part string) bool {
	return strings.Contains(strings.ToUpper(e.Variable), strings.ToUpper(part))
}

// variableNames lists a variable once, however many keys it holds.
func variableNames(entries []entry) []string {
	var names []string
	for _, e := range entries {
		names = append(names, e.Variable)
	}
	return slices.Compact(names)
}
