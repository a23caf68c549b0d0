package diff

import (
	"strings"
	"testing"

	"sigscope/engine"
)

func TestTokenIn(t *testing.T) {
	const digest = "900150983cd24fb0d6963f7d28e17f72"
	rule := engine.Signature{Header: "X-Mac", Format: "v1={signature}"}
	tests := []struct{ about, pasted, want string }{
		{"bare", " " + digest + "\n", digest},
		{"a JSON member", `"sign": "` + digest + `",`, digest},
		{"a log line", "my signature = " + digest, digest},
		{"openssl", "(stdin)= " + digest + "\n", digest},
		{"openssl 3", "HMAC-SHA2-256(stdin)= " + digest, digest},
		{"openssl on a file", "MD5(body.json)= " + digest, digest},
		{"openssl -r", digest + " *stdin", digest},
		{"md5sum", digest + "  -\n", digest},
		{"md5sum on a file", digest + "  body.json", digest},
		{"md5sum --tag", "MD5 (-) = " + digest, digest},
		{"a secret before pairs", digest + "  a=1", ""},
		{"the scheme's header", "x-mac: v1=ab", "v1=ab"},
		{"the scheme's format", "v1=ab", "v1=ab"},
		{"percent-encoded Base64", "kAFQmDzST7DWlj99KOF%2Fcg%3D%3D", "kAFQmDzST7DWlj99KOF%2Fcg%3D%3D"},
		{"pairs that start like the format", "v1=ab&v2=cd", ""},
		{"a word", "hello", ""},
		{"too long for a signature", strings.Repeat("a", longestToken+1), ""},
	}
	for _, test := range tests {
		if got := tokenIn(test.pasted, rule); got != test.want {
			t.Errorf("%s: got %q, want %q", test.about, got, test.want)
		}
	}
}
