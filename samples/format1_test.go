package samples_test

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"sigscope/engine"
	"sigscope/profiles"
	"sigscope/samples"
)

// These tests keep the promise that a file with format = 1 opens in every later release,
// and means the same. Nothing rewrites what they compare with: see the folder's README.
const (
	frozenDir = "testdata/format1"

	// In that folder: find * -type f | LC_ALL=C sort | xargs sha256sum | sha256sum
	frozenChecksum = "3a3760dcc2c080d5fc92b16a4d5044cda51b106a1f22e1c4b39bd7a6b1b9bb7a"
)

func frozenProfiles() *profiles.Library {
	return &profiles.Library{Dir: filepath.Join(frozenDir, "profiles")}
}

func frozenSamples() samples.Library {
	return samples.Library{Dir: filepath.Join(frozenDir, "samples")}
}

// frozenFiles returns the folder's paths in byte order, without what a desktop hides there.
func frozenFiles(t *testing.T) []string {
	t.Helper()
	var paths []string
	err := fs.WalkDir(os.DirFS(frozenDir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(paths)
	return paths
}

func readFrozen(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(frozenDir, path))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// readRecords reads a JSON object of records by name.
func readRecords[Record result | settings](t *testing.T, path string) map[string]Record {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(string(readFrozen(t, path))))
	decoder.DisallowUnknownFields()
	var records map[string]Record
	if err := decoder.Decode(&records); err != nil {
		t.Fatal(err)
	}
	return records
}

func TestFormat1IsNotEdited(t *testing.T) {
	listing := sha256.New()
	for _, path := range frozenFiles(t) {
		line := fmt.Sprintf("%x  %s\n", sha256.Sum256(readFrozen(t, path)), path)
		listing.Write([]byte(line))
	}
	if fmt.Sprintf("%x", listing.Sum(nil)) != frozenChecksum {
		t.Errorf("%s has changed, and stands for files that users have: restore it, and change the code", frozenDir)
	}
}

func TestFormat1Opens(t *testing.T) {
	if _, faults := frozenProfiles().All(); faults != nil {
		t.Errorf("profiles do not open: %q", faults)
	}

	all, faults := samples.Read(frozenSamples().Dir)
	if faults != nil {
		t.Errorf("samples do not open: %q", faults)
	}
	var names []string
	for _, sample := range all {
		names = append(names, sample.Name)
	}
	slices.Sort(names)
	want := slices.Sorted(maps.Keys(readRecords[result](t, "recorded/results.json")))
	if !slices.Equal(names, want) {
		t.Errorf("got the samples %q, want %q", names, want)
	}
}

// A result is what the first release made of a sample. Bytes that are not UTF-8 are in Base64.
type result struct {
	Signed         []string       `json:"signed"`
	LeftOut        []string       `json:"left_out"` // sorted
	String         string         `json:"string"`
	StringBase64   []byte         `json:"string_base64"`
	Digest         string         `json:"digest"`
	Signature      string         `json:"signature"`
	Verdict        engine.Verdict `json:"verdict"`
	Finished       string         `json:"finished"` // empty where it could make none
	FinishedBase64 []byte         `json:"finished_base64"`
	Passes         bool           `json:"passes"`
}

func TestFormat1GivesTheSameResults(t *testing.T) {
	t.Setenv("SIGSCOPE_DEMO_KEY", "demo-secret-in-a-variable")
	library := frozenProfiles()
	for name, want := range readRecords[result](t, "recorded/results.json") {
		t.Run(name, func(t *testing.T) {
			sample, err := frozenSamples().Sample(name)
			if err != nil {
				t.Fatal(err)
			}
			trace, err := sample.Run(library)
			if err != nil {
				t.Fatal(err)
			}

			checkSteps(t, trace, want)
			checkFinished(t, sample, library, cmp.Or(want.Finished, string(want.FinishedBase64)))

			outcomes := sample.Compare(trace)
			differs := func(o samples.Outcome) bool { return !o.Equal() }
			passes := len(outcomes) > 0 && !slices.ContainsFunc(outcomes, differs)
			if passes != want.Passes {
				t.Errorf("passing is %v, and was %v: %q", passes, want.Passes, outcomes)
			}
		})
	}
}

func checkSteps(t *testing.T, trace *engine.Trace, want result) {
	t.Helper()
	var signed, leftOut []string
	for _, param := range trace.Params {
		if param.LeftOut == "" {
			signed = append(signed, param.Name)
		} else {
			leftOut = append(leftOut, param.Name)
		}
	}
	slices.Sort(leftOut)

	steps := []struct{ name, got, want string }{
		{"signed", strings.Join(signed, " "), strings.Join(want.Signed, " ")},
		{"left out", strings.Join(leftOut, " "), strings.Join(want.LeftOut, " ")},
		{"string", trace.String.Value, cmp.Or(want.String, string(want.StringBase64))},
		{"digest", trace.Digest, want.Digest},
		{"signature", trace.Signature, want.Signature},
		{"verdict", string(trace.Verdict), string(want.Verdict)},
	}
	for _, step := range steps {
		if step.got != step.want {
			t.Errorf("%s:\ngot  %q\nwant %q", step.name, step.got, step.want)
		}
	}
}

func checkFinished(t *testing.T, sample *samples.Sample, library *profiles.Library, want string) {
	t.Helper()
	if want == "" {
		return // a later release may finish what the first could not
	}
	scheme, err := sample.Scheme(library)
	if err != nil {
		t.Fatal(err)
	}
	in, err := sample.Input()
	if err != nil {
		t.Fatal(err)
	}
	finished, err := engine.Sign(scheme, in).Finished()
	if err != nil {
		t.Fatal(err)
	}
	if got := finished.String(); got != want {
		t.Errorf("finished message:\ngot  %q\nwant %q", got, want)
	}
}

// settings are those of a scheme that its signatures do not show.
type settings struct {
	Provider  string
	Pinned    bool
	About     string
	Guide     string
	Evidence  engine.Evidence
	Traps     []string
	Warning   string
	Rivals    []string
	Dialects  []string
	Key       engine.KeyRule
	Inputs    map[string]engine.InputRule
	Checks    []engine.Check
	Timestamp engine.Timestamp
	Fresh     map[string]string
	Detect    engine.Clues
}

func settingsOf(p *profiles.Profile, s *engine.Scheme) settings {
	var rivals []string
	for _, rival := range s.Rivals {
		rivals = append(rivals, rival.Name)
	}
	return settings{
		Provider:  s.Provider,
		Pinned:    p.Pinned,
		About:     s.About,
		Guide:     s.Guide,
		Evidence:  s.Evidence,
		Traps:     s.Traps,
		Warning:   s.Warning,
		Rivals:    rivals,
		Dialects:  s.DialectNames(),
		Key:       s.Key,
		Inputs:    s.Inputs,
		Checks:    s.Checks,
		Timestamp: s.Timestamp,
		Fresh:     s.Fresh,
		Detect:    s.Detect,
	}
}

func TestFormat1KeepsItsOtherSettings(t *testing.T) {
	library := frozenProfiles()
	for name, recorded := range readRecords[settings](t, "recorded/settings.json") {
		profile, rest, err := library.Profile(name)
		if err != nil {
			t.Fatal(err)
		}
		scheme, err := profile.Scheme(rest)
		if err != nil {
			t.Fatal(err)
		}
		// In print, an empty list is the same as none.
		got := fmt.Sprintf("%+v", settingsOf(profile, scheme))
		want := fmt.Sprintf("%+v", recorded)
		if got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, want)
		}
	}
}

func TestFormat1FillsInTheSameFreshValues(t *testing.T) {
	scheme, err := frozenProfiles().Scheme("demo-lantern/fresh")
	if err != nil {
		t.Fatal(err)
	}
	in, err := (&samples.Sample{Message: `{"order":"A1"}`, Key: "demo-secret"}).Input()
	if err != nil {
		t.Fatal(err)
	}
	in.Now = time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)
	in, err = engine.Freshen(scheme, in)
	if err != nil {
		t.Fatal(err)
	}

	const uuid4 = `[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}`
	want := regexp.MustCompile(`^` + uuid4 + `:1767225600:date=2026-01-01T00:00:00Z&local=20260101070000` +
		`&millis=1767225600000&nonce=[0-9A-Za-z]{32}&order=A1$`)
	if got := engine.Sign(scheme, in).String.Value; !want.MatchString(got) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
