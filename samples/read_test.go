package samples_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sigscope/samples"
)

// folderOf writes files, given by their paths, into a new folder.
func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// minimal has three lines.
const minimal = "format = 1\n[samples.a]\nprofile = 'cpay/request'\n"

func TestReadFindsTheFilesOfSamples(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"one.toml":          minimal,
		"sub/two.toml":      minimal,
		"notes.txt":         minimal,
		".draft.toml":       minimal,
		".cache/three.toml": minimal,
		"profile.toml":      "format = 1\n[schemes.a]",
		"broken.toml":       minimal + "[samples.b]",
	})
	tests := []struct {
		path   string
		want   string
		faults int
	}{
		{path: ".", want: "one/a two/a", faults: 1},
		{path: "sub", want: "two/a"},
		{path: "notes.txt", want: "notes.txt/a"},
		{path: ".cache", want: "three/a"},
		{path: "profile.toml"},
		{path: "absent", faults: 1},
	}
	for _, test := range tests {
		all, faults := samples.Read(filepath.Join(dir, test.path))
		var names []string
		for _, s := range all {
			names = append(names, s.Name)
		}
		if strings.Join(names, " ") != test.want || len(faults) != test.faults {
			t.Errorf("%s: got %q and the faults %q", test.path, names, faults)
		}
	}
}

func TestABrokenSampleIsReportedWithItsLine(t *testing.T) {
	tests := []struct{ source, want string }{
		{"format = 1\n[samples.a]\nkey = 'k'", "x.toml:2: the sample names no profile"},
		{"format = 1\n[sample.a]", `x.toml:2: unknown setting "sample"`},
		{"format = 1\nsamples = 1", "x.toml:2: this value has the wrong type"},
		{minimal + "mesage = ''", `x.toml:4: unknown setting "mesage"`},
		{minimal + "message_base64 = '!'", "x.toml:4: message_base64 cannot be decoded"},
		{minimal + "key_base64 = '!'", "x.toml:4: key_base64 cannot be decoded"},
		{minimal + "[samples.a.expect]\nstring_hex = 'g'", "x.toml:5: expect.string_hex cannot be decoded"},
		{minimal + "expect.verdict = 'unchecked'", `x.toml:4: unknown verdict "unchecked"`},
	}
	for _, test := range tests {
		all, faults := samples.Read(folderOf(t, map[string]string{"x.toml": test.source}))
		if all != nil || !strings.Contains(fmt.Sprint(faults), test.want) {
			t.Errorf("%s\ngot  %q\nwant %s", test.source, faults, test.want)
		}
	}
}

func TestWhereTheKeyComesFrom(t *testing.T) {
	t.Setenv("DEMO_KEY", "from the environment")
	t.Setenv("DEMO_UNSET", "")
	tests := []struct{ settings, want, wantErr string }{
		{settings: "", want: "from the sample"},
		{settings: "key_base64 = '/w=='", want: "\xff"},
		{settings: "key_file = 'keys/demo.txt'", want: "from a file"},
		{settings: "key_file = 'keys/demo.txt'\nkey_env = 'DEMO_KEY'", want: "from the environment"},
		{settings: "key_env = 'DEMO_UNSET'", wantErr: "DEMO_UNSET, which is not set"},
		{settings: "key_file = 'absent.txt'", wantErr: "absent.txt"},
	}
	for _, test := range tests {
		t.Run(test.settings, func(t *testing.T) {
			all, faults := samples.Read(folderOf(t, map[string]string{
				"x.toml":        minimal + "key = 'from the sample'\n" + test.settings,
				"keys/demo.txt": "from a file",
			}))
			if faults != nil {
				t.Fatal(faults) // a key that is absent matters only when the sample is run
			}
			if all[0].Key != test.want {
				t.Errorf("got the key %q, want %q", all[0].Key, test.want)
			}

			_, err := all[0].Input()
			if (err != nil) != (test.wantErr != "") || !strings.Contains(fmt.Sprint(err), test.wantErr) {
				t.Errorf("got the error %v, want %q", err, test.wantErr)
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"cpay.toml", "kraken.toml", "momo.toml"} {
		source, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(source))
	}
	path := filepath.Join(f.TempDir(), "x.toml")

	f.Fuzz(func(t *testing.T, source string) {
		if strings.Contains(source, "key_file") {
			return // it would name any file of the machine
		}
		if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
		all, faults := samples.Read(path)
		for _, err := range faults {
			if all != nil || !strings.HasPrefix(err.Error(), path+":") {
				t.Errorf("%v has no line, or came with samples", err)
			}
		}
	})
}
