package diagnose

import (
	"fmt"
	"slices"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/internal/search"
)

// secretLeads are what signers write between a string and its secret, the commonest first.
var secretLeads = []string{
	"", "&key=", "key=", "&", "&secret=", "&Key=", "&KEY=", "&secretKey=", "&secret_key=", "&appSecret=",
	"&app_secret=", "&appKey=", "&appkey=", "&apiKey=", "&api_key=", "&securityKey=", "&SecurityKey=",
	"&sign=", "&&key=", "|", ":",
}

// secretPlaces alters where the secret stands in the string, and what introduces it.
func (sc *scene) secretPlaces() []*mistake {
	if sc.scheme.KeyKind() != keys.Secret {
		return nil
	}
	var all []*mistake
	add := func(cost int, did string, apply edit) {
		all = append(all, ofTemplate(placeSlot, cost, did, apply))
	}

	add(1, "left the secret out of the string", placeSecret(place{}))
	add(2, "put the secret before the string", placeSecret(place{first: true}))
	add(3, "put the secret at both ends of the string", placeSecret(place{first: true, last: true}))
	for rank, lead := range secretLeads {
		did := fmt.Sprintf("ended the string with %q and the secret", lead)
		if lead == "" {
			did = "ended the string with the secret alone"
		}
		add(min(2+rank/3, 4), did, placeSecret(place{last: true, lead: lead}))
	}
	if sc.signsNames {
		asField := addField("key", "{key}")
		add(3, "sorted the secret among the fields, as key", func(t *search.Trial) {
			t.Scheme.String = "{fields}"
			asField(t)
		})
	}
	return all
}

// A place says at which ends of the string the secret stands.
type place struct {
	first bool
	last  bool
	lead  string // before the last
}

func placeSecret(at place) edit {
	return withSecret(func(pieces []search.Piece, text string) []search.Piece {
		secret := search.Piece{Text: text, Role: engine.Secret}
		pieces = withoutSecrets(pieces)
		if at.first {
			pieces = slices.Insert(pieces, 0, secret)
		}
		if at.last {
			pieces = append(pieces, literal(at.lead), secret)
		}
		return pieces
	})
}

// withoutSecrets takes the secret, with what introduces it, off both ends.
func withoutSecrets(pieces []search.Piece) []search.Piece {
	if endsWith(pieces, engine.Secret) {
		pieces = withoutLast(pieces)
		if endsWith(pieces, engine.Literal) {
			pieces = withoutLast(pieces)
		}
	}
	if len(pieces) > 0 && pieces[0].Role == engine.Secret {
		return withoutFirst(pieces)
	}
	return pieces
}

func endsWith(pieces []search.Piece, role engine.Role) bool {
	return len(pieces) > 0 && pieces[len(pieces)-1].Role == role
}
