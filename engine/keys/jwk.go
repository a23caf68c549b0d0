package keys

import (
	"encoding/json"
	"strings"

	"github.com/go-jose/go-jose/v4"
)

// fromJWK reads one JSON Web Key, or a set of them.
func fromJWK(text string) []entry {
	var set struct {
		Keys []json.RawMessage `json:"keys"`
	}
	if err := json.Unmarshal([]byte(text), &set); err != nil {
		return faulty(errDamaged)
	}
	if len(set.Keys) == 0 {
		set.Keys = []json.RawMessage{[]byte(text)}
	}

	var entries []entry
	for _, written := range set.Keys {
		key, ok := jwkKey(written)
		if !ok {
			entries = append(entries, entry{err: errDamaged})
			continue
		}
		entries = append(entries, entry{Key: key})
	}
	return entries
}

func jwkKey(written []byte) (Key, bool) {
	const container = "JWK"
	var n numbers
	if err := json.Unmarshal(written, &n); err != nil {
		return Key{}, false
	}
	// Providers write both alphabets of Base64, and padding, where the library takes only the RFC's.
	for _, number := range []*string{&n.X, &n.Y, &n.K, &n.N, &n.E, &n.D, &n.P, &n.Q} {
		*number = strings.NewReplacer("+", "-", "/", "_").Replace(strings.TrimRight(*number, "="))
	}
	if n.Type == "RSA" {
		return n.rsa(container) // the library would cut down an exponent that is too large
	}

	strict, _ := json.Marshal(n) // strings cannot fail
	var jwk jose.JSONWebKey
	if err := jwk.UnmarshalJSON(strict); err != nil {
		return Key{}, false
	}
	if secret, isSecret := jwk.Key.([]byte); isSecret {
		return Key{Kind: Secret, Secret: string(secret), Container: container}, len(secret) > 0
	}
	if jwk.IsPublic() {
		return publicKey(jwk.Key, container)
	}
	return privateKey(jwk.Key, container)
}
