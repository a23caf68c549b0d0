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
	expect := expectOf(t, !withKey)
	s.Vars = maps.Clone(s.Vars)
	if !withKey {
		s.Key, expect.Signature, expect.Verdict = "", "", ""
		if t.String.Has(engine.Secret) {
			expect.Digest = ""
		}
		maps.DeleteFunc(s.Vars, func(_, value string) bool { return slices.Contains(t.Secrets, value) })
		if t.Secrets.Hide(s.Message) != s.Message {
			return nil, hint.New("the message itself holds a secret", "save it with the key, or take the secret out of the message")
		}
	}
	var w tomlfile.Writer
	bytes := func(key, text, suffix string, encode func([]byte) string) {
		if !utf8.ValidString(text) {
			key, text = key+suffix, encode([]byte(text))
		}
		w.Text(key, text)
	}
	w.WriteString("format = 1\n")
	w.Table("samples", s.Name)
	w.Text("profile", s.Profile)
	w.Text("dialect", s.Dialect)
	w.Text("about", s.About)
	w.Text("source", s.Source)
	bytes("message", s.Message, "_base64", base64.StdEncoding.EncodeToString)
	w.Text("form", s.Form)
	w.Text("charset", s.Charset)
	bytes("key", s.Key, "_base64", base64.StdEncoding.EncodeToString)
	if !withKey {
		w.Comment(`To check the signature too, add key_env and expect.verdict.`)
	}
	for _, name := range slices.Sorted(maps.Keys(s.Vars)) {
		w.Text("vars."+tomlfile.Key(name), s.Vars[name])
	}
	w.Text("signature", s.Signature)
	if !slices.ContainsFunc(t.Params, func(p engine.Param) bool { return !utf8.ValidString(p.Name) }) {
		w.List("expect.signed", expect.Signed)
		w.List("expect.left_out", expect.LeftOut)
	}
	bytes("expect.string", expect.String, "_hex", hex.EncodeToString)
	w.Text("expect.digest", expect.Digest)
	w.Text("expect.signature", expect.Signature)
	w.Text("expect.verdict", string(expect.Verdict))
	return []byte(w.String()), nil
}
