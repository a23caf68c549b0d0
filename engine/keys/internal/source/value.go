package source

import (
	"slices"
	"strings"

	"sigscope/engine/keys/internal/tree"
)

const isDefault = "is the default that the code gives. Where the environment sets another, the program uses that."

func isKnown(n *tree.Node) bool { return n.Unknown == "" && !n.IsGroup }

// valueOf returns what an expression gives. If that is unknown, it still has whatever is
// named within it, such as the members of an object that is passed to a function.
func (p parser) valueOf(tokens []token) *tree.Node {
	tokens = withoutConversion(tokens)
	if at := slices.IndexFunc(tokens, isFallback); at > 0 && readsEnvironment(tokens[:at]) {
		return asDefault(p.joined(tokens[at+1:]))
	}
	return p.joined(tokens)
}

func asDefault(value *tree.Node) *tree.Node {
	if isKnown(value) && value.Text == "" {
		return &tree.Node{Unknown: computed}
	}
	value.Note = isDefault
	return value
}

func isFallback(t token) bool {
	return t.is(mark, "||") || t.is(mark, "??") || t.is(mark, "?:") || t.is(word, "or")
}

func readsEnvironment(tokens []token) bool {
	readers := []string{"env", "getenv", "environ", "$_env", "getenvironmentvariable"}
	return slices.ContainsFunc(tokens, func(t token) bool {
		return t.kind == word && slices.Contains(readers, strings.ToLower(t.text))
	})
}

// withoutConversion drops an ending that leaves the bytes as they are.
func withoutConversion(tokens []token) []token {
	n := len(tokens)
	if n > 2 && tokens[n-2].is(word, "as") && tokens[n-1].kind == word {
		return tokens[:n-2]
	}
	if n < 4 || !tokens[n-3].is(mark, ".") || !tokens[n-1].is(group, "(") {
		return tokens
	}
	converts := tokens[n-2].is(word, "getBytes") || tokens[n-2].is(word, "encode")
	if converts && meansUTF8(tokens[n-1].inner) {
		return tokens[:n-3]
	}
	return tokens
}

func meansUTF8(argument []token) bool {
	if len(argument) == 0 {
		return true
	}
	name := strings.ToLower(argument[len(argument)-1].text)
	return name == "utf-8" || name == "utf_8" || name == "utf8"
}

// joined reads a concatenation.
func (p parser) joined(tokens []token) *tree.Node {
	operator := "+"
	if p.language == PHP {
		operator = "."
	}
	operands := splitAt(tokens, operator)
	if len(operands) == 1 && isDecimal(tokens) {
		return &tree.Node{Text: tokens[0].text}
	}
	if len(operands) == 1 {
		return p.operand(tokens)
	}

	var text strings.Builder
	for _, operand := range operands {
		part := p.operand(operand)
		isSum := len(operand) == 1 && operand[0].kind == group && strings.Trim(part.Text, "0123456789") == ""
		if !isKnown(part) || part.Note != "" || isSum {
			return &tree.Node{Unknown: computed}
		}
		text.WriteString(part.Text)
	}
	return &tree.Node{Text: text.String()}
}

func splitAt(tokens []token, separator string) [][]token {
	var parts [][]token
	start := 0
	for i, t := range tokens {
		if t.is(mark, separator) {
			parts = append(parts, tokens[start:i])
			start = i + 1
		}
	}
	return append(parts, tokens[start:])
}

// isDecimal accepts only the numbers that every language prints as they are written.
func isDecimal(tokens []token) bool {
	const mostExact = 15
	if len(tokens) != 1 || tokens[0].kind != word {
		return false
	}
	text := tokens[0].text
	return text[0] != '0' && runOf(text, "0123456789", mostExact) == text
}

func (p parser) operand(tokens []token) *tree.Node {
	if len(tokens) == 0 {
		return &tree.Node{Unknown: computed}
	}
	last := tokens[len(tokens)-1]
	onlyStrings := !slices.ContainsFunc(tokens, func(t token) bool { return t.kind != quoted })
	switch {
	case onlyStrings && (len(tokens) == 1 || p.language == Python):
		return adjacent(tokens)
	case last.is(group, "("):
		return p.call(tokens)
	case last.is(group, "{") && spell(tokens[:len(tokens)-1]) == "[string", last.kind == group && len(tokens) == 1:
		return tree.Group(p.membersOf(last, true)...)
	}
	return p.unknown(tokens)
}

func (p parser) unknown(tokens []token) *tree.Node {
	if named := p.namedAmong(tokens); len(named) > 0 {
		return tree.Group(named...)
	}
	return &tree.Node{Unknown: computed}
}

func adjacent(tokens []token) *tree.Node {
	var text strings.Builder
	for _, t := range tokens {
		if t.unknown != "" {
			return &tree.Node{Unknown: t.unknown}
		}
		text.WriteString(t.text)
	}
	return &tree.Node{Text: text.String()}
}

// call knows the few functions whose result is written in their arguments.
func (p parser) call(tokens []token) *tree.Node {
	function := spell(tokens[:len(tokens)-1])
	arguments := tokens[len(tokens)-1]
	items := p.itemsOf(arguments)
	keepsBytes := []string{"", "[byte", "Buffer.from", "Encoding.UTF8.GetBytes", "System.Text.Encoding.UTF8.GetBytes"}
	takesDefault := []string{"env", "os.getenv", "getenv", "os.environ.get", "environ.get", "System.getenv(.getOrDefault"}
	switch {
	case len(items) == 1 && slices.Contains(keepsBytes, function):
		return p.valueOf(items[0].tokens)
	case len(items) == 2 && slices.Contains(takesDefault, function):
		return asDefault(p.valueOf(withoutKeyword(items[1].tokens)))
	case function == "array":
		return tree.Group(p.membersOf(arguments, true)...)
	}
	return p.unknown(tokens)
}

func withoutKeyword(argument []token) []token {
	if len(argument) > 2 && argument[0].is(word, "default") {
		return argument[2:]
	}
	return argument
}

// spell writes tokens with no spaces, and a group as its opening bracket.
func spell(tokens []token) string {
	var text strings.Builder
	for _, t := range tokens {
		if t.kind == quoted {
			text.WriteByte('"')
		}
		text.WriteString(t.text)
	}
	return text.String()
}
