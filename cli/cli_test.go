package cli_test

import (
	"bytes"
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"sigscope/cli"
	"sigscope/internal/sampletest"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"sigscope": func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

// In a script, "exits N ARGS…" runs sigscope and expects that status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if exit, ok := errors.AsType[*exec.ExitError](ts.Exec("sigscope", args[1:]...)); ok {
		status = exit.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func scripts(t *testing.T, dir string) {
	keys, _ := filepath.Abs("../samples/keys")
	testscript.Run(t, testscript.Params{
		Dir: dir, RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_CONFIG_HOME", filepath.Join(env.WorkDir, "config"))
			env.Setenv("KEYS", keys)
			return nil
		},
	})
}

func TestScripts(t *testing.T) { scripts(t, "testdata") }

func TestScriptsAgainstOpenSSL(t *testing.T) {
	sampletest.Need(t, "openssl", "version")
	scripts(t, "testdata/openssl")
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte("a"), len(p))), nil }

func TestEndlessInputIsRefused(t *testing.T) {
	var out bytes.Buffer
	if status := cli.Main([]string{"sign", "-p", "cpay", "--key", "k"}, endless{}, &out, &out); status != 2 || !strings.Contains(out.String(), "32 MiB") {
		t.Errorf("status %d: %s", status, &out)
	}
}

// shell runs a command line in dir, where mismatches are as welcome as matches.
func shell(t *testing.T, dir, line string) string {
	t.Helper()
	c := exec.Command("sh", "-c", line)
	c.Dir, c.Env = dir, append(os.Environ(), "XDG_CONFIG_HOME="+dir)
	out, _ := c.CombinedOutput()
	if status := c.ProcessState.ExitCode(); status != 0 && (status != 1 || !strings.Contains(line, " di")) {
		t.Errorf("%s: status %d\n%s", line, status, out)
	}
	return string(out)
}

func TestEveryCommandHasExamplesThatWork(t *testing.T) {
	sampletest.Need(t, "sh", "-c", "true")
	for _, command := range []string{"sign", "verify", "diff", "diagnose", "infer", "code", "man", "profiles", "profiles list", "profiles show", "profiles check",
		"samples", "samples list", "samples show", "samples check", "key", "key generate", "key inspect", "key convert"} {
		dir := t.TempDir()
		_, examples, found := strings.Cut(shell(t, dir, "sigscope "+command+" --help"), "Examples:\n")
		if examples, _, _ = strings.Cut(examples, "\n\n"); !found {
			t.Errorf("%s has no example", command)
		}
		for line := range strings.Lines(examples) {
			shell(t, dir, line)
		}
	}
}

var block = regexp.MustCompile("(?s)```(console|toml) ?(\\S*)\n(.*?)```")

// In a console block, each line that starts with $ is run, and each line after it
// must be in its output; … stands for anything. A toml block with a name is a file.
func TestTheCommandsInTheDocsGiveWhatIsShown(t *testing.T) {
	sampletest.Need(t, "sh", "-c", "true")
	pages, _ := filepath.Glob("../docs/*.md")
	commands := 0
	for _, path := range append(pages, "../README.md") {
		page, err := os.ReadFile(path)
		dir, output := t.TempDir(), ""
		for _, found := range block.FindAllStringSubmatch(string(page), -1) {
			if found[1] == "toml" {
				err = errors.Join(err, os.WriteFile(filepath.Join(dir, cmp.Or(found[2], "unnamed")), []byte(found[3]), 0o600))
				continue
			}
			for line := range strings.SplitSeq(strings.ReplaceAll(found[3], "\\\n", ""), "\n") {
				if command, ok := strings.CutPrefix(line, "$ "); ok {
					output, commands = shell(t, dir, command), commands+1
					continue
				}
				for part := range strings.SplitSeq(line, "…") {
					if !strings.Contains(output, strings.TrimSpace(part)) {
						t.Errorf("%s shows %q, which is not in\n%s", path, part, output)
					}
				}
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if commands < 10 {
		t.Errorf("only %d commands were found", commands)
	}
}
