// Package sampletest gives the project's tests the built-in schemes and samples,
// and a seeded way to run properties. It is not part of the supported API.
package sampletest

import (
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/profiles"
	"sigscope/samples"
)

var library profiles.Library

// Everything reports whether .ci/run is running the tests. It allows no skip.
func Everything() bool { return os.Getenv("SIGSCOPE_TEST_ALL") != "" }

// Need skips a test, and says so, unless a command succeeds.
func Need(t testing.TB, command ...string) {
	t.Helper()
	if exec.Command(command[0], command[1:]...).Run() == nil {
		return
	}
	problem := strings.Join(command, " ") + " fails"
	if Everything() {
		t.Fatal(problem + ", and no skip is allowed")
	}
	t.Skip("skipping " + t.Name() + ": " + problem)
}

// Check runs a property some number of times, from a fixed seed unless
// -rapid.seed gives one.
func Check(t *testing.T, times int, property func(*rapid.T)) {
	t.Helper()
	settings := map[string]string{"rapid.checks": strconv.Itoa(times), "rapid.nofailfile": "true"}
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		settings["rapid.seed"] = "20261221"
	}
	for name, value := range settings {
		must(t, flag.Set(name, value))
	}
	rapid.Check(t, property)
}

func must(t testing.TB, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

// Scheme returns a built-in scheme.
func Scheme(t testing.TB, name string) *engine.Scheme {
	t.Helper()
	s, err := library.Scheme(name)
	must(t, err)
	return s
}

// Schemes returns every built-in scheme.
func Schemes(t testing.TB) []*engine.Scheme {
	t.Helper()
	all, faults := library.All()
	must(t, faults...)
	var schemes []*engine.Scheme
	for _, p := range all {
		schemes = append(schemes, p.Schemes...)
	}
	return schemes
}

// Variants returns every built-in scheme and dialect.
func Variants(t testing.TB) []*engine.Scheme {
	t.Helper()
	var all []*engine.Scheme
	for _, s := range Schemes(t) {
		all = append(append(all, s), s.Dialects...)
	}
	return all
}

// Samples returns every built-in sample.
func Samples(t testing.TB) []*samples.Sample {
	t.Helper()
	all, faults := samples.Library{}.All()
	must(t, faults...)
	return all
}

// Demo returns a signed message of a scheme, with a key that can sign.
func Demo(t testing.TB, s *engine.Scheme) engine.Input {
	t.Helper()
	sample, err := samples.Library{}.Demo(s)
	must(t, err)
	in, err := sample.Input()
	must(t, err)
	return in
}

// Input reads a message and a key.
func Input(t testing.TB, text, key string) engine.Input {
	t.Helper()
	m, err := message.Read(text, message.Options{})
	must(t, err)
	return engine.Input{Message: m, Keys: keys.Read(key, keys.Options{})}
}
