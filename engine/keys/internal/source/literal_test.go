package source

import (
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// expressions are given their expected values by the language itself.
var expressions = map[Language][]string{
	PHP: {
		`'a\nb\\c\'d\q$x'`, `"a\n\e\v\$x\"\q\'\x4\x41g\xg\101\8\u{1F600}\u0041 $ $1 {a}"`, `"\xff\377"`,
		"'a' . \"b\" /* c */\n . ('d' . 'e')", "'two\r\nlines # // '",
		"<<<EOT\n    a\\t\\\"\n\n      b\n    EOT", "<<<'EOT'\n $a\\t\n EOTX\n EOT", "1234",
	},
	JavaScript: {
		`'a\n\v\0\q\'\xe9\u00e9\u{1F600}\ud83d\ude00\101\477'`, "\"a\\\nb\"", "`a\r\n\\${b} $c \\``",
		"'a' + // 'x'\n \"b\"\n + `c`", `Buffer.from('a//b')`,
	},
	Python: {
		`'a\n\a\q\xe9\u00e9\U0001F600\101\777'`, `b'\xff\u0041\N\101'`, `r'a\n\'b'`, `Rb"\x41"`, `f'{{a}}\n'`,
		"'''a\r\n'b' \\\nc'''", "('a' # x\n \"b\"\n + 'c')", "'a' \\\n 'b'", `"é".encode("utf-8")`,
	},
	Java: {
		`"a\n\s\'\u00e9\ud83d\ude00\101\477\0"`, "\"a\" // x\n + \"b\"",
		"\"\"\"\n    a  \n      \"b\"\\s\n\n    c\\\n    d\n  \"\"\"", "\"\"\" \r\n\ta\r\n\tb\"\"\"",
	},
	Go: {`"a\n\xff\u00e9\101\""`, "`a\\n\r\n${b}`", "\"a\" + // x\n `b`", `[]byte("a")`},
}

// printers have a program that prints each expression in hex, on a line of its own.
var printers = map[Language]struct{ command, file, program, line string }{
	PHP:        {"php", "a.php", "<?php\n%s", "echo bin2hex(%s), \"\\n\";\n"},
	JavaScript: {"node", "a.js", "%s", "console.log(Buffer.from(%s).toString('hex'));\n"},
	Python: {
		"python3 -W ignore", "a.py", "%s", "x = %s\nprint((x if isinstance(x, bytes) else x.encode()).hex())\n",
	},
	Java: {
		"java", "A.java", "class A { public static void main(String[] a) throws Exception {\n%s} }",
		"System.out.println(java.util.HexFormat.of().formatHex((%s).getBytes(\"UTF-8\")));\n",
	},
	Go: {"go run", "a.go", "package main\nimport \"fmt\"\nfunc main() {\n%s}", "fmt.Printf(\"%%x\\n\", %s)\n"},
}

func printedBy(t *testing.T, language Language) []string {
	printer := printers[language]
	command := strings.Fields(printer.command)
	if _, err := exec.LookPath(command[0]); err != nil {
		t.Skip(command[0] + " is not installed")
	}
	var lines strings.Builder
	for _, expression := range expressions[language] {
		fmt.Fprintf(&lines, printer.line, expression)
	}
	path := filepath.Join(t.TempDir(), printer.file)
	if err := os.WriteFile(path, fmt.Appendf(nil, printer.program, lines.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	printed, err := exec.Command(command[0], append(command[1:], path)...).Output()
	if err != nil {
		t.Fatalf("%v: %s", err, printed)
	}
	return strings.Fields(string(printed))
}

func TestLiteralsAreReadAsTheirLanguageDoes(t *testing.T) {
	for language, all := range expressions {
		t.Run(string(language), func(t *testing.T) {
			want := printedBy(t, language)
			for i, expression := range all {
				root, _ := Read("x = "+expression+";", language)
				if got := hex.EncodeToString([]byte(root.TextOf("x"))); got != want[i] {
					t.Errorf("%s: got %s, want %s", expression, got, want[i])
				}
			}
		})
	}
}

// These values follow the rules of the C# specification; no compiler has checked them.
func TestCSharpLiterals(t *testing.T) {
	for expression, want := range map[string]string{
		`"a\n\0\x41g\x00e9\U0001F600"`:      "a\n\x00Agé😀",
		`@"a\n""b""" + "c"u8`:               `a\n"b"c`,
		`$"{{a}}"`:                          "{a}",
		`"""a\"b"c"""`:                      `a\"b"c`,
		"\"\"\"\r\n  a\r\n   b\r\n  \"\"\"": "a\r\n b",
		`Encoding.UTF8.GetBytes("a")`:       "a",
	} {
		root, _ := Read("x = "+expression+";", CSharp)
		if got := root.TextOf("x"); got != want {
			t.Errorf("%s: got %q, want %q", expression, got, want)
		}
	}
}

func TestWhatIsComputedHasNoValue(t *testing.T) {
	for language, all := range map[Language][]string{
		PHP: {
			`"a$b"`, `"a{$b}"`, `'a' . $b`, `trim('a')`, `env('A')`, `env('A', '')`, `'1' + '2'`, "<<<A\n$b\nA", `'a`,
			`$y ? 'a' : 'b'`, `'a'; if ($y) { $x .= 'b'; }`, `0123`, `base64_decode('YQ==')`,
		},
		JavaScript: {
			"`a${b}`", "'a'\n.trim()", `y || 'a'`, `Buffer.from('61', 'hex')`, `['a', 'b'].join('')`, `'\ud83d'`,
			"String.raw`a`", `(1) + (2)`, `'abc'[0]`, `('a'`,
		},
		Python: {`f'{a}'`, `'%s' % a`, `'a' * 3`, `'a' if b else 'c'`, `'\N{DASH}'`, `'a'.encode('utf-16')`, `'\x4'`},
		Java:   {`"a" + B`, `"\q"`, `"a\u005cn"`, `"""a"""`},
		CSharp: {`$"{a}"`, `$@"{a}"`, `$$"""{{a}}"""`, `"\q"`},
		Go:     {`os.Getenv("A")`, `"\q"`, "`a"},
	} {
		for _, expression := range all {
			root, _ := Read("x = "+expression+";", language)
			if x := root.Get("x"); x == nil || x.Unknown == "" {
				t.Errorf("%s, %s: got %+v", language, expression, x)
			}
		}
	}
}
