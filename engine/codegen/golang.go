package codegen

import "go/format"

func golang() *language {
	return &language{
		name: "go",

		plus:             " + ",
		and:              " && ",
		or:               " || ",
		longAnd:          " &&\n",
		plusEndsLine:     true,
		betweenFunctions: "\n",

		forms: map[form]string{
			formGet:         `cmp.Or($1[$2], $3)`,
			formGetOrEmpty:  `$1[$2]`,
			formList:        `[]string{$1}`,
			formIsNot:       `$1 != $2`,
			formNot:         `!$1`,
			formOneOf:       `slices.Contains([]string{$2}, $1)`,
			formStartsWith:  `strings.HasPrefix($1, $2)`,
			formNoLists:     `!hasLists(fields)`,
			formIsJSON:      `json.Valid([]byte($1))`,
			formUpper:       `strings.ToUpper($1)`,
			formLower:       `strings.ToLower($1)`,
			formCRC32:       `fmt.Sprint(crc32.ChecksumIEEE([]byte($1)))`,
			formCompactJSON: `compactJSON($1)`,
			formHexDigest:   `hex.EncodeToString(sum($1, $2))`,
			formBytes:       `[]byte($1)`,
		},
		encodings: map[string]string{
			"hex":            `hex.EncodeToString($1)`,
			"base64":         `base64.StdEncoding.EncodeToString($1)`,
			"base64url":      `base64.RawURLEncoding.EncodeToString($1)`,
			"base64-percent": `url.QueryEscape(base64.StdEncoding.EncodeToString($1))`,
		},
		decoders: map[string]string{
			"from-hex":    `hex.DecodeString($1)`,
			"from-base64": `base64.StdEncoding.DecodeString($1)`,
		},
		hash: goHash,

		rawQuote: "`",
		escape:   longEscape,

		imports: []string{
			"bytes",
			"cmp",
			"crypto",
			"crypto/ecdsa",
			"crypto/ed25519",
			"crypto/hmac",
			"crypto/md5",
			"crypto/rand",
			"crypto/rsa",
			"crypto/sha1",
			"crypto/sha256",
			"crypto/sha512",
			"crypto/x509",
			"encoding/base64",
			"encoding/hex",
			"encoding/json",
			"encoding/pem",
			"errors",
			"fmt",
			"hash",
			"hash/crc32",
			"log",
			"maps",
			"math/big",
			"net/url",
			"slices",
			"strings",
		},
		afterImport: `\.`,
		inert:       anyOf(lineComment, backQuoted, singleQuoted, doubleQuoted),
		tidy:        format.Source,
	}
}

const backQuoted = "`[^`]*`"

// goHash returns the function that makes a hash.
func goHash(name string) string {
	switch name {
	case "sha224":
		return "sha256.New224"
	case "sha384":
		return "sha512.New384"
	}
	return name + ".New"
}
