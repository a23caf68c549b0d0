package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/sampletest"
)

func TestWhatASchemeSignsItVerifiesAndNothingElse(t *testing.T) {
	for _, s := range sampletest.Variants(t) {
		demo := engine.Verify(s, sampletest.Demo(t, s))
		t.Run(s.Title(), func(t *testing.T) {
			sampletest.Check(t, 12, func(t *rapid.T) {
				in := sampletest.Vary(t, demo)
				signed := engine.Sign(s, in)
				finished, err := signed.Finished()
				if err != nil {
					t.Fatal(err)
				}
				text := finished.String()
				read := func(text string) *engine.Trace {
					in.Message, _ = message.Read(text, message.Options{})
					return engine.Verify(s, in)
				}
				if got := read(text); got.Verdict != engine.Match {
					t.Fatalf("%s (%v) for\n%s", got.Verdict, got.Err, text)
				}

				// The marker is in a signed value, wherever the scheme has one that can vary.
				if at := strings.Index(text, sampletest.Marker); at >= 0 {
					at += rapid.IntRange(0, len(sampletest.Marker)-1).Draw(t, "marker's byte")
					if got := read(text[:at] + "0" + text[at+1:]); got.Verdict != engine.Mismatch {
						t.Fatalf("%s (%v) after changing the marker in\n%s", got.Verdict, got.Err, text)
					}
				}

				// Any other byte may be unsigned, but if the string changes, the verdict must.
				at := rapid.IntRange(0, len(text)-1).Draw(t, "any byte")
				changed := text[:at] + string([]byte{text[at] ^ 1}) + text[at+1:]
				if got := read(changed); got.Verdict == engine.Match && got.String.Value != signed.String.Value {
					t.Fatalf("a match for %q, where %q was signed", got.String.Value, signed.String.Value)
				}

				in.Signature = signed.Signature
				at = rapid.IntRange(0, len(in.Signature)-1).Draw(t, "signature's byte")
				in.Signature = in.Signature[:at] + map[bool]string{true: "1", false: "0"}[in.Signature[at] == '0'] + in.Signature[at+1:]
				if got := read(text); got.Verdict != engine.Mismatch {
					t.Fatalf("%s for the signature %s", got.Verdict, in.Signature)
				}
			})
		})
	}
}

func FuzzEveryScheme(f *testing.F) {
	schemes := sampletest.Variants(f)
	for i, s := range schemes {
		f.Add(uint8(i), sampletest.Demo(f, s).Message.String())
	}
	ring := keys.Read("deadbeefdeadbeefdeadbeefdeadbeef", keys.Options{})
	f.Fuzz(func(t *testing.T, index uint8, text string) {
		s := schemes[int(index)%len(schemes)]
		m, err := message.Read(text, message.Options{})
		if err != nil {
			return
		}
		in := engine.Input{Message: m, Keys: ring}
		trace := engine.Sign(s, in)
		if fast, err := engine.StringToSign(s, in); err == nil && s.Items == "" && trace.Steps != nil && fast.Value != trace.String.Value {
			t.Errorf("the fast string is %q, and the traced one %q", fast.Value, trace.String.Value)
		}
		_, _ = trace.Finished()
		if got := engine.Verify(s, in); got.Verdict == engine.Match && (got.Err != nil || trace.Signature == "") {
			t.Errorf("a match, with %v and %v", got.Err, trace.Err)
		}
	})
}

func BenchmarkSign(b *testing.B) {
	s := sampletest.Scheme(b, "cpay")
	for _, size := range []int{1 << 10, 1 << 20, 10 << 20} {
		text := sampletest.Large(size)
		b.Run(fmt.Sprint(size>>10, "KiB"), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				engine.Sign(s, sampletest.Input(b, text, "abc123"))
			}
		})
	}
}
