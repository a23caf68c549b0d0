package codegen

func python() *language {
	return &language{
		name:      "python",
		snakeCase: true,

		plus:             " + ",
		and:              " and ",
		or:               " or ",
		longAnd:          "\n        and ",
		breaksInBrackets: true,
		betweenFunctions: "\n\n",

		forms: map[form]string{
			formGet:        `$1.get($2, $3)`,
			formWith:       `{**$1, $2: $3}`,
			formList:       `[$1]`,
			formIsNot:      `$1 != $2`,
			formNot:        `not $1`,
			formOneOf:      `$1 in [$2]`,
			formStartsWith: `$1.startswith($2)`,
			formNoLists:    `not any(name.endswith("[]") for name in fields)`,
			formPresent:    `value is not None`,
			formUpper:      `$1.upper()`,
			formLower:      `$1.lower()`,
			formCRC32:      `str(zlib.crc32($1.encode()))`,
			formHexDigest:  `hashlib.new($1, $2.encode()).hexdigest()`,
			formBytes:      `$1.encode()`,
		},
		encodings: map[string]string{
			"hex":            `$1.hex()`,
			"base64":         `base64.b64encode($1).decode()`,
			"base64url":      `base64.urlsafe_b64encode($1).decode().rstrip("=")`,
			"base64-percent": `urllib.parse.quote(base64.b64encode($1), safe="")`,
		},
		decoders: map[string]string{
			"from-hex":    `bytes.fromhex($1)`,
			"from-base64": `base64.b64decode($1)`,
		},
		hash: doubleQuote,

		rawQuote: "'",
		escape:   longEscape,

		imports:     []string{"base64", "decimal", "hashlib", "hmac", "json", "re", "sys", "urllib", "zlib"},
		afterImport: `\.`,
		inert:       anyOf(tripleQuoted, hashComment, doubleQuoted, singleQuoted),
	}
}

const (
	tripleQuoted = `(?s:""".*?""")`
	hashComment  = `#.*`
)
