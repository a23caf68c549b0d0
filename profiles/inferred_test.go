package profiles_test

import (
	"reflect"
	"testing"

	"sigscope/engine"
	"sigscope/engine/infer"
	"sigscope/profiles"
)

// Each case changes the settings of one part of the file, and they must all come back.
func TestAnInferredSchemeReadsBack(t *testing.T) {
	tests := map[string]func(*engine.Scheme){
		"chosen fields": func(s *engine.Scheme) {
			s.Fields.From = "both"
			s.Fields.Root = "data"
			s.Fields.Only = []string{"x_*"}
			s.Fields.Exclude = []string{"x_type"}
			s.Fields.Drop = []string{"null", "empty"}
			s.Fields.Add = map[string]string{"app.secret": "{key}"}
		},
		"a list": func(s *engine.Scheme) {
			s.Fields.List = []string{"b", "a"}
			s.Fields.Order = ""
			s.Fields.Pair = "{value}"
			s.Fields.Join = ""
		},
		"values": func(s *engine.Scheme) {
			s.Fields.Null = "null"
			s.Fields.True = "1"
			s.Fields.False = ""
			s.Fields.Numbers = "php"
			s.Fields.Nested = "json"
			s.Fields.Names = "lower"
			s.Fields.Values = "trim"
		},
		"signing": func(s *engine.Scheme) {
			s.String = "{fields}\n\"{key}"
			s.Transform = "upper"
			s.Digest = "md5|hex"
			s.Key.Decode = "from-hex"
			s.Signature.Field = "sign"
		},
		"a header": func(s *engine.Scheme) {
			s.Inputs = map[string]engine.InputRule{"time": {From: "{header.Seal|part t}"}}
			s.Signature = engine.Signature{
				Header:   "Seal",
				Format:   "t={time},v1={signature}",
				Part:     "v1",
				Encoding: "base64",
			}
		},
	}
	for name, change := range tests {
		t.Run(name, func(t *testing.T) {
			want := engine.NewScheme()
			want.Name = "x/inferred"
			want.Provider = "x"
			want.Algorithm = "hmac-sha256"
			want.Fields.Order = "descending"
			change(want)

			source := profiles.Inferred(infer.Result{Scheme: want, Unsettled: []string{"a\nb = 1"}}, 1)
			profile, err := new(profiles.Library).Parse("x.toml", []byte(source))
			if err != nil {
				t.Fatalf("%v:\n%s", err, source)
			}
			if got := profile.Schemes[0]; !reflect.DeepEqual(got, want) {
				t.Errorf("got  %+v\nwant %+v\nfrom\n%s", got, want, source)
			}
		})
	}
}

func TestAnInferredProfileHasOnlyWhatMatters(t *testing.T) {
	scheme := engine.NewScheme()
	scheme.String = "{body}"
	scheme.Algorithm = "hmac-sha256"
	scheme.Signature.Header = "Seal"

	const want = `# Inferred from 2 signed examples. Check it against the provider's guide.
format = 1

[schemes.inferred]
# The string, and how it is signed.
string = "{body}"
algorithm = "hmac-sha256"
# Where the signature travels.
signature.header = "Seal"
signature.encoding = "hex"
`
	if got := profiles.Inferred(infer.Result{Scheme: scheme}, 2); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
