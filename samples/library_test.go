package samples_test

import (
	"fmt"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/samples"
)

func usersLibrary(t *testing.T) samples.Library {
	t.Helper()
	return samples.Library{Dir: folderOf(t, map[string]string{
		"cpay.toml":   minimal,
		"broken.toml": "format = ",
		"acme.toml": `format = 1
			[samples]
			mistake = { profile = "acme/pay", expect.verdict = "mismatch" }
			php = { profile = "acme/pay", dialect = "php" }
			plain = { profile = "acme/pay" }
			by-path = { profile = "gateways/kiosk.toml/pay" }
			whole = { profile = "till" }`,
	})}
}

func TestSampleByName(t *testing.T) {
	library := usersLibrary(t)
	tests := []struct{ name, want string }{
		{"acme/plain", "acme/plain"},
		{"acme", "acme/mistake"},
		{"acme/pay", "acme/mistake"},
		{"cpay", "cpay/a"},
		{"cpay/request", "cpay/a"},
		{"cpay/guide", "cpay/guide"},
	}
	for _, test := range tests {
		sample, err := library.Sample(test.name)
		if err != nil {
			t.Fatal(err)
		}
		if sample.Name != test.want {
			t.Errorf("%s: got %s, want %s", test.name, sample.Name, test.want)
		}
	}
}

func TestANameThatGivesNoSample(t *testing.T) {
	library := usersLibrary(t)
	tests := []struct{ name, want string }{
		{"acme/plan", `unknown sample "acme/plan" / did you mean "acme/plain"?`},
		{"zzzzzzzz", `unknown sample "zzzzzzzz" / "sigscope samples list" lists them`},
		{"broken/a", "broken.toml:1: "},
	}
	for _, test := range tests {
		_, err := library.Sample(test.name)
		if got := fmt.Sprint(err, " / ", hint.Of(err)); !strings.Contains(got, test.want) {
			t.Errorf("%s:\ngot  %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestForPrefersTheDialectAndPassesOverMistakes(t *testing.T) {
	library := usersLibrary(t)
	tests := []struct{ scheme, dialect, want string }{
		{scheme: "acme/pay", want: "acme/plain"},
		{scheme: "acme/pay", dialect: "php", want: "acme/php"},
		{scheme: "acme/pay", dialect: "go", want: "acme/plain"},
		{scheme: "kiosk/pay", want: "acme/by-path"},
		{scheme: "till/any", want: "acme/whole"},
		{scheme: "acme/payout"},
	}
	for _, test := range tests {
		var got string
		if sample := library.For(&engine.Scheme{Name: test.scheme, Dialect: test.dialect}); sample != nil {
			got = sample.Name
		}
		if got != test.want {
			t.Errorf("%s %s: got %q, want %q", test.scheme, test.dialect, got, test.want)
		}
	}
}
