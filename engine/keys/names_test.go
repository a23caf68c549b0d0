package keys_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/keys"
)

const twoShops = "shop:\n  live: {hash-key: live-secret, iv: live-iv}\n  test: {hash-key: test-secret, iv: test-iv}\n" +
	"db: {password: db-password, port: 54321000}\n"

var anySecret = keys.Want{Kind: keys.Secret}

func TestANameIsAPathOrAnEndThatOnlyItHas(t *testing.T) {
	for name, want := range map[string]string{
		"shop.live.hash-key": "live-secret",
		"Test:HashKey":       "test-secret",
		"SHOP_TEST_HASH_KEY": "test-secret",
		"port":               "54321000",
	} {
		ring := keys.Read(twoShops, keys.Options{Name: name})
		key, err := ring.Pick(anySecret)
		equal(t, name, err, nil)
		equal(t, name, key.Secret, want)
		equal(t, name+": others to try", len(ring.Plausible(anySecret)), 0)
	}
}

func TestANameThatIsWrongIsAnErrorThatQuotesNoValue(t *testing.T) {
	for name, problem := range map[string]string{
		"hash-key":    "shop.live.hash-key, shop.test.hash-key",
		"word":        "no entry",
		"live-secret": "no entry",
	} {
		_, err := keys.Read(twoShops, keys.Options{Name: name}).Pick(anySecret)
		checkError(t, err, problem)
		equal(t, "quotes a value", strings.Contains(fmt.Sprint(err), "secret"), false)
	}
	_, err := keys.Read("abc", keys.Options{Name: "key"}).Pick(anySecret)
	checkError(t, err, "not a settings file")
}

func TestSigningNeverGuesses(t *testing.T) {
	want := keys.Want{Kind: keys.Secret, Variables: []string{"PAY_KEY"}, Provider: "pay"}
	for text, problem := range map[string]string{
		"a: {pay_key: x}\nb: {PayKey: y}":                          "a.pay_key, b.PayKey",
		"let liveSecret = f();\nlet testSecret = 'x';":             "liveSecret, testSecret",
		"let payKey = f();\nlet secret = 'x';":                     "computed",
		`{"keys":[{"kty":"oct","k":"eA"},{"kty":"oct","k":"eQ"}]}`: "keys.0, keys.1",
	} {
		_, err := keys.Read(text, keys.Options{}).Pick(want)
		checkError(t, err, problem)
	}
	key, _ := keys.Read("a: {pay_key: x}\nb: {pay_key: x}", keys.Options{}).Pick(want)
	equal(t, "one value under two names", key.Secret, "x")
}

func TestAnInputComesFromBesideTheKey(t *testing.T) {
	_, found := keys.Read(twoShops, keys.Options{}).Variable([]string{"IV"})
	equal(t, "one of two was guessed", found, false)
	key, _ := keys.Read(twoShops, keys.Options{Name: "test.hash-key"}).Variable([]string{"IV"})
	equal(t, "value", key.Secret, "test-iv")
}

func TestWhatCouldBeGuessedIsNeverTried(t *testing.T) {
	public := inBase64(rsaPublic)
	for _, text := range []string{
		"pay: {secret_required: yes, use_key: true, key_id: abc, token_url: abc, keyPath: abc}",
		"pay: {key: " + public + "}",
		fmt.Sprintf("pay:\n  key: {kty: RSA, n: %s, e: AQAB}", inBase64URL(rsaKey.N.Bytes())),
		fmt.Sprintf("const keys = ['%s', '%s'];", public[:64], public[64:]),
		"$key = 'pk_test_abc';",
		"myKey=a",
	} {
		names := keys.Read(text, keys.Options{}).Plausible(anySecret)
		if !strings.Contains(text, "required") && slices.Contains(names, keys.WholeText) {
			t.Errorf("%s: the whole text is tried", text)
		}
		equal(t, text, strings.TrimSuffix(strings.Join(names, " "), keys.WholeText), "")
	}
}

func TestSecretsAreThoseOfEveryEntryNamedLikeOne(t *testing.T) {
	secrets := keys.Read(twoShops, keys.Options{Name: "port"}).Secrets()
	equal(t, "secrets", strings.Join(secrets, " "), "live-secret test-secret db-password")
}

func TestAJWKIsReadWhereverItStands(t *testing.T) {
	for text, name := range map[string]string{
		`{"kty":"oct","k":"Pz8-"}`:                      "",
		`{"keys":[{"kid":"a","kty":"oct","k":"Pz8+"}]}`: "keys.a",
		`const jwk = { kty: 'oct', k: 'Pz8-' };`:        "jwk",
		`jwk: '{"kty":"oct","k":"Pz8-"}'` + "\na: ''":   "jwk",
	} {
		key, err := keys.Read(text, keys.Options{}).Choose(name).Pick(anySecret)
		equal(t, text, err, nil)
		equal(t, text, key.Variable+" "+key.Secret, name+" ??>")
	}
	_, err := keys.Read(`{"kty":"oct","k":"Pz8-$Pz8-"}`, keys.Options{}).Pick(anySecret)
	checkError(t, err, damaged)
}
