package codegen

func node() *language {
	return &language{
		name: "node",

		plus:             " + ",
		and:              " && ",
		or:               " || ",
		longAnd:          " &&\n      ",
		betweenFunctions: "\n",

		forms: map[form]string{
			formGet:        `($1[$2] ?? $3)`,
			formWith:       `{ ...$1, $2: $3 }`,
			formList:       `[$1]`,
			formIsNot:      `$1 !== $2`,
			formNot:        `!$1`,
			formOneOf:      `[$2].includes($1)`,
			formStartsWith: `$1.startsWith($2)`,
			formNoLists:    `!Object.keys(fields).some((name) => name.endsWith("[]"))`,
			formPresent:    `value != null`,
			formUpper:      `$1.toUpperCase()`,
			formLower:      `$1.toLowerCase()`,
			formHexDigest:  `crypto.createHash($1).update($2).digest("hex")`,
			formQuery:      `(new URL($1, "https://host").searchParams.get($2) ?? "")`,
			formBytes:      `$1`,
		},
		encodings: map[string]string{
			"hex":            `$1.toString("hex")`,
			"base64":         `$1.toString("base64")`,
			"base64url":      `$1.toString("base64url")`,
			"base64-percent": `encodeURIComponent($1.toString("base64"))`,
		},
		decoders: map[string]string{
			"from-hex":    `Buffer.from($1, "hex")`,
			"from-base64": `Buffer.from($1, "base64")`,
		},
		hash: doubleQuote,

		escape: utf16Escape,

		inert: anyOf(lineComment, blockComment, regexpAssigned, singleQuoted, doubleQuoted),
	}
}

// regexpAssigned is a regular expression literal, whose quotes start no string.
const regexpAssigned = `= /.*`
