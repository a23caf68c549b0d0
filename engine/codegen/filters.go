package codegen

import (
	"cmp"
	"strings"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/percent"
)

// A repertoire is the characters that a value is known to keep to. Languages agree
// on changing case only within ASCII.
type repertoire int

const (
	anyText repertoire = iota
	asciiText
)

// filtered spells a value passed through filters, which are given as a profile has them.
func (t *translator) filtered(value, filters string, holds repertoire) string {
	chain, _ := filter.Parse(filters)
	return t.chained(value, chain, holds)
}

func (t *translator) chained(value string, chain filter.Chain, holds repertoire) string {
	for len(chain) > 0 {
		if startsWithHexDigest(chain) {
			value = t.hexDigest(value, chain[0].Name, chain[1].Name)
			holds = asciiText
			chain = chain[2:]
		} else {
			value, holds = t.apply(chain[0], value, holds)
			chain = chain[1:]
		}
	}
	return value
}

// apply spells one filter, and says what its result holds. A filter that is not
// named here is refused.
func (t *translator) apply(f filter.Filter, value string, holds repertoire) (string, repertoire) {
	switch f.Name {
	case "upper":
		return t.changeCase(formUpper, value, holds), holds
	case "lower":
		return t.changeCase(formLower, value, holds), holds
	case "trim":
		return t.spell(formTrim, value), holds
	case "crc32":
		return t.spell(formCRC32, value), holds
	case "compact-json":
		return t.spell(formCompactJSON, value), holds
	case "form-encode":
		return t.percentEncode(value, f.Argument, "+"), asciiText
	case "percent-encode":
		return t.percentEncode(value, f.Argument, "%20"), asciiText
	case "escape", "part":
		return t.call(f.Name, value, t.Quote(f.Argument)), holds
	case "strip-prefix", "blank":
		return t.call(f.Name, value, t.list(strings.Fields(f.Argument))), holds
	}

	if isHash(f) {
		t.lack("a digest that is not in hex")
	} else {
		t.lack("the filter " + f.Name)
	}
	return value, holds
}

func (t *translator) changeCase(to form, value string, holds repertoire) string {
	if holds != asciiText {
		t.lack("changing the case of any text")
	}
	return t.spell(to, value)
}

func (t *translator) percentEncode(value, bare, space string) string {
	return t.call("percent encode", value, t.Quote(cmp.Or(bare, percent.Unreserved)), t.Quote(space))
}

// hexDigest spells a hash and its hex as one, since the program's values are all text.
func (t *translator) hexDigest(value, hash, hex string) string {
	digest := t.spell(formHexDigest, t.hash(hash), value)
	if hex == "hex-upper" {
		return t.spell(formUpper, digest)
	}
	return digest
}

func startsWithHexDigest(chain filter.Chain) bool {
	if len(chain) < 2 || !isHash(chain[0]) {
		return false
	}
	return chain[1].Name == "hex" || chain[1].Name == "hex-upper"
}

func isHash(f filter.Filter) bool {
	a, err := algorithm.Find(f.Name)
	return err == nil && a.Family == algorithm.Plain
}
