package sampletest

import (
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Everything reports whether .ci/run is running the tests. It allows no skip.
func Everything() bool { return os.Getenv("SIGSCOPE_TEST_ALL") != "" }

// Need skips a test, and says so, unless a command succeeds.
func Need(t testing.TB, command ...string) {
	t.Helper()
	if err := exec.Command(command[0], command[1:]...).Run(); err == nil {
		return
	}

	problem := strings.Join(command, " ") + " fails"
	if Everything() {
		t.Fatal(problem + ", and no skip is allowed")
	}
	t.Skip("skipping " + t.Name() + ": " + problem)
}

// fixedSeed makes every run try the same cases. Any number would do.
const fixedSeed = "20261221"

// Check runs a property some number of times, from a fixed seed unless
// -rapid.seed gives one.
func Check(t *testing.T, times int, property func(*rapid.T)) {
	t.Helper()
	// Flags are the only way to configure rapid.
	must(t, flag.Set("rapid.checks", strconv.Itoa(times)))
	must(t, flag.Set("rapid.nofailfile", "true"))
	seedGiven := flag.Lookup("rapid.seed").Value.String() != "0"
	if !seedGiven {
		must(t, flag.Set("rapid.seed", fixedSeed))
	}
	rapid.Check(t, property)
}
