package engine

import (
	"strings"
	"time"

	"sigscope/engine/keys"
	"sigscope/engine/message"
)

// An Input is everything that a scheme is run on. Any of it may be absent.
type Input struct {
	Message   *message.Message
	Keys      keys.Ring
	Signature string            // to check instead of the message's own
	Vars      map[string]string // values for [Scheme.Needs]; case, - and _ do not matter in a name
	Now       time.Time         // for the age of a timestamp
}

// Var returns the variable with the given name.
func (in Input) Var(name string) (string, bool) {
	if value, ok := in.Vars[name]; ok {
		return value, true
	}
	for given, value := range in.Vars {
		if sameName(given, name) {
			return value, true
		}
	}
	return "", false
}

// WithVar returns a copy of the input with one variable set.
func (in Input) WithVar(name, value string) Input {
	vars := map[string]string{name: value}
	for given, value := range in.Vars {
		if !sameName(given, name) {
			vars[given] = value
		}
	}
	in.Vars = vars
	return in
}

// sameName compares two names without regard to case, - and _.
func sameName(a, b string) bool {
	return strings.EqualFold(withoutDashes(a), withoutDashes(b))
}

func withoutDashes(name string) string {
	name = strings.ReplaceAll(name, "-", "")
	return strings.ReplaceAll(name, "_", "")
}
