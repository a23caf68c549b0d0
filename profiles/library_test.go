package profiles_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/profiles"
)

func writeProfile(t *testing.T, library *profiles.Library, id, source string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(library.Dir, id+".toml"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
}

// usersLibrary adds one profile to the built-in ones, changes two, and has three faults.
func usersLibrary(t *testing.T) *profiles.Library {
	t.Helper()
	library := &profiles.Library{Dir: t.TempDir()}
	writeProfile(t, library, "acme", "\ufeffformat = 1\r\n[schemes.pay]\r\nextends = 'cpay/request'\r\n"+
		"algorithm = 'hmac-md5'\r\nfields.drop = []\r\n")
	writeProfile(t, library, "cpay", "format = 1\n[schemes.payout]\nextends = 'cpay/request'")
	writeProfile(t, library, "github", "format = 1\n[schemes.webhook]\nextends = 'github/webhook'")
	writeProfile(t, library, "broken", "format = 1\n[schemes")
	writeProfile(t, library, "stripe", "format = ")
	writeProfile(t, library, "loop", "format = 1\n[schemes.a]\nextends = 'loop/a'")
	return library
}

func schemeOf(t *testing.T, library *profiles.Library, name string) *engine.Scheme {
	t.Helper()
	scheme, err := library.Scheme(name)
	if err != nil {
		t.Fatal(err)
	}
	return scheme
}

func TestBrokenFilesLeaveTheRestLoading(t *testing.T) {
	all, faults := usersLibrary(t).All()
	if len(all) != builtinCount+1 || len(faults) != 3 {
		t.Errorf("got %d profiles and the faults %q", len(all), faults)
	}
}

func TestSchemesByName(t *testing.T) {
	library := usersLibrary(t)
	path := filepath.Join(library.Dir, "acme.toml")
	tests := []struct{ name, want string }{
		{"cpay", "cpay/request cpay/webhook cpay/payout"},
		{"cpay/webhook", "cpay/webhook"},
		{"CPay/payout", "cpay/payout"},
		{"github", "github/webhook"},
		{"acme", "acme/pay"},
		{path, "acme/pay"},
		{path + "/pay", "acme/pay"},
	}
	for _, test := range tests {
		schemes, err := library.Schemes(test.name)
		var names []string
		for _, scheme := range schemes {
			names = append(names, scheme.Name)
		}
		if err != nil || strings.Join(names, " ") != test.want {
			t.Errorf("%s: got %q and the error %v, want %s", test.name, names, err, test.want)
		}
	}
}

func TestANameThatGivesNoScheme(t *testing.T) {
	library := usersLibrary(t)
	tests := []struct{ name, want string }{
		{"palmpai", `unknown profile "palmpai" / did you mean "palmpay"?`},
		{"zzzzzzzz", `unknown profile "zzzzzzzz" / "sigscope profiles list" lists them`},
		{"acme/pai", `unknown scheme "acme/pai" / did you mean "acme/pay"?`},
		{"broken", "broken.toml:2: "},
		{"loop", "loop.toml:3: profiles extend each other in a circle, through loop"},
	}
	for _, test := range tests {
		_, err := library.Scheme(test.name)
		if got := fmt.Sprint(err, " / ", hint.Of(err)); !strings.Contains(got, test.want) {
			t.Errorf("%s:\ngot  %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestExtendingLeavesTheBuiltInSchemeAlone(t *testing.T) {
	library := usersLibrary(t)
	acme := schemeOf(t, library, "acme")
	if acme.Algorithm != "hmac-md5" || acme.Fields.Drop != nil {
		t.Errorf("its own settings were not applied: %+v", acme)
	}
	if acme.Fields.Numbers != "plain" || len(acme.Dialects) != 3 {
		t.Errorf("settings or dialects were not inherited: %+v", acme)
	}
	if acme.Evidence != engine.Documentation {
		t.Errorf("the evidence %s was inherited", acme.Evidence)
	}

	cpay := schemeOf(t, library, "cpay")
	if cpay.Algorithm != "hmac-sha256" || len(cpay.Fields.Drop) != 2 {
		t.Errorf("the built-in scheme was changed: %+v", cpay)
	}
}

func TestASchemeSaysWhenItStandsInForAnother(t *testing.T) {
	library := usersLibrary(t)
	tests := []struct{ name, want string }{
		{"stripe", "yours does not load"},
		{"github", "This is your own github/webhook"},
	}
	for _, test := range tests {
		if got := schemeOf(t, library, test.name).Warning; !strings.Contains(got, test.want) {
			t.Errorf("%s: got the warning %q, want %q", test.name, got, test.want)
		}
	}
}

func TestAFileIsReadAgainOnlyAfterReload(t *testing.T) {
	library := &profiles.Library{Dir: t.TempDir()}
	writeProfile(t, library, "x", minimal+"about = 'before'")
	schemeOf(t, library, "x")

	writeProfile(t, library, "x", minimal+"about = 'after'")
	if got := schemeOf(t, library, "x").About; got != "before" {
		t.Errorf("got %q before reloading", got)
	}
	library.Reload()
	if got := schemeOf(t, library, "x").About; got != "after" {
		t.Errorf("got %q after reloading", got)
	}
}
