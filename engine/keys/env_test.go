package keys_test

import (
	"strings"
	"testing"

	"sigscope/engine/keys"
)

func TestEnvFiles(t *testing.T) {
	tests := []struct{ name, text, want string }{
		{"one key", "API_KEY=abc", "API_KEY=abc"},
		{"comments and blanks", "# a=1\r\n\r\n  A=1 # one\r\nB = 2#two \r\n", "A=1|B=2#two"},
		{"prefixes", "export A=1\nset B=2\n$env:C = '3'", "A=1|B=2|C=3"},
		{"double quotes", `A="x \"\\\$\n # y"` + "\nB=2", "A=x \"\\$\n # y|B=2"},
		{"single quotes", `A='x\n "y"'` + "\nB=2", `A=x\n "y"|B=2`},
		{"several lines", "A=\"x\ny\"\nB=2", "A=x\ny|B=2"},
		{"an empty value", "A=\nB=2", "B=2"},
		{"the later one wins", "A=1\nB=2\nA=3", "B=2|A=3"},
	}
	for _, test := range tests {
		all, err := keys.Read(test.text, keys.Options{}).All()
		equal(t, test.name, err, nil)

		var found []string
		for _, key := range all {
			found = append(found, key.Variable+"="+key.Secret)
		}
		equal(t, test.name, strings.Join(found, "|"), test.want)
	}
}

func TestWhatIsNoEnvFileIsOneSecret(t *testing.T) {
	tests := map[string]string{
		"Base64 that names a key": "MYKEY0==",
		"a name in mixed case":    "myKey=abc",
		"no name of a key":        "PORT=80",
		"a line of other text":    "A_KEY=1\nB_KEY=2\nhello",
		"an open quote":           "A_KEY=1\nB_KEY='2",
		"only a comment":          "#A_KEY=1",
	}
	for name, text := range tests {
		key := only(t, text, keys.Options{})
		equal(t, name, key.Variable, "")
		equal(t, name, key.Secret, text)
	}
}

func TestBarePEMMaySpanLinesOfAnEnvFile(t *testing.T) {
	text := "PAY_KEY=" + inPEM("PUBLIC KEY", ecPublic) + "PORT=80\n"
	key, err := keys.Read(text, keys.Options{}).Pick(keys.Want{Kind: keys.ECDSA})
	equal(t, "error", err, nil)
	equal(t, "variable", key.Variable, "PAY_KEY")
	equal(t, "is the same key", ecKey.PublicKey.Equal(key.Public), true)
}
