package codegen

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"

	"sigscope/internal/lazy"
	"sigscope/internal/prose"
)

// A language is how one language spells things.
type language struct {
	name    string
	snake   bool   // names are in snake_case
	sigil   string // before a variable
	plus    string // joins strings
	and, or string
	longAnd string // and, with a line break
	between string // two functions

	// forms spell expressions, with $1, $2 and $3 for their operands.
	forms  map[string]string
	hashes func(name string) string // an expression for a hash such as "sha256"
	escape func(r rune) string      // of a character that cannot stand in a string

	imports     []string
	afterImport string // a pattern for what follows an import's last word where it is used
	inert       string // a pattern for comments and strings
}

const (
	doubleQuoted = `"(?:[^"\\\n]|\\.)*"`
	singleQuoted = `'(?:[^'\\\n]|\\.)*'`
)

func quoted(name string) string { return `"` + name + `"` }

func utf16Escape(r rune) string {
	var out string
	for _, unit := range utf16.Encode([]rune{r}) {
		out += fmt.Sprintf(`\u%04x`, unit)
	}
	return out
}

func longEscape(r rune) string {
	if r > 0xffff {
		return fmt.Sprintf(`\U%08x`, r)
	}
	return fmt.Sprintf(`\u%04x`, r)
}

func languages() []language {
	return []language{{
		name: "node", longAnd: " &&\n      ", plus: " + ", and: " && ", or: " || ", between: "\n",
		forms: map[string]string{
			"get": `($1[$2] ?? $3)`, "with": `{ ...$1, $2: $3 }`, "list": `[$1]`, "is not": `$1 !== $2`, "not": `!$1`, "one of": `[$2].includes($1)`,
			"starts with": `$1.startsWith($2)`, "upper": `$1.toUpperCase()`, "lower": `$1.toLowerCase()`, "present": `value != null`,
			"no lists": `!Object.keys(fields).some((name) => name.endsWith("[]"))`,
			"key":      `$1`, "from-hex": `Buffer.from($1, "hex")`, "from-base64": `Buffer.from($1, "base64")`,
			"hex": `$1.toString("hex")`, "base64": `$1.toString("base64")`, "base64url": `$1.toString("base64url")`, "base64-percent": `encodeURIComponent($1.toString("base64"))`,
			"hash": `crypto.createHash($1).update($2).digest("hex")`, "query": `(new URL($1, "https://host").searchParams.get($2) ?? "")`,
		},
		hashes: quoted, escape: utf16Escape, inert: `//.*|(?s:/\*.*?\*/)|= /.*|` + singleQuoted + "|" + doubleQuoted,
	}, {
		name: "php", longAnd: "\n            && ", sigil: "$", plus: " . ", and: " && ", or: " || ", between: "\n",
		forms: map[string]string{
			"get": `($1[$2] ?? $3)`, "with": `[$2 => $3] + $1`, "list": `[$1]`, "is not": `$1 !== $2`, "not": `!$1`, "one of": `in_array($1, [$2], true)`,
			"starts with": `str_starts_with($1, $2)`, "upper": `strtoupper($1)`, "lower": `strtolower($1)`, "present": `$value !== null`,
			"no lists": `!preg_grep('/\[\]$/', array_keys($fields))`, "trim": `trim($1, "\x00..\x20")`, "crc32": `crc32($1)`,
			"key": `$1`, "from-hex": `hex2bin($1)`, "from-base64": `base64_decode($1)`,
			"hex": `bin2hex($1)`, "base64": `base64_encode($1)`, "base64url": `rtrim(strtr(base64_encode($1), '+/', '-_'), '=')`, "base64-percent": `urlencode(base64_encode($1))`,
			"hash": `hash($1, $2)`,
		},
		hashes: func(name string) string { return "'" + name + "'" }, escape: func(r rune) string { return fmt.Sprintf(`\u{%x}`, r) },
		inert: `//.*|(?s:/\*.*?\*/)|` + doubleQuoted + "|" + singleQuoted,
	}, {
		name: "java", longAnd: "\n                    && ", plus: " + ", and: " && ", or: " || ", between: "\n",
		forms: map[string]string{
			"get": `$1.getOrDefault($2, $3)`, "list": `List.of($1)`, "is not": `!$1.equals($2)`, "not": `!$1`, "one of": `List.of($2).contains($1)`,
			"starts with": `$1.startsWith($2)`, "upper": `$1.toUpperCase(Locale.ROOT)`, "lower": `$1.toLowerCase(Locale.ROOT)`, "present": `value != null`,
			"no lists": `fields.keySet().stream().noneMatch(name -> name.endsWith("[]"))`, "trim": `$1.trim()`,
			"key": `$1.getBytes(UTF_8)`, "from-hex": `HexFormat.of().parseHex($1)`, "from-base64": `Base64.getDecoder().decode($1)`,
			"hex": `HexFormat.of().formatHex($1)`, "base64": `Base64.getEncoder().encodeToString($1)`, "base64url": `Base64.getUrlEncoder().withoutPadding().encodeToString($1)`,
			"base64-percent": `URLEncoder.encode(Base64.getEncoder().encodeToString($1), UTF_8)`, "hash": `hashHex($1, $2)`,
		},
		hashes: func(name string) string { return quoted(strings.Replace(strings.ToUpper(name), "SHA", "SHA-", 1)) },
		escape: func(r rune) string {
			if r < 0x80 { // Java reads \u before anything else, so \u000a would end the line.
				return fmt.Sprintf(`\%03o`, r)
			}
			return utf16Escape(r)
		},
		imports: strings.Fields(`java.math.BigDecimal java.net.URLDecoder java.net.URLEncoder java.security.GeneralSecurityException
		java.security.KeyFactory java.security.MessageDigest java.security.NoSuchAlgorithmException java.security.Signature java.security.SignatureException
		java.security.spec.PKCS8EncodedKeySpec java.security.spec.X509EncodedKeySpec java.util.ArrayList java.util.Arrays java.util.Base64
		java.util.HashMap java.util.HexFormat java.util.List java.util.Locale java.util.Map java.util.StringJoiner
		java.util.regex.Pattern java.util.zip.CRC32 javax.crypto.Mac javax.crypto.spec.SecretKeySpec`),
		afterImport: `\b`, inert: `//.*|(?s:/\*.*?\*/)|` + singleQuoted + "|" + doubleQuoted,
	}, {
		name: "python", longAnd: "\n        and ", snake: true, plus: " + ", and: " and ", or: " or ", between: "\n\n",
		forms: map[string]string{
			"get": `$1.get($2, $3)`, "with": `{**$1, $2: $3}`, "list": `[$1]`, "is not": `$1 != $2`, "not": `not $1`, "one of": `$1 in [$2]`,
			"starts with": `$1.startswith($2)`, "upper": `$1.upper()`, "lower": `$1.lower()`, "present": `value is not None`,
			"no lists": `not any(name.endswith("[]") for name in fields)`, "crc32": `str(zlib.crc32($1.encode()))`,
			"key": `$1.encode()`, "from-hex": `bytes.fromhex($1)`, "from-base64": `base64.b64decode($1)`,
			"hex": `$1.hex()`, "base64": `base64.b64encode($1).decode()`, "base64url": `base64.urlsafe_b64encode($1).decode().rstrip("=")`,
			"base64-percent": `urllib.parse.quote(base64.b64encode($1), safe="")`, "hash": `hashlib.new($1, $2.encode()).hexdigest()`,
		},
		hashes: quoted, escape: longEscape,
		imports: strings.Fields("base64 decimal hashlib hmac json re sys urllib zlib"), afterImport: `\.`,
		inert: `(?s:""".*?""")|#.*|` + doubleQuoted + "|" + singleQuoted,
	}, {
		name: "go", longAnd: " &&\n", plus: " + ", and: " && ", or: " || ", between: "\n",
		forms: map[string]string{
			"get": `cmp.Or($1[$2], $3)`, "get or empty": `$1[$2]`, "list": `[]string{$1}`, "is not": `$1 != $2`, "not": `!$1`, "one of": `slices.Contains([]string{$2}, $1)`,
			"starts with": `strings.HasPrefix($1, $2)`, "upper": `strings.ToUpper($1)`, "lower": `strings.ToLower($1)`,
			"is JSON": `json.Valid([]byte($1))`, "no lists": `!hasLists(fields)`, "compact-json": `compactJSON($1)`, "crc32": `fmt.Sprint(crc32.ChecksumIEEE([]byte($1)))`,
			"key": `[]byte($1)`, "from-hex": `hex.DecodeString($1)`, "from-base64": `base64.StdEncoding.DecodeString($1)`,
			"hex": `hex.EncodeToString($1)`, "base64": `base64.StdEncoding.EncodeToString($1)`, "base64url": `base64.RawURLEncoding.EncodeToString($1)`,
			"base64-percent": `url.QueryEscape(base64.StdEncoding.EncodeToString($1))`, "hash": `hex.EncodeToString(sum($1, $2))`,
		},
		hashes: func(name string) string {
			switch name {
			case "sha224":
				return "sha256.New224"
			case "sha384":
				return "sha512.New384"
			}
			return name + ".New"
		},
		escape: longEscape,
		imports: strings.Fields(`bytes cmp crypto crypto/ecdsa crypto/ed25519 crypto/hmac crypto/md5 crypto/rand crypto/rsa crypto/sha1 crypto/sha256 crypto/sha512 crypto/x509
		encoding/base64 encoding/hex encoding/json encoding/pem errors fmt hash hash/crc32 log maps math/big net/url slices strings`),
		afterImport: `\.`, inert: "//.*|`[^`]*`|" + singleQuoted + "|" + doubleQuoted,
	}}
}

