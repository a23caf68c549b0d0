package settings

import (
	"errors"
	"strings"
	"testing"

	"sigscope/engine/keys/internal/tree"
)

// A sample has its settings written as name=value, or name? where the value is unknown.
type sample struct{ name, text, want string }

var code = []sample{
	{"PHP constants", "define('A', 'x\\n'); // c\ndefine(\"B\", \"y\\n\");", "A=x\\n|B=y\n"},
	{"PHP variable", "$vnp_Secret = \"a\"; # it's\n$this->b['c'] = 'd';", "vnp_Secret=a|this.b.c=d"},
	{"PHP appending", "$k = 'a';\n$k .= 'b';", "k=ab"},
	{"PHP class", "<?php\nclass A {\n  private const K = 'a' . 'b';\n  public string $s = 'c';\n}", "K=ab|s=c"},
	{"PHP const", "const K = 'a' . 'b';", "K=ab"},
	{"PHP array", "<?php return array('a' => ['b' => env('B', 'c'), 'd' => env('D')], 'e' => ['f']);", "a.b=c|a.d?|e.0=f"},
	{"PHP member", "  'secret' => 'a',", "secret=a"},
	{"PHP setter", "\\Stripe\\Stripe::setApiKey('a');", "ApiKey=a"},
	{"JavaScript", "export const a: string = 'x'\nlet b = process.env.B || \"y\"\nvar c = d ? 'e' : 'f'", "a=x|b=y|c?"},
	{"JavaScript object", "module.exports = {\n  a: { 'b': `c` }, // d\n};", "module.exports.a.b=c"},
	{"JavaScript argument", "const c = new Client({ secret: 'a' });", "c.secret=a"},
	{"JavaScript members", "secret: 'a\\tb',\nother: process.env.B,", "secret=a\tb|other?"},
	{"JavaScript regexp", "let r = /['(]/;\nlet s = 'a';", "r?|s=a"},
	{"bare object", "{ secret: 'a' }", "secret=a"},
	{"two branches", "if (a) {\n let k = 'x';\n} else {\n let k = 'y';\n}", "k#1=x|k#2=y"},
	{"Java", "class A {\n @Value(\"${a}\")\n static final String K =\n \"a\"\n + \"b\";\n}", "K=ab"},
	{"Java bytes", `byte[] k = "a".getBytes(StandardCharsets.UTF_8);`, "k=a"},
	{"C#", "public string K { get; set; } = @\"a\\b\";\npublic string L => \"c\";", `K=a\b|L=c`},
	{"C# initialiser", "var o = new Options\n{\n  Secret = \"a\",\n  Other = \"b\"\n};", "o?|Secret=a|Other=b"},
	{"Go", "package a\n\nconst (\n a = \"x\"\n b string = `y`\n)\nvar c = T{D: \"z\"}", "a=x|b=y|c.D=z"},
	{"Go pair", `a, b := "x", "y"`, "b?"},
	{"Go line", `secret := []byte("a\x41")`, "secret=aA"},
	{"Python", "A = 'x\\ty'  # it's\nB = (\n 'a'\n 'b'\n)\nC = {'d': \"e\"}\nDEBUG = True", "A=x\ty|B=ab|C.d=e|DEBUG?"},
	{"Python types", `KEY: str = "a"`, "KEY=a"},
	{"Python class", "import os\nclass C:\n    K = os.getenv('K', 'a')\n    L = os.environ['L']", "K=a|L?"},
	{"Python bytes", `KEY=b'a'`, "KEY=a"},
	{"Python alias", "A = 'x'\nKEY = A", "A=x|KEY?"},
	{"Python paths", "A = Path(b).parent\nK = 'c' 'd'\nE = A / 'f'", "A?|K=cd|E?"},
	{"Java annotation", `@Value("a") private String k = "b";`, "k=b"},
	{"PHP guard", "defined('K') || define('K', 'a');", "K=a"},
	{"Python call", "KEY = config('K')", "KEY?"},
}

