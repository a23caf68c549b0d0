package codegen_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/codegen"
	"sigscope/engine/message"
	"sigscope/internal/sampletest"
	"sigscope/profiles"
)

// refused lists the built-in schemes for which no code is generated, with a word
// of the reason.
var refused = map[string]string{
	"alipay/response": "JSON member", "binance/request": "query", "binance/rsa": "query", "binance/ed25519": "query",
	"kraken/request": "several values", "payfast/itn": "received order", "payfast/checkout": "received order",
	"phonepe/request": "after the signature", "redsys/request": "3des", "redsys/notification": "3des",
}

var core = []string{"palmpay", "vnpay", "shopline", "tokapay", "cpay"}

var runtimes = map[string]struct {
	file  string
	run   []string
	probe []string
}{
	"node":   {"sign.js", []string{"node"}, []string{"--version"}},
	"php":    {"sign.php", []string{"php"}, []string{"--version"}},
	"java":   {"Sign.java", []string{"java", "-XX:TieredStopAtLevel=1", "-Xshare:auto", "-XX:+UseSerialGC"}, []string{"--describe-module", "jdk.compiler"}},
	"python": {"sign.py", []string{"python3"}, []string{"-c", "import cryptography"}},
	"go":     {"sign.go", []string{"go", "run"}, []string{"version"}},
}

// command prefers the first python3 on the path, and falls back on the system's,
// for which a distribution installs its packages.
func command(t *testing.T, language string) []string {
	t.Helper()
	r := runtimes[language]
	program := r.run[0]
	if language == "python" && exec.Command(program, r.probe...).Run() != nil {
		program = "/usr/bin/python3"
	}
	sampletest.Need(t, append([]string{program}, r.probe...)...)
	return append([]string{program}, r.run[1:]...)
}

func run(t *testing.T, command []string, language, source string) (string, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, runtimes[language].file), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	c := exec.Command(command[0], append(command[1:len(command):len(command)], runtimes[language].file)...)
	c.Dir = dir
	out, err := c.CombinedOutput()
	return string(out), err
}

var awkwardValues = []string{
	`"Trà đào 茶 😀 ~!*'()&=+%25/\\ \"q\" $x ${y} \u0060 */ ?> \u00e9\u2028"`, `""`, `0`, `"0"`, `10.50`, `-0.0`, `1.5e3`, `12E-7`, `123456789012345678901234567890.10`,
	`true`, `false`, `null`, `" edge\t\u00a0 "`, `"null"`, `{"z": 1.0, "a": {"b": [1, null, "x y"]}, "n": null}`, `["p", 2.50, null, true]`,
	`[{"b": "\u00e9\/", "a": [ ]}, 7, {}]`, `[]`, `{}`,
}

// awkward puts every sort of value into a sample, under names that sort
// differently in each language, and signs it again.
func awkward(t *testing.T, s *engine.Scheme, in engine.Input) engine.Input {
	t.Helper()
	m := in.Message
	if s.Items != "" || s.Unwrap.Field != "" {
		in = engine.Verify(s, in).Subject()
		m = new(message.Message).WithBody(message.ObjectOf(in.Message.Fields).Text)
	}
	if len(m.Params()) == 0 {
		return in
	}
	prefix, _, _ := strings.Cut(strings.Join(s.Fields.Only, ""), "*")
	names := strings.Fields("a B c_d c-d c 10 9 é ｚ 😀 __proto__ k l m n o p q r")
	for i, source := range awkwardValues {
		value, err := message.ParseJSON(source)
		if err != nil {
			t.Fatal(err)
		}
		name := prefix + names[i]
		if i < len(s.Fields.List) {
			name = s.Fields.List[i]
		}
		m = m.WithParam(strings.TrimPrefix(s.Fields.Root+"."+name, "."), value)
	}
	in.Message = m
	if s.Signature.Carriers() == nil {
		in.Signature = engine.Sign(s, in).Signature
		return in
	}
	finished, err := engine.Sign(s, in).Finished()
	if err == nil {
		in.Message, err = message.Read(finished.String(), message.Options{})
	}
	if err != nil {
		t.Fatalf("%s: %v", s.Name, err)
	}
	return in
}

