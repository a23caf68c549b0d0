package profiles_test

import (
	"path/filepath"
	"testing"

	"sigscope/profiles"
)

func TestSplitPath(t *testing.T) {
	tests := []struct{ name, file, scheme string }{
		{name: ""},
		{name: "cpay"},
		{name: "cpay/request"},
		{name: "cpay/v2.1"},
		{name: "acme.toml.bak"},
		{name: "acme.toml/a/b"},
		{name: "acme.toml", file: "acme.toml"},
		{name: "acme.toml/", file: "acme.toml"},
		{name: "acme.toml/pay", file: "acme.toml", scheme: "pay"},
		{name: "../a b/ACME.TOML/v2.1", file: "../a b/ACME.TOML", scheme: "v2.1"},
		{name: `C:\a\acme.toml/pay`, file: `C:\a\acme.toml`, scheme: "pay"},
		{name: `C:\a\acme.toml\pay`, file: `C:\a\acme.toml`, scheme: "pay"},
		{name: "folder.toml/acme.toml", file: "folder.toml/acme.toml"},
	}
	for _, test := range tests {
		file, scheme := profiles.SplitPath(test.name)
		if file != test.file || scheme != test.scheme {
			t.Errorf("%q: got %q and %q, want %q and %q", test.name, file, scheme, test.file, test.scheme)
		}
		if got := profiles.IsPath(test.name); got != (test.file != "") {
			t.Errorf("%q: IsPath is %v", test.name, got)
		}
	}
}

func TestConfigDirFollowsXDG(t *testing.T) {
	base := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", base)
	if got := profiles.ConfigDir(); got != filepath.Join(base, "sigscope") {
		t.Errorf("got %s", got)
	}
}
