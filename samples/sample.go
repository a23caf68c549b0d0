package samples

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/internal/tomlfile"
	"sigscope/profiles"
)

// A Sample is a message with the expected value of its steps. Its members mirror
// the keys of a sample file, which docs/profiles.md describes.
type Sample struct {
	Name string `toml:"-"` // such as "cpay/guide"
	Path string `toml:"-"` // of its file; "" for a built-in sample

	Profile string `toml:"profile"`
	Dialect string `toml:"dialect"`
	About   string `toml:"about"`
	Source  string `toml:"source"` // of the expected values

	// Once loaded, Message and Key hold the bytes, whichever setting gave them.
	Message       string            `toml:"message"`
	MessageBase64 string            `toml:"message_base64"`
	Form          string            `toml:"form"`
	Charset       string            `toml:"charset"`
	Key           string            `toml:"key"`
	KeyBase64     string            `toml:"key_base64"`
	KeyFile       string            `toml:"key_file"` // beside the sample's file
	KeyEnv        string            `toml:"key_env"`
	Vars          map[string]string `toml:"vars"`
	Signature     string            `toml:"signature"`

	Expect Expect `toml:"expect"`

	keyErr error // it matters only when the sample is run
}

// Expect holds the values of the steps. One that is empty is not checked.
type Expect struct {
	Signed    []string       `toml:"signed"` // names, in order
	LeftOut   []string       `toml:"left_out"`
	String    string         `toml:"string"` // <key> may stand for the secret
	StringHex string         `toml:"string_hex"`
	Digest    string         `toml:"digest"`
	Signature string         `toml:"signature"`
	Verdict   engine.Verdict `toml:"verdict"`
}

// load resolves the settings that point elsewhere, and names the one at fault.
func (s *Sample) load() (setting string, err error) {
	for _, encoded := range []struct {
		setting, text string
		decode        func(string) ([]byte, error)
		into          *string
	}{
		{"message_base64", s.MessageBase64, base64.StdEncoding.DecodeString, &s.Message},
		{"key_base64", s.KeyBase64, base64.StdEncoding.DecodeString, &s.Key},
		{"expect.string_hex", s.Expect.StringHex, hex.DecodeString, &s.Expect.String},
	} {
		data, err := encoded.decode(encoded.text)
		if err != nil {
			return encoded.setting, errors.New(encoded.setting + " cannot be decoded")
		}
		*encoded.into = cmp.Or(string(data), *encoded.into)
	}
	switch verdict := s.Expect.Verdict; {
	case s.Profile == "":
		return "", hint.New("the sample names no profile", `add one, such as profile = "cpay/request"`)
	case verdict != "" && verdict != engine.Match && verdict != engine.Mismatch:
		return "expect.verdict", hint.Unknown("verdict", string(verdict), []string{"match", "mismatch"})
	case profiles.IsPath(s.Profile):
		file, scheme := profiles.SplitPath(s.Profile)
		s.Profile = prose.Join("/", s.beside(file), scheme)
	}
	s.Key, s.keyErr = s.readKey()
	return "", nil
}

func (s *Sample) beside(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(s.Path), path)
}

func (s *Sample) readKey() (string, error) {
	var data []byte
	var err error
	switch {
	case s.KeyEnv != "" && os.Getenv(s.KeyEnv) == "":
		return "", hint.New("the sample's key is in the variable "+s.KeyEnv+", which is not set", "set it")
	case s.KeyEnv != "":
		return os.Getenv(s.KeyEnv), nil
	case s.KeyFile == "":
		return s.Key, nil
	case s.Path == "":
		data, err = builtin.ReadFile(s.KeyFile)
	default:
		data, err = tomlfile.Read(s.beside(s.KeyFile), keys.MaxSize)
	}
	return string(data), err
}

// Scheme returns the sample's scheme, in its dialect.
func (s *Sample) Scheme(library *profiles.Library) (*engine.Scheme, error) {
	scheme, err := library.Scheme(s.Profile)
	if err != nil {
		return nil, err
	}
	return scheme.WithDialect(s.Dialect)
}

// Input returns the sample's message, key and variables.
func (s *Sample) Input() (engine.Input, error) {
	m, err := message.Read(s.Message, message.Options{Form: s.Form, Charset: s.Charset})
	ring := keys.Read(s.Key, keys.Options{File: s.KeyFile != ""})
	return engine.Input{Message: m, Keys: ring, Signature: s.Signature, Vars: s.Vars}, cmp.Or(err, s.keyErr)
}

// Run verifies the sample if it has a signature, and otherwise signs it.
func (s *Sample) Run(library *profiles.Library) (*engine.Trace, error) {
	scheme, err := s.Scheme(library)
	if err != nil {
		return nil, err
	}
	in, err := s.Input()
	switch {
	case err != nil:
		return nil, err
	case s.Expect.Verdict != "" || engine.Received(scheme, in) != nil:
		return engine.Verify(scheme, in), nil
	}
	return engine.Sign(scheme, in), nil
}

// An Outcome compares one step with the sample.
type Outcome struct {
	Step      string
	Want, Got string // these may hold secrets
}

// Equal reports whether the step is as the sample has it.
func (o Outcome) Equal() bool { return o.Want == o.Got }

// Compare returns an outcome for each step that the sample has a value for.
func (s *Sample) Compare(t *engine.Trace) []Outcome {
	got, want := expectOf(t, false), s.Expect
	if placeholders := expectOf(t, true).String; want.String == placeholders {
		got.String = placeholders
	}
	if got.Signature == "" && t.Verdict == engine.Match { // a public key cannot compute it
		got.Signature = t.Received[0]
	}
	params := func(e Expect) string {
		return "signed: " + strings.Join(e.Signed, " ") + "; left out: " + strings.Join(slices.Sorted(slices.Values(e.LeftOut)), " ")
	}
	var outcomes []Outcome
	if want.Signed != nil || want.LeftOut != nil {
		if want.Signed == nil {
			got.Signed = nil
		} else if want.LeftOut == nil {
			got.LeftOut = nil
		}
		outcomes = append(outcomes, Outcome{engine.ParamsStep, params(want), params(got)})
	}
	for _, o := range []Outcome{
		{engine.StringStep, want.String, got.String},
		{engine.DigestStep, want.Digest, got.Digest},
		{engine.SignatureStep, want.Signature, got.Signature},
		{engine.VerdictStep, string(want.Verdict), string(t.Verdict)},
	} {
		if o.Want != "" {
			outcomes = append(outcomes, o)
		}
	}
	return outcomes
}

// expectOf returns the values of a trace, if asked with a name such as <key> for
// each secret.
func expectOf(t *engine.Trace, placeholders bool) Expect {
	e := Expect{String: t.String.Value, Digest: t.Digest, Signature: t.Signature}
	if t.Verdict != engine.Unchecked {
		e.Verdict = t.Verdict
	}
	if placeholders {
		e.String = t.String.Map(func(s engine.Span) string {
			if s.Role == engine.Secret {
				return "<" + s.Label + ">"
			}
			return t.String.Of(s)
		}).Value
	}
	for _, p := range t.Params {
		if p.LeftOut == "" {
			e.Signed = append(e.Signed, p.Name)
		} else {
			e.LeftOut = append(e.LeftOut, p.Name)
		}
	}
	return e
}
