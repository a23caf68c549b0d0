package keys

import (
	"crypto/x509"
	"encoding/pem"
	"strings"

	"sigscope/internal/lazy"
)

var (
	// pemBlock is laxer than encoding/pem: pastes lose line ends and the last line,
	// and word processors join dashes.
	pemBlock = lazy.Regexp(`(?s)[-–—]+ ?BEGIN ([A-Z0-9 ]+?) ?[-–—]+(.*?)(?:[-–—]{2,} ?END [A-Z0-9 ]+|$)`)
	// dekInfo is the header with which OpenSSL's traditional encryption names its cipher and IV.
	dekInfo = lazy.Regexp(`(?s)^.*DEK-Info:\s*([\w-]+,[[:xdigit:]]{16}(?:[[:xdigit:]]{16})?)`)
)

// fromPEM returns an entry for each PEM block in text that should hold a key.
func fromPEM(text, password string) []entry {
	var entries []entry
	for _, block := range pemBlock().FindAllStringSubmatch(text, -1) {
		label := block[1]
		if strings.HasSuffix(label, "PARAMETERS") {
			continue // "openssl ecparam" writes them before the key
		}

		e := fromBlock(block[2], password)
		if isMislabelled(e, label) {
			e.Notes = append(e.Notes, "The PEM label says "+label+", but the content is "+e.pemLabel()+". "+
				"It was read by its content; other programs may refuse it.")
		}
		entries = append(entries, e)
	}
	return entries
}

// fromBlock reads what stands between the BEGIN and END lines.
func fromBlock(body, password string) entry {
	if header := dekInfo().FindStringSubmatch(body); header != nil {
		encrypted := decodeBase64(body[len(header[0]):])
		return fromEncryptedBlock(header[1], encrypted, password)
	}
	found, ok := fromDER(decodeBase64(body), "PEM", password)
	if !ok {
		return entry{err: errDamaged}
	}
	return found
}

func fromEncryptedBlock(cipherAndIV string, encrypted []byte, password string) entry {
	block := &pem.Block{Headers: map[string]string{"DEK-Info": cipherAndIV}, Bytes: encrypted}
	// A wrong password often gives noise instead of an error, so parsing is the test.
	//nolint:staticcheck // Weak, but such files exist and are only read.
	der, _ := x509.DecryptPEMBlock(block, []byte(password))
	key, ok := plainKey(der, "PEM")
	if !ok {
		return entry{err: passwordError(password)}
	}
	key.Container = encryptedPrefix + key.Container
	return entry{Key: key}
}

func isMislabelled(e entry, label string) bool {
	if e.err != nil || strings.HasPrefix(e.Container, encryptedPrefix) {
		return false
	}
	return label != e.pemLabel()
}

// pemLabel returns the label that belongs on the key's content.
func (k Key) pemLabel() string {
	label := strings.ToUpper(k.half())
	switch structure, _, _ := strings.Cut(k.Container, ","); structure {
	case inPKCS1:
		return "RSA " + label
	case inSEC1:
		return "EC " + label
	}
	return label
}
