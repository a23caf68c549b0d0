package codegen

import (
	"fmt"
	"strings"
	"unicode"
)

func java() *language {
	return &language{
		name: "java",

		plus:             " + ",
		and:              " && ",
		or:               " || ",
		longAnd:          "\n                    && ",
		betweenFunctions: "\n",

		forms: map[form]string{
			formGet:        `$1.getOrDefault($2, $3)`,
			formList:       `List.of($1)`,
			formIsNot:      `!$1.equals($2)`,
			formNot:        `!$1`,
			formOneOf:      `List.of($2).contains($1)`,
			formStartsWith: `$1.startsWith($2)`,
			formNoLists:    `fields.keySet().stream().noneMatch(name -> name.endsWith("[]"))`,
			formPresent:    `value != null`,
			formUpper:      `$1.toUpperCase(Locale.ROOT)`,
			formLower:      `$1.toLowerCase(Locale.ROOT)`,
			formTrim:       `$1.trim()`,
			formHexDigest:  `hashHex($1, $2)`,
			formBytes:      `$1.getBytes(UTF_8)`,
		},
		encodings: map[string]string{
			"hex":            `HexFormat.of().formatHex($1)`,
			"base64":         `Base64.getEncoder().encodeToString($1)`,
			"base64url":      `Base64.getUrlEncoder().withoutPadding().encodeToString($1)`,
			"base64-percent": `URLEncoder.encode(Base64.getEncoder().encodeToString($1), UTF_8)`,
		},
		decoders: map[string]string{
			"from-hex":    `HexFormat.of().parseHex($1)`,
			"from-base64": `Base64.getDecoder().decode($1)`,
		},
		hash: javaHash,

		asciiOnly: true, // its source has the platform's encoding
		escape:    javaEscape,

		imports: []string{
			"java.math.BigDecimal",
			"java.net.URLDecoder",
			"java.net.URLEncoder",
			"java.security.GeneralSecurityException",
			"java.security.KeyFactory",
			"java.security.MessageDigest",
			"java.security.NoSuchAlgorithmException",
			"java.security.Signature",
			"java.security.SignatureException",
			"java.security.spec.PKCS8EncodedKeySpec",
			"java.security.spec.X509EncodedKeySpec",
			"java.util.ArrayList",
			"java.util.Arrays",
			"java.util.Base64",
			"java.util.HashMap",
			"java.util.HexFormat",
			"java.util.List",
			"java.util.Locale",
			"java.util.Map",
			"java.util.StringJoiner",
			"java.util.regex.Pattern",
			"java.util.zip.CRC32",
			"javax.crypto.Mac",
			"javax.crypto.spec.SecretKeySpec",
		},
		afterImport: `\b`,
		inert:       anyOf(lineComment, blockComment, singleQuoted, doubleQuoted),
	}
}

// javaHash writes sha256 as "SHA-256".
func javaHash(name string) string {
	return doubleQuote(strings.Replace(strings.ToUpper(name), "SHA", "SHA-", 1))
}

// javaEscape uses octal for ASCII. Java reads \u before anything else, so a line
// feed that is written that way would end the line.
func javaEscape(r rune) string {
	if r <= unicode.MaxASCII {
		return fmt.Sprintf(`\%03o`, r)
	}
	return utf16Escape(r)
}