func TestGeneratedCodeSignsAsTheEngineDoes(t *testing.T) {
	blocks, err := new(profiles.Library).Schemes("testdata/blocks.toml")
	if err != nil {
		t.Fatal(err)
	}
	for _, language := range codegen.Languages() {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			command := command(t, language)
			compiled := language == "java" || language == "go"
			for _, s := range slices.Concat(sampletest.Variants(t), blocks) {
				// All schemes in all languages take minutes, so that is left to .ci/run.
				inCore := slices.Contains(core, s.ProfileID()) && s.Dialect == ""
				quick := inCore && (!compiled || slices.Contains([]string{"palmpay/webhook", "vnpay/payment", "shopline/request", "cpay/request"}, s.Name))
				if refused[s.Name] != "" || !quick && !sampletest.Everything() {
					continue
				}
				inputs := []engine.Input{sampletest.Demo(t, s)}
				if s.Name != "twilio/json" { // its URL holds the body's hash
					inputs = append(inputs, awkward(t, s, inputs[0]))
				}
				if compiled && (!inCore || !sampletest.Everything()) {
					inputs = inputs[len(inputs)-1:]
				}
				for _, in := range inputs {
					trace := engine.Verify(s, in)
					source, err := codegen.Generate(trace, language)
					if err != nil {
						if s.Dialect == "" || !errors.Is(err, codegen.ErrUnsupported) {
							t.Errorf("%s: %v", s.Title(), err)
						}
						continue
					}
					want := trace.Signature
					if s.Algorithm == "ecdsa-sha256" {
						want = trace.Received[0]
					}
					if out, err := run(t, command, language, source); err != nil || out != want+"\n" {
						t.Errorf("%s: %v, want %s for %q, got:\n%s", s.Title(), err, want, trace.String.Value, out)
					}
				}
			}
		})
	}
}

func TestGeneratedCodeFailsOnAChangedMessage(t *testing.T) {
	for _, language := range codegen.Languages() {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			command := command(t, language)
			for name, change := range map[string][2]string{
				"cpay/request":    {"hello", "hullo"},     // sign differs
				"stripe/webhook":  {",v1=", ",v0="},       // only verify fails
				"tokapay/request": {"=RSA256,", "=none,"}, // only a check fails
				"palmpay/request": {},                     // only RSA's verification fails
			} {
				s := sampletest.Scheme(t, name)
				source, err := codegen.Generate(engine.Verify(s, sampletest.Demo(t, s)), language)
				changed := strings.ReplaceAll(source, change[0], change[1])
				if name == "palmpay/request" {
					signature := engine.Verify(s, sampletest.Demo(t, s)).Signature
					changed = strings.Replace(source, signature, "AAAA"+signature[4:], 1)
				}
				if err != nil || changed == source {
					t.Fatalf("%s: nothing was changed (%v)", name, err)
				}
				out, err := run(t, command, language, changed)
				if first, _, _ := strings.Cut(out, "\n"); err == nil || len(first) < 64 || strings.Contains(first, " ") {
					t.Errorf("%s: want a signature and a failure, got %v:\n%s", name, err, out)
				}
			}
		})
	}
}

func TestGeneratedCodeRefusesBrokenJSONAndAnEmptySecret(t *testing.T) {
	s := sampletest.Scheme(t, "cpay/request")
	for _, language := range codegen.Languages() {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			command := command(t, language)
			source, _ := codegen.Generate(engine.Verify(s, sampletest.Demo(t, s)), language)
			for old, other := range map[string]string{"1001": "10 01", "abc123": ""} {
				if out, err := run(t, command, language, strings.Replace(source, old, other, 1)); err == nil || strings.HasPrefix(out, "1c4492") || other == "" && !strings.Contains(out, "empty") {
					t.Errorf("with %q: %v\n%s", other, err, out)
				}
			}
		})
	}
}

func TestEverySchemeIsGeneratedOrRefusedByName(t *testing.T) {
	for _, s := range sampletest.Schemes(t) {
		_, err := codegen.Generate(engine.Verify(s, sampletest.Demo(t, s)), "go")
		if reason := refused[s.Name]; reason == "" && err != nil || reason != "" && (!errors.Is(err, codegen.ErrUnsupported) || !strings.Contains(err.Error(), reason)) {
			t.Errorf("%s: got %v, want the reason %q", s.Name, err, reason)
		}
	}
}
