package samples

import (
	"encoding/base64"
	"encoding/hex"
	"maps"
	"slices"
	"unicode/utf8"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/tomlfile"
)

// Record returns the text of a file that holds s, with the trace as its expected
// values. Unless withKey is set, it leaves out the key and every other secret,
// and expects only the steps that need none.
func (s Sample) Record(t *engine.Trace, withKey bool) ([]byte, error) {
	s.Expect = valuesOf(t)
	if slices.ContainsFunc(t.Params, hasBinaryName) {
		s.Expect.Signed = nil
		s.Expect.LeftOut = nil
	}
	if withKey {
		return s.marshal(""), nil
	}

	if t.Secrets.Hide(s.Message) != s.Message {
		return nil, hint.New("the message itself holds a secret",
			"save it with the key, or take the secret out of the message")
	}
	return s.withoutSecrets(t).marshal("To check the signature too, add key_env and expect.verdict."), nil
}

// hasBinaryName reports whether a TOML string cannot hold the name.
func hasBinaryName(param engine.Param) bool { return !utf8.ValidString(param.Name) }

// withoutSecrets returns a copy with no secret of the trace, and no expected value
// that was made from one.
func (s Sample) withoutSecrets(t *engine.Trace) Sample {
	s.Key = ""
	s.Vars = maps.Clone(s.Vars)
	maps.DeleteFunc(s.Vars, func(_, value string) bool { return slices.Contains(t.Secrets, value) })

	s.Expect.String = withPlaceholders(t.String)
	if t.String.Has(engine.Secret) {
		s.Expect.Digest = ""
	}
	s.Expect.Signature = ""
	s.Expect.Verdict = ""
	return s
}

// marshal returns a file with just this sample, and any comment on its key.
func (s Sample) marshal(keyComment string) []byte {
	var w tomlfile.Writer
	w.Line("format = 1")
	w.Table("samples", s.Name)
	w.Text("profile", s.Profile)
	w.Text("dialect", s.Dialect)
	w.Text("about", s.About)
	w.Text("source", s.Source)

	writeTextOrBase64(&w, "message", s.Message)
	w.Text("form", s.Form)
	w.Text("charset", s.Charset)
	writeTextOrBase64(&w, "key", s.Key)
	if keyComment != "" {
		w.Comment(keyComment)
	}
	for _, name := range slices.Sorted(maps.Keys(s.Vars)) {
		w.Text("vars."+tomlfile.Key(name), s.Vars[name])
	}
	w.Text("signature", s.Signature)

	writeExpect(&w, s.Expect)
	return []byte(w.String())
}

func writeTextOrBase64(w *tomlfile.Writer, key, value string) {
	if utf8.ValidString(value) {
		w.Text(key, value)
	} else {
		w.Text(key+"_base64", base64.StdEncoding.EncodeToString([]byte(value)))
	}
}

func writeExpect(w *tomlfile.Writer, expect Expect) {
	w.List("expect.signed", expect.Signed)
	w.List("expect.left_out", expect.LeftOut)
	if utf8.ValidString(expect.String) {
		w.Text("expect.string", expect.String)
	} else {
		w.Text("expect.string_hex", hex.EncodeToString([]byte(expect.String)))
	}
	w.Text("expect.digest", expect.Digest)
	w.Text("expect.signature", expect.Signature)
	w.Text("expect.verdict", string(expect.Verdict))
}
