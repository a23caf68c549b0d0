package codegen

import "fmt"

func php() *language {
	return &language{
		name:  "php",
		sigil: "$",

		plus:             " . ",
		and:              " && ",
		or:               " || ",
		longAnd:          "\n            && ",
		betweenFunctions: "\n",

		forms: map[form]string{
			formGet:        `($1[$2] ?? $3)`,
			formWith:       `[$2 => $3] + $1`,
			formList:       `[$1]`,
			formIsNot:      `$1 !== $2`,
			formNot:        `!$1`,
			formOneOf:      `in_array($1, [$2], true)`,
			formStartsWith: `str_starts_with($1, $2)`,
			formNoLists:    `!preg_grep('/\[\]$/', array_keys($fields))`,
			formPresent:    `$value !== null`,
			formUpper:      `strtoupper($1)`,
			formLower:      `strtolower($1)`,
			formTrim:       `trim($1, "\x00..\x20")`,
			formCRC32:      `crc32($1)`,
			formHexDigest:  `hash($1, $2)`,
			formBytes:      `$1`,
		},
		encodings: map[string]string{
			"hex":            `bin2hex($1)`,
			"base64":         `base64_encode($1)`,
			"base64url":      `rtrim(strtr(base64_encode($1), '+/', '-_'), '=')`,
			"base64-percent": `urlencode(base64_encode($1))`,
		},
		decoders: map[string]string{
			"from-hex":    `hex2bin($1)`,
			"from-base64": `base64_decode($1)`,
		},
		hash: phpHash,

		rawQuote:   "'",
		prefersRaw: true,
		escape:     phpEscape,

		inert: anyOf(lineComment, blockComment, doubleQuoted, singleQuoted),
	}
}

func phpHash(name string) string { return "'" + name + "'" }

func phpEscape(r rune) string { return fmt.Sprintf(`\u{%x}`, r) }
