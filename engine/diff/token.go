package diff

import (
	"crypto/sha512"
	"strings"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/internal/lazy"
)

var (
	hexDigits = lazy.Regexp(`^[[:xdigit:]]+$`)
	// encoded is hex or any sort of Base64, perhaps percent-encoded.
	encoded = lazy.Regexp(`^(?:[\w+/-]|%[[:xdigit:]]{2}){20,}(?:=|%3[Dd]){0,2}$`)
	// label is what a log or a JSON member puts before a value.
	label = lazy.Regexp(`(?i)^"?[\w -]*(?:sign|signature|hash|digest|md5|mac|stdin\))"?\s*[:=]\s*`)
	// namedSum is a line of openssl dgst, or of sha256sum --tag.
	namedSum = lazy.Regexp(`^(?:(?:HMAC-|RSA-)?(?:MD|SHA|SM)[\w/-]* ?\(.*\)|\(stdin\)) ?= ?([[:xdigit:]]{32,})$`)
	// listedSum is a line of sha256sum or md5sum, or of openssl dgst -r.
	listedSum = lazy.Regexp(`^([[:xdigit:]]{32,})(?: +-| [ *][^\s=&*][^\n=&]*)$`)
)

const (
	longestToken  = 8 << 10         // twice the hex of the largest RSA signature
	longestDigest = 2 * sha512.Size // in hex
)

// tokenIn returns the digest or signature that the text holds, or "" if it is
// something longer. It may have a label, quotes or the scheme's own format.
func tokenIn(pasted string, rule engine.Signature) string {
	if len(pasted) > longestToken {
		return ""
	}
	text := strings.TrimSpace(pasted)

	if sum := sumIn(text); sum != "" {
		return sum
	}
	if name, value, ok := strings.Cut(text, ":"); ok && strings.EqualFold(name, rule.Header) {
		return strings.TrimSpace(value)
	}

	prefix, _, _ := strings.Cut(rule.Format, "{")
	isFormatted := prefix != "" && strings.HasPrefix(text, prefix)
	if isFormatted && !strings.Contains(text, "&") {
		return text
	}

	unlabelled := label().ReplaceAllString(text, "")
	for _, candidate := range []string{text, unlabelled} {
		if bare := strings.Trim(candidate, `"',`); encoded().MatchString(bare) {
			return bare
		}
	}
	return ""
}

// sumIn returns the hex in a line that a hashing command printed, or "".
func sumIn(line string) string {
	if found := namedSum().FindStringSubmatch(line); found != nil {
		return found[1]
	}
	if found := listedSum().FindStringSubmatch(line); found != nil {
		return found[1]
	}
	return ""
}

// resembles tells a string to sign that happens to look like Base64 from a signature.
func resembles(ours, token string) bool {
	const alike = 8 // bytes, too many to share by chance
	if len(ours) < alike {
		return false
	}
	start := ours[:alike]
	end := ours[len(ours)-alike:]
	return strings.Contains(token, start) || strings.Contains(token, end)
}

// isDigest decides between a digest and a signature.
func isDigest(s *engine.Scheme, t *engine.Trace, token string) bool {
	if s.Digest == "" || len(token) > longestDigest || !hexDigits().MatchString(token) {
		return false
	}
	if s.KeyKind() != keys.Secret {
		return true
	}

	// A MAC is short hex too, and may even have the digest's length.
	if len(token) != len(t.Digest) {
		return false
	}
	return len(token) != len(t.Signature) || strings.EqualFold(token, t.Digest)
}
