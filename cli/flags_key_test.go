package cli

import (
	"os"
	"strings"
	"testing"

	"sigscope/engine/keys"
)

func TestKeyFlags(t *testing.T) {
	t.Setenv("DEMO", "from-env")
	t.Setenv("EMPTY", "")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("key.txt", []byte("from-file\n"), 0o600); err != nil {
		t.Fatal(err)
	}

	tests := []struct {
		name        string
		flags       keyFlags
		want        string
		wantOptions keys.Options
		wantError   string
	}{
		{name: "none"},
		{name: "a flag", flags: keyFlags{text: " k "}, want: " k "},
		{name: "a file", flags: keyFlags{file: "key.txt"}, want: "from-file\n", wantOptions: keys.Options{File: true}},
		{name: "a variable", flags: keyFlags{env: "DEMO"}, want: "from-env"},
		{
			name:        "a password in a variable",
			flags:       keyFlags{passwordEnv: "DEMO"},
			wantOptions: keys.Options{Password: "from-env"},
		},
		{
			name:        "two passwords",
			flags:       keyFlags{password: "p", passwordEnv: "DEMO"},
			wantOptions: keys.Options{Password: "p"},
		},
		{name: "an empty variable", flags: keyFlags{env: "EMPTY"}, wantError: "--key-env names is not set"},
		{
			name:      "an empty password",
			flags:     keyFlags{passwordEnv: "EMPTY"},
			wantError: "--key-password-env names is not set",
		},
		{name: "a flag and a file", flags: keyFlags{text: "k", file: "key.txt"}, wantError: "more than one key"},
		{name: "a flag and a variable", flags: keyFlags{text: "k", env: "DEMO"}, wantError: "more than one key"},
		{name: "a file and a variable", flags: keyFlags{file: "key.txt", env: "DEMO"}, wantError: "more than one key"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got, options, err := test.flags.read()
			if test.wantError != "" {
				if err == nil || !strings.Contains(err.Error(), test.wantError) {
					t.Errorf("the error is %v, want one with %q", err, test.wantError)
				}
				return
			}
			if err != nil || got != test.want || options != test.wantOptions {
				t.Errorf("got %q, %+v, %v; want %q, %+v", got, options, err, test.want, test.wantOptions)
			}
		})
	}
}