var operand = lazy.Regexp(`\$[1-3]`)

// form spells an expression. One that the language has no form for is a call of
// the helper with that name.
func (l *language) form(name string, operands ...string) string {
	spelling, ok := l.forms[name]
	if !ok {
		return l.identifier(name) + "(" + strings.Join(operands, ", ") + ")"
	}
	return operand().ReplaceAllStringFunc(spelling, func(n string) string { return operands[n[1]-'1'] })
}

var word = lazy.Regexp(`[A-Za-z0-9]+`)

func (l *language) identifier(name string) string {
	words := word().FindAllString(strings.ToLower(name), -1)
	if l.snake {
		return strings.Join(words, "_")
	}
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}

func (l *language) variable(name string) string { return l.sigil + l.identifier(name) }

// Quote writes text as a string literal.
func (l *language) Quote(text string) string {
	printable := !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
	switch plain := printable && !strings.ContainsAny(text, "'\\`"); {
	case plain && (l.name == "php" || strings.Contains(text, `"`) && l.name == "python"):
		return "'" + text + "'"
	case plain && strings.Contains(text, `"`) && l.name == "go":
		return "`" + text + "`"
	}
	var b strings.Builder
	for _, r := range text {
		switch short := strings.IndexRune("\"\\\n\r\t", r); {
		case short >= 0:
			b.WriteString(`\` + `"\nrt`[short:short+1])
		case r == '$' && l.sigil == "$":
			b.WriteString(`\$`)
		case !unicode.IsPrint(r) || r > unicode.MaxASCII && l.name == "java": // its source has the platform's encoding
			b.WriteString(l.escape(r))
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

func (l *language) quoteAll(texts ...string) string {
	all := make([]string, len(texts))
	for i, text := range texts {
		all[i] = l.Quote(text)
	}
	return strings.Join(all, ", ")
}

var unsafeInComment = lazy.Regexp(`[^ -~]|\\|\*/|\?>|"{2,}`)

// Comment wraps text into lines that start with prefix. It keeps only what cannot
// end a comment in any of the languages.
func (*language) Comment(prefix, text string) string {
	const width = 76
	var lines []string
	line := prefix
	for word := range strings.FieldsSeq(strings.NewReplacer("…", "...", "·", "-").Replace(text)) {
		if len(line)+len(word) > width && line != prefix {
			lines, line = append(lines, line), prefix
		}
		line += prose.If(line != prefix, " ") + unsafeInComment().ReplaceAllString(word, "_")
	}
	return strings.Join(append(lines, line), "\n")
}
