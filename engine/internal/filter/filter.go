// Package filter holds the transforms that a profile can chain on a value, as in
// {body|compact-json|sha256|hex}.
package filter

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"sigscope/engine/hint"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/jsonfmt"
	"sigscope/engine/internal/percent"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// ErrAbsent is returned by a filter that picks a part which is not there.
var ErrAbsent = errors.New("the part is absent")

type function func(text, argument string) (string, error)

type definition struct {
	about string // completes "the value is …"; %s is the argument
	apply function
	traits
}

type traits uint8

const (
	needsArgument traits = 1 << iota
	takesArgument
	piecewise // filtering two texts and joining them is the same as the reverse
	binary    // the result is not text
)

func total(f func(string) string) function {
	return func(text, _ string) (string, error) { return f(text), nil }
}

func withArgument(f func(text, argument string) string) function {
	return func(text, argument string) (string, error) { return f(text, argument), nil }
}

func encoder(space string) function {
	return withArgument(func(text, bare string) string { return percent.Encode(text, cmp.Or(bare, percent.Unreserved), space) })
}

var definitions = func() map[string]definition {
	all := map[string]definition{
		"upper":          {"in upper case", total(strings.ToUpper), piecewise},
		"lower":          {"in lower case", total(strings.ToLower), piecewise},
		"trim":           {"trimmed", total(Trim), 0},
		"trim-unicode":   {"trimmed of Unicode spaces", total(trimUnicode), 0},
		"ascii":          {"with ? for each character outside ASCII", total(ASCII), piecewise},
		"form-encode":    {"URL-encoded with + for a space, leaving only letters, digits and \"%s\" as they are", encoder("+"), takesArgument | piecewise},
		"percent-encode": {"URL-encoded with %20 for a space, leaving only letters, digits and \"%s\" as they are", encoder("%20"), takesArgument | piecewise},
		"escape":         {"with only %s percent-encoded", withArgument(percent.EncodeOnly), needsArgument | piecewise},
		"lower-escapes":  {"with its escapes in lower case", total(percent.LowerEscapes), piecewise},
		"url-decode":     {"URL-decoded", total(percent.DecodeForm), 0},
		"strip-prefix":   {"without the prefix %s", withArgument(stripPrefix), needsArgument},
		"drop-port":      {"without its port", total(dropPort), 0},
		"default-port":   {"with its port, 443 or 80 if it has none", total(defaultPort), 0},
		"blank":          {"emptied if it is one of %s", withArgument(blank), needsArgument},
		"without":        {"without the parameter %s", withArgument(without), needsArgument},
		"after":          {"from after %s", after, needsArgument},
		"part":           {"at its part %s", part, needsArgument},
		"member":         {"at its JSON member %s", member, needsArgument},
		"compact-json":   {"as compact JSON", compactJSON, 0},
		"sort-json":      {"as compact JSON with sorted names", sortJSON, 0},
		"hex":            {"written as lower-case hex", total(toHex), piecewise},
		"hex-upper":      {"written as upper-case hex", total(func(s string) string { return strings.ToUpper(toHex(s)) }), piecewise},
		"base64":         {"written as Base64", total(func(s string) string { return base64.StdEncoding.EncodeToString([]byte(s)) }), 0},
		"from-hex":       {"decoded from hex", fromHex, binary},
		"from-base64":    {"decoded from Base64", fromBase64, binary},
		"crc32":          {"as its CRC32 in decimal", total(checksum), 0},
	}
	for _, hash := range algorithm.Hashes {
		sum := total(func(s string) string { return string(algorithm.Sum(hash, []byte(s))) })
		all[algorithm.HashName(hash)] = definition{"hashed with " + hash.String(), sum, binary}
	}
	return all
}()

// Names lists the filters.
func Names() []string { return slices.Sorted(maps.Keys(definitions)) }

// A Filter is one transform with its argument.
type Filter struct {
	Name, Argument string
	definition
}

// A Chain is filters applied from left to right.
type Chain []Filter

// Parse reads a chain such as "strip-prefix whsec_|from-base64".
func Parse(source string) (Chain, error) {
	if source == "" {
		return nil, nil
	}
	var chain Chain
	for call := range strings.SplitSeq(source, "|") {
		name, argument, _ := strings.Cut(strings.TrimSpace(call), " ")
		d, ok := definitions[name]
		switch {
		case !ok:
			return nil, hint.Unknown("filter", name, Names())
		case argument == "" && d.traits&needsArgument != 0:
			return nil, hint.New("the filter "+name+" needs an argument", "write it after a space, as in |"+name+" x")
		case argument != "" && d.traits&(needsArgument|takesArgument) == 0:
			return nil, hint.New("the filter "+name+" takes no argument", "separate filters with |")
		}
		chain = append(chain, Filter{name, argument, d})
	}
	return chain, nil
}

