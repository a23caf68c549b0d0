package cli_test

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sigscope/internal/sampletest"
)

// shell runs a command line in dir. For diff and diagnose, a mismatch is as welcome as a match.
func shell(t *testing.T, dir, line string) string {
	t.Helper()
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "XDG_CONFIG_HOME="+dir)
	out, _ := cmd.CombinedOutput()

	status := cmd.ProcessState.ExitCode()
	explainsMismatch := strings.Contains(line, " diff") || strings.Contains(line, " diagnose")
	isWelcomeMismatch := status == 1 && explainsMismatch
	if status != 0 && !isWelcomeMismatch {
		t.Errorf("%s: status %d\n%s", line, status, out)
	}
	return string(out)
}

func TestEveryCommandHasExamplesThatWork(t *testing.T) {
	sampletest.Need(t, "sh", "-c", "true")
	commands := []string{
		"sign", "verify", "diff", "diagnose", "infer", "code", "man",
		"profiles", "profiles list", "profiles show", "profiles check",
		"samples", "samples list", "samples show", "samples check",
		"key", "key generate", "key inspect", "key convert",
	}
	for _, command := range commands {
		dir := t.TempDir()
		help := shell(t, dir, "sigscope "+command+" --help")
		_, rest, found := strings.Cut(help, "Examples:\n")
		if !found {
			t.Errorf("%s has no example", command)
		}
		examples, _, _ := strings.Cut(rest, "\n\n")
		for line := range strings.Lines(examples) {
			shell(t, dir, line)
		}
	}
}

func TestTheCommandsInTheDocsGiveWhatIsShown(t *testing.T) {
	sampletest.Need(t, "sh", "-c", "true")
	pages, err := filepath.Glob("../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}

	commands := 0
	for _, path := range append(pages, "../README.md") {
		page := docPage{path: path, dir: t.TempDir()}
		page.check(t)
		commands += page.commands
	}
	if commands < 10 {
		t.Errorf("only %d commands were found", commands)
	}
}

// A docPage is a page whose blocks are being run, all in one folder.
type docPage struct {
	path     string
	dir      string
	output   string // of the last command
	commands int
}

var fencedBlock = regexp.MustCompile("(?s)```(console|toml) ?(\\S*)\n(.*?)```")

// check saves each toml block under its name, and runs each console block.
func (p *docPage) check(t *testing.T) {
	text, err := os.ReadFile(p.path)
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
		language := block[1]
		name := cmp.Or(block[2], "unnamed")
		content := block[3]
		if language == "console" {
			p.runConsole(t, content)
			continue
		}
		if err := os.WriteFile(filepath.Join(p.dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// runConsole runs each line that starts with $. Each line after it must be in its
// output, where … stands for anything.
func (p *docPage) runConsole(t *testing.T, block string) {
	joined := strings.ReplaceAll(block, "\\\n", "")
	for line := range strings.SplitSeq(joined, "\n") {
		if command, isCommand := strings.CutPrefix(line, "$ "); isCommand {
			p.output = shell(t, p.dir, command)
			p.commands++
			continue
		}
		for part := range strings.SplitSeq(line, "…") {
			if !strings.Contains(p.output, strings.TrimSpace(part)) {
				t.Errorf("%s shows %q, which is not in\n%s", p.path, part, p.output)
			}
		}
	}
}
