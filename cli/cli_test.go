package cli_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"sigscope/cli"
)

// run runs sigscope without the user's own profiles, and returns its status and standard error.
func run(t *testing.T, line string, stdin io.Reader, stdout io.Writer) (status int, stderr string) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	var said strings.Builder
	status = cli.Main(strings.Fields(line), stdin, stdout, &said)
	return status, said.String()
}

type endless struct{}

func (endless) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte("a"), len(p))), nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	status, stderr := run(t, "sign -p cpay --key k", endless{}, io.Discard)
	if status != 2 || !strings.Contains(stderr, "32 MiB") {
		t.Errorf("status %d: %s", status, stderr)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("the disk is full") }

func TestAnAnswerThatCannotBeWrittenIsAFailure(t *testing.T) {
	lines := []string{
		"sign --sample cpay/guide --print signature",
		"verify --sample cpay/guide",
		"verify --sample cpay/guide --json",
		"verify --sample cpay/empty-signed",
	}
	for _, line := range lines {
		status, stderr := run(t, line, strings.NewReader(""), fullDisk{})
		if status != 2 || !strings.Contains(stderr, "the disk is full") {
			t.Errorf("%s: status %d: %s", line, status, stderr)
		}
	}
}

func TestAFailureGivesOneJSONObject(t *testing.T) {
	lines := []string{
		"sign --nope --json",
		"sign --json --sample nobody",
		"verify --json -p cpay",
		"diff --json -p nobody --expected a=1",
		"key inspect --json missing.pem",
	}
	for _, line := range lines {
		var stdout strings.Builder
		status, _ := run(t, line, strings.NewReader("a=1"), &stdout)
		var object struct{ Error string }
		err := json.Unmarshal([]byte(stdout.String()), &object)
		if status != 2 || err != nil || object.Error == "" {
			t.Errorf("%s: status %d, %v: %s", line, status, err, &stdout)
		}
	}
}

func TestHelpListsASwitchWithoutAValue(t *testing.T) {
	for _, line := range []string{"sign --help", "help profiles show"} {
		var stdout strings.Builder
		run(t, line, strings.NewReader(""), &stdout)
		help := stdout.String()
		if !strings.Contains(help, "--json  ") || strings.Contains(help, "false") {
			t.Errorf("%s gives\n%s", line, help)
		}
	}
}
