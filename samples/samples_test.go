package samples_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/internal/sampletest"
	"sigscope/profiles"
	"sigscope/samples"
)

func Example() {
	sample, _ := samples.Library{}.Sample("cpay/guide")
	trace, _ := sample.Run(&profiles.Library{})
	for _, outcome := range sample.Compare(trace) {
		fmt.Println(outcome.Step, outcome.Equal())
	}
	// Output:
	// params true
	// string true
	// signature true
	// verdict true
}

func TestEveryStepOfEverySample(t *testing.T) {
	library := &profiles.Library{}
	for _, s := range sampletest.Samples(t) {
		trace, err := s.Run(library)
		if err != nil || trace.Err != nil {
			t.Fatalf("%s: %v, %v", s.Name, err, trace)
		}
		if s.About == "" || s.Source == "" || s.Expect.String == "" || s.Expect.Signature == "" && s.Expect.Verdict == "" {
			t.Errorf("%s lacks a description, a source, a string or a result", s.Name)
		}
		for _, o := range s.Compare(trace) {
			if !o.Equal() {
				t.Errorf("%s, %s:\nwant %q\ngot  %q", s.Name, o.Step, o.Want, o.Got)
			}
		}
	}
}

func TestEverySchemeHasASample(t *testing.T) {
	for _, s := range sampletest.Schemes(t) {
		if (samples.Library{}).For(s) == nil {
			t.Errorf("%s has no sample", s.Name)
		}
	}
}

// The expected signatures were made with openssl. This makes sure that they stay so.
func TestOpenSSLAgreesWithTheSamples(t *testing.T) {
	sampletest.Need(t, "openssl", "version")
	library := &profiles.Library{}
	for _, s := range sampletest.Samples(t) {
		trace, _ := s.Run(library)
		family, hash, keyed := strings.Cut(trace.Algorithm, "-")
		args := []string{"dgst", "-binary", "-" + hash}
		switch {
		case family == "ecdsa" || family == "ed25519":
			continue // verified by their verdicts
		case !keyed:
			args[2] = "-" + family
		case family == "rsa":
			args = append(args, "-sign", "keys/demo-rsa.pem")
		default:
			key, _ := engine.MACKey(trace.Scheme, trace.Subject())
			args = append(args, "-mac", "HMAC", "-macopt", "hexkey:"+hex.EncodeToString(key))
		}
		openssl := exec.Command("openssl", args...)
		if openssl.Stdin = strings.NewReader(s.Expect.String); s.Expect.Digest != "" {
			openssl.Stdin = strings.NewReader(s.Expect.Digest)
		}
		want, err := openssl.Output()
		if got, _, _ := trace.Scheme.Signature.Decode(s.Expect.Signature); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: openssl gives %x (%v), and the sample has %x", s.Name, want, err, got)
		}
	}
}

func TestARecordedSampleReadsBackByteForByte(t *testing.T) {
	scheme := sampletest.Scheme(t, "github/webhook")
	path := filepath.Join(t.TempDir(), "mine.toml")
	sampletest.Check(t, 200, func(t *rapid.T) {
		text := rapid.OneOf(rapid.StringMatching(`[a"'\\\n\r\t é\x00]{0,90}`), rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) }))
		s := samples.Sample{Name: "a.b", Profile: scheme.Name, Form: "raw", Message: text.Draw(t, "message"), Key: "demo-secret"}
		in, _ := s.Input()
		withKey := rapid.Bool().Draw(t, "with the key")
		file, err := s.Record(engine.Sign(scheme, in), withKey)
		if err != nil || bytes.Contains(file, []byte(s.Key)) != withKey || os.WriteFile(path, file, 0o600) != nil {
			t.Fatalf("%v:\n%s", err, file)
		}
		back, faults := samples.Read(path)
		if faults != nil || back[0].Message != s.Message || back[0].Expect.String != s.Message {
			t.Fatalf("%v:\n%s", faults, file)
		}
	})
}

func TestARecordWithoutTheKeyHoldsNoSecret(t *testing.T) {
	for _, name := range []string{"ecpay/payment", "cpay/guide", "payfast/api", "newebpay/trade"} {
		s, _ := samples.Library{}.Sample(name)
		trace, _ := s.Run(&profiles.Library{})
		file, err := s.Record(trace, false)
		if err != nil || trace.Secrets.Hide(string(file)) != string(file) || len(trace.Secrets) == 0 {
			t.Errorf("%s: %v:\n%s", name, err, file)
		}
	}
}

func TestDemosVerifyAndHoldNoKeyOfTheUsers(t *testing.T) {
	dir := t.TempDir()
	own := "format = 1\n[samples.a]\nprofile = 'mine/x'\nkey = 'the-real-secret'\nmessage = 'b=2&a=1'\nvars.iv = 'the-real-iv'\n"
	if err := os.WriteFile(filepath.Join(dir, "mine.toml"), []byte(own), 0o600); err != nil {
		t.Fatal(err)
	}
	p, err := new(profiles.Library).Parse("mine.toml", []byte(`format = 1
		[schemes.x]
		inputs.iv.secret = true
		string = "{fields}{iv}"
		algorithm = "hmac-md5"
		signature.field = "mac"
		[schemes.no-sample]
		extends = "stripe/webhook"
		[schemes.no-carrier]
		algorithm = "rsa-sha256"
		fields.list = ["a", "b"]
		string = "{method} {target} {header.X-Time} {fields}"`))
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range slices.Concat(p.Schemes, sampletest.Variants(t)) {
		demo, err := samples.Library{Dir: dir}.Demo(s)
		if err != nil {
			t.Fatalf("%s: %v", s.Title(), err)
		}
		in, _ := demo.Input()
		key, _ := in.Keys.Pick(s.Wants(true))
		if trace := engine.Verify(s, in); trace.Verdict != engine.Match || key.Kind != keys.Secret && key.Private == nil || strings.Contains(fmt.Sprint(demo), "the-real") {
			t.Errorf("%s: %v %v in %v", s.Title(), trace.Verdict, trace.Err, demo)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"cpay.toml", "kraken.toml", "momo.toml"} {
		source, _ := os.ReadFile(name)
		f.Add(string(source))
	}
	path := filepath.Join(f.TempDir(), "x.toml")
	f.Fuzz(func(t *testing.T, source string) {
		if strings.Contains(source, "key_file") || os.WriteFile(path, []byte(source), 0o600) != nil {
			return // it would name any file of the machine
		}
		all, faults := samples.Read(path)
		for _, err := range faults {
			if all != nil || !strings.HasPrefix(err.Error(), path+":") {
				t.Errorf("%v has no line, or came with samples", err)
			}
		}
	})
}
