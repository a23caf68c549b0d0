// Package samples loads worked examples from TOML files: the built-in ones, which are
// in this folder, and a user's own. docs/profiles.md describes the format.
//
// A [Sample] is a message and a key, with the expected value of each step.
//
//   - A [Library] finds one by a name such as "cpay/guide", and [Read] gives all those
//     of a file or folder.
//   - [Sample.Run] signs or verifies it, and [Sample.Compare] sets the trace beside
//     what was expected.
//   - [Sample.Record] goes the other way, and writes a trace as a sample's file.
//   - [Library.Demo] gives a signed sample of any scheme, with none of the user's secrets.
//
// The keys in keys/ were made for these samples and protect nothing.
package samples

import (
	"cmp"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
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

func (s *Sample) isBuiltin() bool { return s.Path == "" }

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
	in := engine.Input{
		Message:   m,
		Keys:      keys.Read(s.Key, keys.Options{File: s.KeyFile != ""}),
		Signature: s.Signature,
		Vars:      s.Vars,
	}
	return in, cmp.Or(err, s.keyErr)
}

// Run verifies the sample if it has a signature, and otherwise signs it.
func (s *Sample) Run(library *profiles.Library) (*engine.Trace, error) {
	scheme, err := s.Scheme(library)
	if err != nil {
		return nil, err
	}
	in, err := s.Input()
	if err != nil {
		return nil, err
	}

	if s.Expect.Verdict != "" || engine.Received(scheme, in) != nil {
		return engine.Verify(scheme, in), nil
	}
	return engine.Sign(scheme, in), nil
}