var files = []sample{
	{"properties", "! c\na.b = x\\:y\\\n   z \nc-d:\\ \\ud83d\\ude00#\ne.f g\nh.i=${J}", "a.b=x:yz |c-d= 😀#|e.f=g|h.i?"},
	{"properties with quotes", "a.b=\"x\"\nc.d=y", `a.b="x"|c.d=y`},
	{"properties without dots", `hashSecret=a\=\=`, "hashSecret=a=="},
	{"env with dots", "CI_ENV = test\napp.key = 'a'", "CI_ENV=test|app.key=a"},
	{"env with a URL", "A_KEY='a\\nb'\nURL=http://a.b/c", `A_KEY=a\nb|URL=http://a.b/c`},
	{"YAML", "a:\n  b: 0123 # c\n  c: 2001-01-01\n  d: 'it''s'\n  e: \"\\x41\"\n  f: >-\n    g\n    h\n", "a.b=0123|a.c=2001-01-01|a.d=it's|a.e=A|a.f=g h"},
	{"YAML merge", "a: &a\n  k: x\n  l: y\nb:\n  <<: *a\n  k: z", "a.k=x|a.l=y|b.k=z|b.l=y"},
	{"YAML from elsewhere", "a: ${A:b}\nb: !vault x\nc: ENC(x)\nd: <%= ENV['D'] %>", "a?|b?|c?|d?"},
	{"YAML profiles", "k: a\n---\nk: b\n---\n", "k#1=a|k#2=b"},
	{"JSON", "// c\n{\"A\": {\"B\": \"x//\\u00e9\", /* d */ \"C\": 1.10,},\n\"D\": \"\\ud83d\"}", "A.B=x//é|A.C=1.10|D?"},
	{"a fence", "```json\n{\"key\": \"a\"}\n```", "key=a"},
	{"JSON member", `"HashSecret": "a\/b",`, "HashSecret=a/b"},
	{"JSON member alone", `"HashSecret": "a\/b"`, "HashSecret=a/b"},
	{"TOML", "t = 1_0\n[a.b]\nc = 'x\\y'\nd = \"\"\"\nz\\u00e9\"\"\"\ne = {f = 1979-05-27}", `t=1_0|a.b.c=x\y|a.b.d=zé|a.b.e.f=1979-05-27`},
	{"TOML tables", "[[a]]\nk = \"x\"\n[[a]]\nk = \"y\"", "a.k#1=x|a.k#2=y"},
	{"INI", "; c\n[a]\nb = \"x;\\\"y\" ; d\nc: `z`z#1\n[d e]\nf = g ; h\ni = ${J}", "a.b=x;\"y|a.c=`z`z#1|d e.f=g|d e.i?"},
	{
		"web.config",
		`<configuration><appSettings><!-- <add key="A" value="old"/> --><add value="x&amp;&#65;" key="A"/></appSettings>` +
			`<s><setting name="B"><value>y</value></setting></s></configuration>`,
		"A=x&A|s.B=y",
	},
	{"Secret", "kind: Secret\ndata:\n  a: eA==\n  b: eA==\n  c: '!'\nstringData:\n  b: eQ==", "data.a=x|data.c?|stringData.b=eQ=="},
	{
		"Secret and ConfigMap",
		"kind: Secret\nmetadata: {name: s}\ndata: {a: eA==}\n---\nkind: ConfigMap\ndata: {a: eA==}",
		"s.data.a=x|1.kind=ConfigMap|1.data.a=eA==",
	},
	{"list of Secrets", `{"items":[{"kind":"Secret","metadata":{"name":"s"},"data":{"a":"eA=="}}]}`, "items.s.data.a=x"},
	{
		"container",
		"env:\n- name: A\n  value: x$$\n- name: B\n  valueFrom:\n    secretKeyRef: {name: s, key: k}",
		"env.A=x$$|env.B?",
	},
	{
		"Compose",
		"services:\n  a:\n    environment:\n      - A=x=$${y}\n      - B=$C\n      - D\n  b:\n    environment: {E: $$$$}",
		"services.a.environment.A=x=${y}|services.a.environment.B?|services.b.environment.E=$$",
	},
	{"a file within", "kind: Secret\nstringData:\n  .env: |\n    A_KEY=x\n", "stringData.env.A_KEY=x"},
	{"lines of a Compose list", "  - A=x$$\n  - \"B=y\"", "A=x$|B=y"},
	{"properties with no signs", "a.b x\nc.d y", "a.b=x|c.d=y"},
	{"env with a dash", "A_B=x # c\nd-e=y", "A_B=x|d-e=y"},
	{"JWK", "jwt:\n  kty: oct\n  k: eA", `jwt={"k":"eA","kty":"oct"}`},
}

