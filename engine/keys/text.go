package keys

import (
	"crypto/ed25519"
	"crypto/x509"
	"encoding/base64"
	"encoding/hex"
	"encoding/pem"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

var (
	// glue is what stands between two string literals that are joined.
	glue       = lazy.Regexp("[\"'`]\\)?\\s*(?:[+.,\\\\]|\\.[Aa]ppend\\()?\\s*[\"'`]")
	escapes    = lazy.Regexp(`\\+[nrt]|\\\r?\n`)
	pemBlock   = lazy.Regexp(`(?s)[-–—]+ ?BEGIN ([A-Z0-9 ]+?) ?[-–—]+(.*?)(?:[-–—]{2,} ?END [A-Z0-9 ]+|$)`)
	dekInfo    = lazy.Regexp(`(?s)^.*DEK-Info:\s*([\w-]+,[[:xdigit:]]{16}(?:[[:xdigit:]]{16})?)`)
	base64Run  = lazy.Regexp(`^[\w+/\s\p{Zs}-]+`)
	sshKey     = lazy.Regexp(`(?:ssh-(?:rsa|dss|ed25519)|ecdsa-sha2-\S+) AAAA|BEGIN (?:OPENSSH|SSH2)`)
	derOrPEM64 = lazy.Regexp(`(?:^|[^\w+/-])(M[C-I]|LS0t)`)
)

// fromText finds key pairs in text, and returns nil if it holds none.
func fromText(text, password string) []entry {
	const shortestKey = 40 // an Ed25519 one has 32 bytes
	switch {
	case len(text) < shortestKey && !strings.Contains(text, "BEGIN"):
		return nil
	case strings.Contains(text, "<RSAKeyValue"):
		return []entry{fromXML(text)}
	case strings.Contains(text, `"kty"`):
		return fromJWK(text)
	case sshKey().MatchString(text):
		return []entry{{err: hint.New("this is an SSH key, which payment providers do not use",
			`"ssh-keygen -e -m PKCS8" converts a public one, and "ssh-keygen -p -m PKCS8" a private one`)}}
	}
	if found := fromPrefixed(strings.Trim(text, " \t\r\n\"'")); found != nil {
		return found
	}
	text = strings.ReplaceAll(escapes().ReplaceAllString(glue().ReplaceAllString(text, ""), "\n"), `\/`, "/")
	if found := fromPEM(text, password); found != nil {
		return found
	}
	if der, err := hex.DecodeString(strings.TrimSpace(text)); err == nil {
		if key, ok := plainKey(der); ok {
			key.Container += ", hex"
			return []entry{{Key: key}}
		}
	}
	return fromBase64(text, password)
}

func fromPEM(text, password string) []entry {
	var found []entry
	for _, block := range pemBlock().FindAllStringSubmatch(text, -1) {
		label, body := block[1], block[2]
		if strings.HasSuffix(label, "PARAMETERS") {
			continue
		}
		inBlock := fromBlock(body, password)
		if inBlock == nil {
			inBlock = []entry{{err: errDamaged}}
		}
		if e := &inBlock[0]; e.err == nil && !strings.HasPrefix(e.Container, "encrypted") && label != e.label() {
			e.Notes = append(e.Notes, "The PEM label says "+label+", but the content is "+e.label()+". It was read by its content; other programs may refuse it.")
		}
		found = append(found, inBlock...)
	}
	return found
}

func fromBlock(body, password string) []entry {
	header := dekInfo().FindStringSubmatch(body)
	if header == nil {
		return fromDER(decodeBase64(body), "PEM", password)
	}
	block := &pem.Block{Headers: map[string]string{"DEK-Info": header[1]}, Bytes: decodeBase64(body[len(header[0]):])}
	der, _ := x509.DecryptPEMBlock(block, []byte(password)) //nolint:staticcheck // Weak, but such files exist and are only read.
	key, ok := plainKey(der)
	if !ok {
		return []entry{{err: passwordError(password)}}
	}
	key.Container = "encrypted " + key.Container + ", PEM"
	return []entry{{Key: key}}
}

// fromBase64 looks for DER, or for a whole PEM file, in Base64 anywhere in text.
func fromBase64(text, password string) []entry {
	const tries = 8
	for _, found := range derOrPEM64().FindAllStringSubmatchIndex(text, tries) {
		data := decodeBase64(text[found[2]:])
		if entries := fromDER(data, "bare Base64", password); entries != nil {
			return entries
		}
		if entries := fromPEM(string(data), password); entries != nil {
			return entries
		}
	}
	return nil
}

// decodeBase64 decodes as much as it can from the start of text, in either
// alphabet. DER carries its own length, so what follows a key does no harm.
func decodeBase64(text string) []byte {
	run := strings.Join(strings.Fields(base64Run().FindString(text)), "")
	data, _ := base64.RawStdEncoding.DecodeString(strings.NewReplacer("-", "+", "_", "/").Replace(run))
	return data
}

// fromPrefixed reads the whpk_ and whsk_ notation for raw Ed25519 keys.
func fromPrefixed(text string) []entry {
	prefix, rest, _ := strings.Cut(text, "_")
	var key Key
	switch raw := decodeBase64(rest); {
	case prefix == "whpk" && len(raw) == ed25519.PublicKeySize:
		key, _ = publicKey(ed25519.PublicKey(raw), "whpk_ text")
	case prefix == "whsk" && (len(raw) == ed25519.SeedSize || len(raw) == ed25519.PrivateKeySize):
		key, _ = privateKey(ed25519.NewKeyFromSeed(raw[:ed25519.SeedSize]), "whsk_ text")
	case prefix == "whpk", prefix == "whsk":
		return []entry{{err: errDamaged}}
	default:
		return nil
	}
	return []entry{{Key: key}}
}

// label returns the PEM label that belongs on the key's content.
func (k Key) label() string {
	structure, _, _ := strings.Cut(k.Container, ",")
	prefix := map[string]string{"PKCS#1": "RSA ", "SEC 1": "EC "}[structure]
	return prefix + strings.ToUpper(k.half())
}
