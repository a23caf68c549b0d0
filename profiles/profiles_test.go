package profiles_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/sampletest"
	"sigscope/profiles"
)

var update = flag.Bool("update", false, "rewrite the table in docs/providers.md")

func Example() {
	var library profiles.Library
	scheme, _ := library.Scheme("vnpay/payment")
	fmt.Println(scheme.Title(), scheme.Algorithm, len(scheme.Dialects))
	// Output: VNPay · payment hmac-sha512 5
}

// Loading skips the checks for built-in profiles, so they are made here.
func TestBuiltInProfilesAreValidAndComplete(t *testing.T) {
	all, _ := new(profiles.Library).All()
	for _, p := range all {
		if _, err := new(profiles.Library).Parse(p.ID+".toml", []byte(p.Source)); err != nil {
			t.Error(err)
		}
		for _, s := range p.Schemes {
			if s.About == "" || s.Key.About == "" || len(s.Traps) == 0 || !strings.HasPrefix(s.Guide, "https://") {
				t.Errorf("%s lacks a description, a line on its key, a trap or a guide", s.Name)
			}
		}
	}
	if len(all) != 41 {
		t.Errorf("there are %d profiles, and the docs say 41", len(all))
	}
}

func TestTheProviderTableIsInStep(t *testing.T) {
	const path, start = "../docs/providers.md", "| Provider | Scheme |"
	table := start + " Algorithm | Signature in | Evidence | Dialects |\n|---|---|---|---|---|---|\n"
	previous := ""
	for _, s := range sampletest.Schemes(t) {
		provider := ""
		if s.Provider != previous {
			provider, previous = "["+s.Provider+"]("+s.Guide+")", s.Provider
		}
		table += fmt.Sprintf("| %s | `%s` | %s | `%s` | %s | %s |\n", provider, s.Name, s.Algorithm, s.Signature.Carriers()[0], s.Evidence.Short(), strings.Join(s.DialectNames(), ", "))
	}
	page, err := os.ReadFile(path)
	before, _, _ := strings.Cut(string(page), start)
	if *update {
		err = os.WriteFile(path, []byte(before+table), 0o600)
	} else if string(page) != before+table {
		t.Error("the table is out of date: run go test ./profiles -update")
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheReferenceNamesEverySetting(t *testing.T) {
	page, err := os.ReadFile("../docs/profiles.md")
	if err != nil {
		t.Fatal(err)
	}
	var walk func(prefix string, of reflect.Type)
	walk = func(prefix string, of reflect.Type) {
		for field := range of.Fields() {
			name := field.Tag.Get("toml")
			if field.Type.Kind() == reflect.Struct {
				walk(prefix+name+".", field.Type)
			} else if name != "-" && !strings.Contains(string(page), "`"+prefix+name) {
				t.Errorf("%s%s is not described", prefix, name)
			}
		}
	}
	walk("", reflect.TypeFor[engine.Scheme]())
}

const minimal = "format = 1\n[schemes.a]\nalgorithm = \"hmac-sha256\"\n"

var broken = map[string]string{
	minimal + `fields.ordre = "bytes"`:                      `x.toml:4: unknown setting "ordre" / did you mean "order"?`,
	minimal + `fields = { order = "byte" }`:                 `x.toml:4: fields.order: unknown value "byte" / did you mean "bytes"?`,
	minimal + `string = "{feilds}"`:                         `x.toml:4: string: unknown reference "feilds" / did you mean "fields"?`,
	minimal + `digest = "md5|hex_upper"`:                    `did you mean "hex-upper"?`,
	minimal + `fields.drop = "empty"`:                       `x.toml:4: this value has the wrong type / it should be a list`,
	minimal + "[schemes.a.dialects.b]\ndigest = 'sha'":      `x.toml:5: digest`,
	minimal + `extends = "cpay/requst"`:                     `x.toml:4: unknown scheme "cpay/requst" / did you mean "cpay/request"?`,
	minimal + "choice.options = { a = 'md5' }":              "differ in more than their hash",
	strings.Replace(minimal, "hmac-", "", 1):                "anyone could forge it",
	strings.Replace(minimal, "= 1", "= 2", 1) + "new=1":     "x.toml:1: the file has format 2, and this sigscope reads up to format 1",
	minimal[len("format = 1\n"):]:                           "does not state its format",
	minimal + "algorithm = 'md5'":                           "x.toml:4:",
	minimal + "[[schemes.a.checks]]\nname = 'n'\nvalue = 1": "x.toml:6: this value has the wrong type / it should be text",
	minimal + "Digest = 'md5'":                              `did you mean "digest"?`,
	"format = 1\nschemes = 3":                               "x.toml:2: this value has the wrong type",
	"format = 1\n[schemes.a\n":                              "x.toml:2:",
}

func TestABrokenProfileIsReportedWithItsLine(t *testing.T) {
	for source, want := range broken {
		_, err := new(profiles.Library).Parse("x.toml", []byte(source))
		if got := fmt.Sprint(err, " / ", hint.Of(err)); !strings.Contains(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", source, got, want)
		}
	}
}

func TestAUsersFolder(t *testing.T) {
	library := profiles.Library{Dir: t.TempDir()}
	for name, source := range map[string]string{
		"acme":   "\ufeffformat = 1\r\n[schemes.pay]\r\nextends = 'cpay/request'\r\nalgorithm = 'hmac-md5'\r\nfields.drop = []\r\n",
		"broken": "format = 1\n[schemes",
		"stripe": "format = ",
		"loop":   "format = 1\n[schemes.a]\nextends = 'loop/a'",
		"cpay":   "format = 1\n[schemes.payout]\nextends = 'cpay/request'",
	} {
		if err := os.WriteFile(filepath.Join(library.Dir, name+".toml"), []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if all, faults := library.All(); len(all) != 42 || len(faults) != 3 {
		t.Errorf("got %d profiles and the faults %q", len(all), faults)
	}
	acme, err := library.Scheme("acme")
	if err != nil || acme.Algorithm != "hmac-md5" || acme.Fields.Drop != nil || acme.Fields.Numbers != "plain" || len(acme.Dialects) != 3 || acme.Evidence != engine.Documentation {
		t.Errorf("got %+v, %v", acme, err)
	}
	if cpay, _ := library.Schemes("cpay"); len(cpay) != 3 || cpay[0].Algorithm != "hmac-sha256" || len(cpay[0].Fields.Drop) != 2 {
		t.Errorf("the built-in scheme was changed: %+v", cpay)
	}
	if stripe, _ := library.Scheme("stripe"); !strings.Contains(stripe.Warning, "yours does not load") {
		t.Errorf("got the warning %q", stripe.Warning)
	}
}

func FuzzParse(f *testing.F) {
	all, _ := new(profiles.Library).All()
	for _, p := range all {
		f.Add(p.Source)
	}
	for source := range broken {
		f.Add(source)
	}
	in := sampletest.Input(f, "POST /a?b=c HTTP/1.1\nHost: d\n\n"+`{"e":[1,{"f":null}],"sign":"00"}`, "deadbeef")
	var library profiles.Library
	f.Fuzz(func(t *testing.T, source string) {
		p, err := library.Parse("x.toml", []byte(source))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "x.toml") {
				t.Errorf("%v does not name the file", err)
			}
			return
		}
		for _, s := range p.Schemes {
			_, _ = engine.Sign(s, in).Finished()
			if trace := engine.Verify(s, in); trace.Verdict == engine.Match {
				t.Errorf("%s accepts the signature 00", s.Name)
			}
		}
	})
}
