package engine

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/des"
	"encoding/base64"
	"strings"

	"sigscope/engine/hint"
)

// A derivation makes the HMAC's key by encrypting a value from the message under the secret.
type derivation struct {
	explanation string
	cipher      func(secret string) (cipher.Block, error)
	key         func(block cipher.Block, seed string) string
}

// derivations are the values of [Derive.Cipher].
var derivations = map[string]*derivation{
	"3des-cbc": {
		explanation: "The HMAC's key is a value from the message, zero-padded and encrypted with 3DES-CBC under the secret.",
		cipher:      tripleDES,
		key:         encryptZeroPadded,
	},
	"aes-128-cbc": {
		explanation: "The HMAC's key is the Base64 text of a value from the message, encrypted with AES-128-CBC " +
			"under the secret's first 16 characters.",
		cipher: aes128,
		key:    encryptToBase64,
	},
}

func tripleDES(secret string) (cipher.Block, error) {
	block, err := des.NewTripleDESCipher([]byte(secret))
	if err != nil {
		return nil, hint.New("the secret does not give the 24 bytes that 3DES needs", copyAgain)
	}
	return block, nil
}

// aes128 fills a short secret up with the digit 0, as Redsys's guide says.
func aes128(secret string) (cipher.Block, error) {
	const size = 16
	filled := secret + strings.Repeat("0", size)
	return aes.NewCipher([]byte(filled[:size]))
}

func encryptZeroPadded(block cipher.Block, seed string) string {
	size := block.BlockSize()
	padding := (size - len(seed)%size) % size
	return string(encryptCBC(block, seed, make([]byte, padding)))
}

// encryptToBase64 pads as PKCS#7 does.
func encryptToBase64(block cipher.Block, seed string) string {
	size := block.BlockSize()
	padding := size - len(seed)%size
	return base64.StdEncoding.EncodeToString(encryptCBC(block, seed, bytes.Repeat([]byte{byte(padding)}, padding)))
}

// encryptCBC has zero bytes for its IV.
func encryptCBC(block cipher.Block, text string, padding []byte) []byte {
	data := append([]byte(text), padding...)
	cipher.NewCBCEncrypter(block, make([]byte, block.BlockSize())).CryptBlocks(data, data)
	return data
}