func summary(file File) string {
	var all []string
	for _, s := range file.Settings {
		if s.Err != nil {
			all = append(all, s.Name+"?")
			continue
		}
		all = append(all, s.Name+"="+s.Value)
	}
	return strings.Join(all, "|")
}

func TestEachFormatIsToldFromItsText(t *testing.T) {
	for _, s := range append(code, files...) {
		for _, text := range []string{s.text, strings.ReplaceAll(s.text+"\n", "\n", "\r\n")} {
			file := Read(text)
			if got := summary(file); got != s.want || file.Err != nil || file.Doubtful {
				t.Errorf("%s: got %q, %v, doubtful %t; want %q", s.name, got, file.Err, file.Doubtful, s.want)
			}
		}
	}
}

func TestAValueThatFormatsReadDifferentlyHasBothReadings(t *testing.T) {
	for text, other := range map[string]string{
		`KEY = 'a\tb'`:        `a\tb`,
		`const KEY = 'a\tb';`: `a\tb`,
		"[a]\nkey = b;c":      "b",
		"a.key=${KEY:b}":      "b",
	} {
		s := Read(text).Settings[0]
		if len(s.Others) != 1 || s.Others[0].Value != other || (s.Err == nil && s.Notes == nil) {
			t.Errorf("%s: got %+v", text, s)
		}
	}
}

func TestLimits(t *testing.T) {
	laughs := "a: &a [x, x, x, x, x, x, x, x]\n"
	for c := 'b'; c < 'z'; c++ {
		laughs += string(c) + ": &" + string(c) + " [" + strings.Repeat("*"+string(c-1)+", ", 8) + "]\n"
	}
	deep := strings.Repeat("[", 100_000)
	for name, test := range map[string]struct {
		text string
		want error
	}{
		"aliases":      {laughs, errTooMany},
		"a long alias": {"a: &a " + strings.Repeat("x", 1<<19) + "\nb: [" + strings.Repeat("*a,", 99) + "]", errTooMany},
		"a loop":       {"a: &a\n  b: *a", tree.ErrTooDeep},
		"JSON":         {`{"a":` + deep, tree.ErrTooDeep},
		"code":         {"let a = " + deep, tree.ErrTooDeep},
		"XML":          {strings.Repeat(`<a b="c">`, 300), tree.ErrTooDeep},
	} {
		if err := Read(test.text).Err; !errors.Is(err, test.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestASyntaxErrorQuotesNothing(t *testing.T) {
	for _, text := range []string{"a: b\nc: *hunter2", "{\n\"a\": hunter2}", "<a>\n<b c=\"&hunter2;\"/></a>"} {
		if err := Read(text).Err; err == nil || strings.Contains(err.Error(), "hunter") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, s := range append(code, files...) {
		f.Add(s.text)
	}
	f.Add("$a = <<<A\n b\\u{41}\n A;")
	f.Add("String a = \"\"\"\n b\\ud83d\\ude00\n \"\"\";")
	f.Add("string a = $\"\"\"\n b\n \"\"\";")
	f.Fuzz(func(t *testing.T, text string) {
		for _, s := range Read(text).Settings {
			if s.Name == "" {
				t.Errorf("a setting has no name: %+v", s)
			}
		}
	})
}
