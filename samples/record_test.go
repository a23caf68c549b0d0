package samples_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"sigscope/engine"
	"sigscope/internal/sampletest"
	"sigscope/samples"
)

func TestARecordedSampleReadsBackByteForByte(t *testing.T) {
	scheme := sampletest.Scheme(t, "github/webhook")
	path := filepath.Join(t.TempDir(), "mine.toml")
	awkwardText := rapid.StringMatching(`[a"'\\\n\r\t é\x00]{0,90}`)
	anyBytes := rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) })

	sampletest.Check(t, 200, func(t *rapid.T) {
		text := rapid.OneOf(awkwardText, anyBytes).Draw(t, "message")
		withKey := rapid.Bool().Draw(t, "with the key")
		s := samples.Sample{Name: "a.b", Profile: scheme.Name, Form: "raw", Message: text, Key: "demo-secret"}
		in, err := s.Input()
		if err != nil {
			t.Fatal(err)
		}

		file, err := s.Record(engine.Sign(scheme, in), withKey)
		if err != nil || bytes.Contains(file, []byte(s.Key)) != withKey {
			t.Fatalf("%v:\n%s", err, file)
		}
		if err := os.WriteFile(path, file, 0o600); err != nil {
			t.Fatal(err)
		}

		back, faults := samples.Read(path)
		if faults != nil || back[0].Message != text || back[0].Expect.String != text {
			t.Fatalf("%v:\n%s", faults, file)
		}
	})
}

func TestARecordWithoutTheKeyHoldsNoSecret(t *testing.T) {
	for _, name := range []string{"ecpay/payment", "cpay/guide", "payfast/api", "newebpay/trade"} {
		s, err := samples.Library{}.Sample(name)
		if err != nil {
			t.Fatal(err)
		}
		trace := run(t, s)
		file, err := s.Record(trace, false)
		if err != nil || trace.Secrets.Hide(string(file)) != string(file) || len(trace.Secrets) == 0 {
			t.Errorf("%s: %v:\n%s", name, err, file)
		}
	}
}

func TestAMessageWithASecretIsRecordedOnlyWithTheKey(t *testing.T) {
	s := &samples.Sample{Name: "a", Profile: "cpay/request", Message: "token=demo-secret", Key: "demo-secret"}
	trace := run(t, s)
	if file, err := s.Record(trace, false); err == nil {
		t.Errorf("without the key it gave\n%s", file)
	}
	if _, err := s.Record(trace, true); err != nil {
		t.Error(err)
	}
}
