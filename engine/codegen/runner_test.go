package codegen_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"sigscope/engine/codegen"
	"sigscope/internal/sampletest"
)

// A runner runs generated code in one language.
type runner struct {
	language string
	compiles bool // and so is slow to start
	file     string
	program  string
	options  []string // before the file
	probe    []string // arguments with which the program succeeds if it has all that is needed
}

var runners = []runner{
	{language: "node", file: "sign.js", program: "node", probe: []string{"--version"}},
	{language: "php", file: "sign.php", program: "php", probe: []string{"--version"}},
	{language: "python", file: "sign.py", program: "python3", probe: []string{"-c", "import cryptography"}},
	{
		language: "java",
		compiles: true,
		file:     "Sign.java",
		program:  "java",
		options:  []string{"-XX:TieredStopAtLevel=1", "-Xshare:auto", "-XX:+UseSerialGC"},
		probe:    []string{"--describe-module", "jdk.compiler"},
	},
	{
		language: "go",
		compiles: true,
		file:     "sign.go",
		program:  "go",
		options:  []string{"run"},
		probe:    []string{"version"},
	},
}

func inEachLanguage(t *testing.T, test func(*testing.T, runner)) {
	for _, language := range codegen.Languages() {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			test(t, findRunner(t, language))
		})
	}
}

// findRunner prefers the first python3 on the path, and falls back on the system's,
// for which a distribution installs its packages.
func findRunner(t *testing.T, language string) runner {
	t.Helper()
	i := slices.IndexFunc(runners, func(r runner) bool { return r.language == language })
	if i < 0 {
		t.Fatalf("nothing runs %s", language)
	}

	r := runners[i]
	if language == "python" && exec.Command(r.program, r.probe...).Run() != nil {
		r.program = "/usr/bin/python3"
	}
	sampletest.Need(t, append([]string{r.program}, r.probe...)...)
	return r
}

// run returns all that the source prints.
func (r runner) run(t *testing.T, source string) (string, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, r.file), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}

	command := exec.Command(r.program, slices.Concat(r.options, []string{r.file})...)
	command.Dir = dir
	out, err := command.CombinedOutput()
	return string(out), err
}
