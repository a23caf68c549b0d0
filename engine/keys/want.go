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

// chooseVariable narrows the entries of an env file to those of one variable.
func (w Want) chooseVariable(entries []entry) ([]entry, error) {
	if found := named(entries, w.Variables); found != nil {
		return found, nil
	}
	entries = w.likeliest(entries)
	names := variableNames(entries)
	switch len(names) {
	case 0:
		return nil, hint.New("no variable in the env file looks like this scheme's key", w.namingAdvice())
	case 1:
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

// likeliest goes by the names of the variables, where the scheme names none of them.
func (w Want) likeliest(entries []entry) []entry {
	provider, _, _ := strings.Cut(w.Provider, "-")
	namesProvider := func(e entry) bool { return e.nameHolds(provider) }
	if w.Kind != Secret {
		entries = prefer(entries, namesProvider)
		return prefer(entries, lacksPrivateHalf)
	}

	// Every setting reads as a secret, so only its name sets a real one apart.
	entries = filter(entries, isNamedLikeSecret)
	providers := filter(entries, namesProvider)
	if providers == nil {
		return entries
	}
	return prefer(providers, func(e entry) bool { return e.nameHolds("SECRET") })
}

var (
	keyName    = lazy.Regexp(`(?i)secret|key|salt|pass|phrase|token|hmac|cert`)
	publicName = lazy.Regexp(`(?i)public|publishable|_id$`)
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
