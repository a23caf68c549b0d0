package engine

import "testing"

// printf a=1 | openssl dgst -sha256 -hmac 'K3y!', and likewise for the others.
const (
	md5OfString  = "3872c9ae3f427af0be0ead09d07ae2cf"
	hmacOfString = "8f0b3104057ba7cb8dd372e0be0865dfe9bbe0e41de510f23bd311f137d2d04c"
)

func TestSeal(t *testing.T) {
	tests := []struct {
		name      string
		rule      func(*Scheme)
		digest    string
		signature string
		err       string
	}{
		{name: "an HMAC", signature: hmacOfString},
		{
			name:      "in Base64",
			rule:      func(s *Scheme) { s.Signature.Encoding = "base64" },
			signature: "jwsxBAV7p8uN03Lgvghl3+m74OQd5RDyO9MR8TfS0Ew=",
		},
		{
			name:      "of a digest's text",
			rule:      func(s *Scheme) { s.Digest = "md5|hex" },
			digest:    md5OfString,
			signature: "1560e8c52d0f2e0131b9266aec30b258038a41bfd665655e6ec201002ff62041",
		},
		{
			name:      "of a digest's bytes",
			rule:      func(s *Scheme) { s.Digest = "md5" },
			digest:    md5OfString,
			signature: "7a0e5c391c6a9e41d2ad8bb0a68d37ea2d8ac1cbbf0b8cbc86ec6e7eb7c68dd6",
		},
		{
			name:      "a plain hash",
			rule:      func(s *Scheme) { s.Algorithm, s.String = "md5", "{fields}{key}" },
			signature: "9cbf2e09db526628e02e630d3f0f69b2",
		},
		{name: "a hash without the secret", rule: func(s *Scheme) { s.Algorithm = "md5" }, err: "took no part"},
		{name: "an unknown encoding", rule: func(s *Scheme) { s.Signature.Encoding = "hax" }, err: "signature.encoding"},
		{name: "an unknown digest", rule: func(s *Scheme) { s.Digest = "md6" }, err: "unknown filter"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, sc := scopeFor(schemeWith(test.rule), inputOf(t, "a=1", "K3y!"))
			cl, _ := c.claimOf(sc, signing)
			end, _ := c.conclude(cl, sc, signing)
			checkText(t, "digest", end.digest, test.digest)
			checkText(t, "signature", end.signature, test.signature)
			checkError(t, end.err, test.err)
		})
	}
}

func TestChooseAlgorithm(t *testing.T) {
	s := schemeWith(func(s *Scheme) {
		s.Choice = Choice{
			From:     "{field.type}",
			ByLength: true,
			Options:  map[string]string{"HMAC-MD5": "hmac-md5", "SHA512": "hmac-sha512"},
		}
	})
	tests := []struct {
		name, message string
		size          int
		want          string
		note, err     string
	}{
		{name: "the usual one", message: "a=1", size: 32, want: "hmac-sha256"},
		{name: "no signature", message: "a=1", want: "hmac-sha256"},
		{name: "by name, in any spelling", message: "type=hmac_md5", size: 64, want: "hmac-md5"},
		{name: "by length", message: "a=1", size: 64, want: "hmac-sha512", note: "by the length"},
		{name: "a length that is no option", message: "a=1", size: 20, want: "hmac-sha256"},
		{name: "an unknown name", message: "type=none", want: "hmac-sha256", err: "unknown hash type"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, sc := scopeFor(s, inputOf(t, test.message, ""))
			a, said := c.seal.chooseAlgorithm(&sc, test.size, explained)
			checkText(t, "algorithm", a.Name(), test.want)
			checkNotes(t, said.notes, test.note)
			checkError(t, said.err, test.err)
		})
	}
}
