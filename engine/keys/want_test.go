package keys_test

import (
	"testing"

	"sigscope/engine/hint"
	"sigscope/engine/keys"
)

func TestAKeyThatDoesNotFitIsNamed(t *testing.T) {
	secret := keys.Want{Kind: keys.Secret}
	sign := keys.Want{Kind: keys.RSA, Private: true}
	tests := []struct {
		text    string
		want    keys.Want
		problem string
	}{
		{string(rsaPublic), secret, "this is an RSA public key, and the scheme needs a shared secret"},
		{"abc", sign, "the scheme needs an RSA key, and this is not one"},
		{string(ecPrivate), sign, "this is an ECDSA private key, and the scheme needs an RSA key"},
		{string(rsaPublic), sign, "this is a public key, and signing needs a private one"},
		{string(rsaCertificate), sign, "this is a certificate, which holds only a public key"},
		{"PORT=80\nKEY=" + inBase64(rsaPublic), sign, "this is a public key"},
	}
	for _, test := range tests {
		_, err := keys.Read(test.text, keys.Options{}).Pick(test.want)
		checkError(t, err, test.problem)
	}
}

func TestChoosingAVariable(t *testing.T) {
	private := inBase64(rsaPrivate)
	public := inBase64(rsaPublic)
	tests := []struct {
		name     string
		text     string
		kind     keys.Kind
		variable string
	}{
		{"the scheme's first name", "CPAY_SECRET=1\nSECOND=2\nfirst=3", keys.Secret, "first"},
		{"the only one like a key", "PORT=80\nSALT=1", keys.Secret, "SALT"},
		{"no public one", "PUBLISHABLE_KEY=1\nKEY_ID=2\nAPI_KEY=3", keys.Secret, "API_KEY"},
		{"the provider's", "DB_SECRET=1\nCPAY_KEY=2", keys.Secret, "CPAY_KEY"},
		{"the file's only one", "ACME_HOOK=1", keys.Secret, "ACME_HOOK"},
		{"a key pair under any name", "CPAY_SECRET=1\nX=" + private, keys.RSA, "X"},
		{"the provider's key pair", "X=" + public + "\nCPAY=" + private, keys.RSA, "CPAY"},
		{"a public half to verify", "X=" + private + "\nY=" + public, keys.RSA, "Y"},
		{"beside a broken one", "X=" + private[:900] + "\nCPAY_KEY=1", keys.Secret, "CPAY_KEY"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			want := keys.Want{Kind: test.kind, Variables: []string{"FIRST", "SECOND"}, Provider: "cpay-india"}
			key, err := keys.Read(test.text, keys.Options{}).Pick(want)
			equal(t, "error", err, nil)
			equal(t, "variable", key.Variable, test.variable)
			checkNotes(t, key, []string{"the value of " + test.variable})
		})
	}
}

func TestAnAmbiguousEnvFileIsAnError(t *testing.T) {
	tests := []struct{ text, problem string }{
		{"A_SECRET=1\nB_SECRET=2\n", "A_SECRET, B_SECRET"},
		{"A_KEY=1\nB_SECRET=2\n", "A_KEY, B_SECRET"},
		{"HOST=a\nPORT=80\n", "it has HOST, PORT"},
	}
	for _, test := range tests {
		want := keys.Want{Kind: keys.Secret, Variables: []string{"CPAY_SECRET"}, Provider: "cpay"}
		_, err := keys.Read(test.text, keys.Options{}).Pick(want)
		checkError(t, err, test.problem)
		equal(t, "hint", hint.Of(err), "choose one with --key-name")
	}
}
