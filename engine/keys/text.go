package keys

import (
	"crypto/ed25519"
	"encoding/base64"
	"encoding/hex"
	"html"
	"strings"
	"unicode"

	"sigscope/engine/hint"
	"sigscope/engine/internal/percent"
	"sigscope/internal/lazy"
)

// shortestKey is below any key pair, as text or as DER: the 32 bytes of an Ed25519
// key take 43 characters of Base64, and 44 bytes of DER.
const shortestKey = 40

var sshKey = lazy.Regexp(`(?:ssh-(?:rsa|dss|ed25519)|ecdsa-sha2-\S+) AAAA|BEGIN (?:OPENSSH|SSH2)`)

// fromText finds key pairs in text, and returns nil if it holds none.
func fromText(text, password string) []entry {
	switch {
	case len(text) < shortestKey && !strings.Contains(text, "BEGIN") && !strings.Contains(text, `"kty"`):
		return nil
	case strings.Contains(text, xmlKeyStart):
		return []entry{fromXML(text)}
	case strings.Contains(text, `"kty"`):
		return fromJWK(text)
	case sshKey().MatchString(text):
		return faulty(hint.New("this is an SSH key, which payment providers do not use",
			`"ssh-keygen -e -m PKCS8" converts a public one, and "ssh-keygen -p -m PKCS8" a private one`))
	}
	if found, ok := fromPrefixed(text); ok {
		return []entry{found}
	}

	text = undoSourceCode(undoWebEscapes(text))
	if found := fromPEM(text, password); found != nil {
		return found
	}
	if found, ok := fromHex(text); ok {
		return []entry{found}
	}
	return fromBase64(text, password)
}

var (
	// glue is what stands between two string literals that are joined.
	glue = lazy.Regexp("[\"'`]\\)?\\s*(?:[+.,\\\\]|\\.[Aa]ppend\\()?\\s*[\"'`]")
	// escapedSpace is \n, \r or \t at any depth of quoting, or a continued line.
	escapedSpace = lazy.Regexp(`\\+[nrt]|\\\r?\n`)
)

// undoWebEscapes decodes a key that has been through a URL or a page. Keys hold no % or &.
func undoWebEscapes(text string) string {
	const mostLayers = 3
	text = html.UnescapeString(text)
	for range mostLayers {
		text = percent.Decode(text)
	}
	if strings.Contains(text, "BEGIN+") {
		text = formEncodedLabel().ReplaceAllStringFunc(text, func(label string) string {
			return strings.ReplaceAll(label, "+", " ")
		})
	}
	return text
}

var formEncodedLabel = lazy.Regexp(`-(?:BEGIN|END)[A-Z0-9+]+-`)

// undoSourceCode joins and unescapes the string literals in which a program holds a key.
func undoSourceCode(text string) string {
	text = glue().ReplaceAllString(text, "")
	text = escapedSpace().ReplaceAllString(text, "\n")
	return strings.ReplaceAll(text, `\/`, "/")
}

// fromPrefixed reads the whpk_ and whsk_ notation for raw Ed25519 keys, and reports
// whether text has such a prefix.
func fromPrefixed(text string) (entry, bool) {
	text = strings.Trim(text, " \t\r\n\"'")
	prefix, encoded, _ := strings.Cut(text, "_")
	if prefix != "whpk" && prefix != "whsk" {
		return entry{}, false
	}

	raw := decodeBase64(encoded)
	startsWithSeed := len(raw) == ed25519.SeedSize || len(raw) == ed25519.PrivateKeySize
	switch {
	case prefix == "whpk" && len(raw) == ed25519.PublicKeySize:
		key, _ := publicKey(ed25519.PublicKey(raw), "whpk_ text")
		return entry{Key: key}, true
	case prefix == "whsk" && startsWithSeed:
		key, _ := privateKey(ed25519.NewKeyFromSeed(raw[:ed25519.SeedSize]), "whsk_ text")
		return entry{Key: key}, true
	}
	return entry{err: errDamaged}, true
}

// fromHex takes nothing but a whole key, since many secrets are hex too.
func fromHex(text string) (entry, bool) {
	digits := strings.Join(strings.Fields(strings.ReplaceAll(text, ":", "")), "")
	der, err := hex.DecodeString(strings.TrimPrefix(digits, "0x"))
	if err != nil {
		return entry{}, false
	}
	if key, ok := plainKey(der, "hex"); ok {
		return entry{Key: key}, true
	}
	return entry{err: errOtherKind}, isOfOtherKind(der)
}

// base64Start is how Base64 starts for a DER sequence, and for the dashes of PEM.
var base64Start = lazy.Regexp(`(?:^|[^\w+/-])(M[C-I]|LS0t)`)

// fromBase64 looks for DER, or for a whole PEM file, in Base64 anywhere in text.
func fromBase64(text, password string) []entry {
	const maxTries = 8 // each may decode all the rest of the text
	for _, match := range base64Start().FindAllStringSubmatchIndex(text, maxTries) {
		start := match[2]
		data := decodeBase64(text[start:])
		if found, ok := fromDER(data, "bare Base64", password); ok {
			return []entry{found}
		}
		if found := fromPEM(string(data), password); found != nil {
			return found
		}
	}
	return fromBase64OfText(text, password)
}

// fromBase64OfText finds a key that was encoded once more, as a Kubernetes Secret holds it.
func fromBase64OfText(text, password string) []entry {
	inner := string(decodeBase64(strings.TrimSpace(text)))
	isText := !strings.ContainsFunc(inner, func(r rune) bool { return r > '~' || (r < ' ' && !unicode.IsSpace(r)) })
	if !isText {
		return nil
	}
	return fromText(inner, password)
}

var base64Run = lazy.Regexp(`^[\w+/\s\p{Zs}-]+`)

// decodeBase64 decodes as much as it can from the start of text, in either
// alphabet. DER carries its own length, so what follows a key does no harm.
func decodeBase64(text string) []byte {
	run := base64Run().FindString(text)
	run = strings.Join(strings.Fields(run), "")
	run = strings.NewReplacer("-", "+", "_", "/").Replace(run)
	data, _ := base64.RawStdEncoding.DecodeString(run)
	return data
}