// Apply runs the chain.
func (c Chain) Apply(text string) (_ string, err error) {
	for _, f := range c {
		if text, err = f.apply(text, f.Argument); err != nil {
			return "", err
		}
	}
	return text, nil
}

// Has reports whether the chain holds the named filter.
func (c Chain) Has(name string) bool {
	return slices.ContainsFunc(c, func(f Filter) bool { return f.Name == name })
}

// Piecewise reports whether the chain can be applied to a text one piece at a time.
func (c Chain) Piecewise() bool {
	return !slices.ContainsFunc(c, func(f Filter) bool { return f.traits&piecewise == 0 })
}

// Binary reports whether the chain ends in raw bytes.
func (c Chain) Binary() bool { return len(c) > 0 && c[len(c)-1].traits&binary != 0 }

// Describe completes the sentence "the value is …".
func (c Chain) Describe() string {
	phrases := make([]string, len(c))
	for i, f := range c {
		phrases[i] = strings.Replace(f.about, "%s", cmp.Or(f.Argument, percent.Unreserved), 1)
	}
	return strings.Join(phrases, ", then ")
}

// Trim removes spaces and control characters from both ends, as Java does.
func Trim(s string) string { return strings.TrimFunc(s, func(r rune) bool { return r <= ' ' }) }

// trimUnicode follows JavaScript.
func trimUnicode(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return r == '\ufeff' || r != '\u0085' && unicode.IsSpace(r) })
}

// ASCII writes ? for each other character, as Java's US-ASCII encoder does.
func ASCII(s string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return '?'
		}
		return r
	}, s)
}

func stripPrefix(text, prefixes string) string {
	for prefix := range strings.FieldsSeq(prefixes) {
		if rest, ok := strings.CutPrefix(text, prefix); ok {
			return rest
		}
	}
	return text
}

var origin = lazy.Regexp(`^((https?)://(?:[^/?@]*@)?(?:\[[^\]]*\]|[^/?:]*))(:\d+)?`)

func dropPort(url string) string { return origin().ReplaceAllString(url, "$1") }

func defaultPort(url string) string {
	found := origin().FindStringSubmatch(url)
	if found == nil || found[3] != "" {
		return url
	}
	return found[1] + map[string]string{"http": ":80", "https": ":443"}[found[2]] + url[len(found[1]):]
}

func blank(text, words string) string {
	if slices.Contains(strings.Fields(words), text) {
		return ""
	}
	return text
}

func without(query, name string) string {
	named := func(pair string) bool { return strings.HasPrefix(pair, name+"=") }
	return strings.Join(slices.DeleteFunc(strings.Split(query, "&"), named), "&")
}

func after(text, mark string) (string, error) {
	if _, rest, ok := strings.Cut(text, mark); ok {
		return rest, nil
	}
	return "", ErrAbsent
}

// Parts returns the values called name in a header such as `t=1,v1=ab` or
// `Scheme a="1", b="2"`.
func Parts(header, name string) []string {
	quoted := false
	separates := func(r rune) bool {
		quoted = quoted != (r == '"')
		return !quoted && strings.ContainsRune(",; \t", r)
	}
	var values []string
	for pair := range strings.FieldsFuncSeq(header, separates) {
		if value, ok := strings.CutPrefix(pair, name+"="); ok {
			values = append(values, strings.Trim(value, `"`))
		}
	}
	return values
}

func part(header, name string) (string, error) {
	switch values := slices.Compact(Parts(header, name)); len(values) {
	case 0:
		return "", ErrAbsent
	case 1:
		return values[0], nil
	}
	return "", fmt.Errorf("it has more than one %s", name)
}

func member(text, names string) (string, error) {
	object, err := message.ParseJSON(text)
	if err != nil {
		return "", err
	}
	for name := range strings.FieldsSeq(names) {
		if found := message.Find(object.Fields(), name); found != nil {
			return found[len(found)-1].Text, nil
		}
	}
	return "", ErrAbsent
}

func compactJSON(text, _ string) (string, error) {
	if _, err := message.ParseJSON(text); err != nil && strings.TrimSpace(text) != "" {
		return "", err
	}
	return jsonfmt.Compact(text), nil
}

func sortJSON(text, _ string) (string, error) {
	value, err := message.ParseJSON(text)
	return jsonfmt.Sorted(value, message.MaxDepth), err
}

func toHex(s string) string { return hex.EncodeToString([]byte(s)) }

func checksum(s string) string { return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(s))), 10) }

// fromHex and fromBase64 drop the library's error, which quotes the text.
func fromHex(text, _ string) (string, error) {
	data, err := hex.DecodeString(text)
	if err != nil {
		return "", errors.New("it is not hex")
	}
	return string(data), nil
}

func fromBase64(text, _ string) (string, error) {
	data, err := base64.RawStdEncoding.DecodeString(strings.NewReplacer("-", "+", "_", "/").Replace(strings.TrimRight(text, "=")))
	if err != nil {
		return "", errors.New("it is not Base64")
	}
	return string(data), nil
}
