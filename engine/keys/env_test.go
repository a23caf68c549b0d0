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
		{"a comment for a value", "A= # ask\nB=2", "B=2"},
		{"backticks", "A=`x 'y' \"z\"`\nB=2", `A=x 'y' "z"|B=2`},
		{"one exported line", "export signing=abc", "signing=abc"},
		{"one line in capitals", "ACME_HOOK=abc", "ACME_HOOK=abc"},
		{"other lines", "#!/bin/sh\nset -a\nA_KEY=1\n. ./more\nset +a", "A_KEY=1"},
		{"old Mac line ends", "A=1\rB=2\r", "A=1|B=2"},
		{"references", "A=1\nB=\"${A}2\"\nC='${A}'", "A=1|B=12|C=${A}"},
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
		"lines of other text":     "a=1\nb=2\nhello",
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

func TestAValueThatIsNotKnownIsNeverGuessed(t *testing.T) {
	tests := map[string]string{
		"PAY_KEY=\nOTHER_SECRET=1":         "PAY_KEY is empty",
		"PAY_KEY= # later\nPORT=80":        "PAY_KEY is empty",
		"PAY_KEY='abc\nPORT=80":            "no closing quote",
		"PAY_KEY=\"ab\" + \"c\"\nPORT=80":  "after its closing quote",
		"PAY_KEY=${VAULT_KEY}\nPORT=80":    "refers to a variable",
		"DB_PASSWORD=1\nPORT=80":           "no entry",
		"PAY_TOKEN=\nDB_PASSWORD=1":        "PAY_TOKEN is empty",
		"PAY_PUBLISHABLE_KEY=1":            "no entry",
		"PAY_API_KEY=1\nPAY_HOOK_SECRET=2": "PAY_API_KEY, PAY_HOOK_SECRET",
	}
	want := keys.Want{Kind: keys.Secret, Variables: []string{"PAY_KEY"}, Provider: "pay"}
	for text, problem := range tests {
		_, err := keys.Read(text, keys.Options{}).Pick(want)
		checkError(t, err, problem)
	}
}

func TestPlausibleVariablesComeLikeliestFirst(t *testing.T) {
	ring := keys.Read("DB_PASSWORD=1\nPORT=2\nAPI_KEY=3\nPAY_TOKEN=4\nOWN=5\nPAY_PUBLIC_KEY=6\nPAY_SALT=", keys.Options{})
	want := keys.Want{Kind: keys.Secret, Variables: []string{"OWN"}, Provider: "pay"}
	equal(t, "names", strings.Join(ring.Plausible(want), " "), "OWN PAY_TOKEN API_KEY DB_PASSWORD (whole)")

	key, err := ring.Choose("PORT").Pick(want)
	equal(t, "error", err, nil)
	equal(t, "secret", key.Secret, "2")
	_, err = ring.Choose("API_KYE").Pick(want)
	checkError(t, err, "API_KYE")
}
