package source

import (
	"slices"
	"strings"

	"sigscope/engine/keys/internal/tree"
)

type parser struct {
	language Language
	assigned map[string][]*tree.Node // by name, so that a later += can reach them
}

// An item is a statement, an argument, or a member of an array or object.
type item struct {
	tokens     []token
	afterComma bool
}

func (p parser) itemsOf(g token) []item {
	linesMatter := p.language != Python || g.text == ""
	var items []item
	var current item
	for _, t := range g.inner {
		isSeparator := t.is(mark, ",") || t.is(mark, ";")
		startsNext := linesMatter && t.startsLine && !p.goesOn(current.tokens, t)
		if (isSeparator || startsNext) && current.tokens != nil {
			items = append(items, current)
			current = item{afterComma: t.is(mark, ",")}
		}
		if !isSeparator {
			current.tokens = append(current.tokens, t)
		}
	}
	if current.tokens != nil {
		items = append(items, current)
	}
	return items
}

// goesOn reports whether the first token of a line belongs with those before it.
func (p parser) goesOn(before []token, next token) bool {
	if len(before) == 0 {
		return true
	}
	last := before[len(before)-1]
	if p.language == Python {
		return last.is(mark, "=") || last.is(mark, "+") || next.is(mark, "+")
	}
	endsOpen := last.kind == mark && last.text != "++"
	return endsOpen || (next.kind == mark && next.text != "@")
}

// namedIn returns what is given a name within a group, however deep.
func (p parser) namedIn(g token) []*tree.Node {
	return slices.DeleteFunc(p.membersOf(g, false), func(n *tree.Node) bool { return n.Name == "" })
}

func (p parser) namedAmong(tokens []token) []*tree.Node {
	var found []*tree.Node
	for i, t := range tokens {
		if t.kind != group {
			continue
		}
		if set := p.setByCall(tokens[:i], t); set != nil {
			found = append(found, set)
			continue
		}
		found = append(found, p.namedIn(t)...)
	}
	return found
}

// membersOf reads each item of a group. Only in a list does a value count that has no name.
func (p parser) membersOf(g token, isList bool) []*tree.Node {
	var members []*tree.Node
	var previous *tree.Node // if the item before was an assignment
	for _, it := range p.itemsOf(g) {
		at := p.operatorIn(it.tokens)
		if at < 0 {
			members = append(members, p.unassigned(it.tokens, isList)...)
			previous = nil
			continue
		}

		name := p.nameOf(it.tokens[:at])
		value := p.valueOf(it.tokens[at+1:])
		operator := it.tokens[at].text
		if operator == "+=" || operator == ".=" {
			previous = p.extend(previous, it.tokens[:at], value)
			continue
		}
		// In a, b = "x", "y" the value after the sign is not that of the name before it.
		if it.afterComma && previous == nil && (g.text == "" || p.language == Go) && operator != ":" {
			value = &tree.Node{Unknown: computed}
		}
		members = append(members, p.namedAmong(it.tokens[:at])...)
		previous = value.Named(name)
		if name == "" {
			members = append(members, value.Children...)
			continue
		}
		p.assigned[name] = append(p.assigned[name], value)
		members = append(members, value)
	}
	return members
}

func (p parser) unassigned(tokens []token, isList bool) []*tree.Node {
	isNumber := len(tokens) == 1 && tokens[0].kind == word // one byte of a key is no key
	if !isList || isNumber {
		return p.namedAmong(tokens)
	}
	return []*tree.Node{p.valueOf(tokens)}
}

// extend adds to a string only straight after its assignment. Anywhere else it may be
// within a loop or a branch.
func (p parser) extend(previous *tree.Node, target []token, more *tree.Node) *tree.Node {
	name := p.nameOf(target)
	_, before := trailingPath(target)
	follows := previous != nil && previous.Name == name && len(before) == 0
	const longest = 16 << 10 // room for any key, where each addition copies the whole
	if follows && isKnown(previous) && isKnown(more) && len(previous.Text) < longest {
		previous.Text += more.Text
		return previous
	}
	for _, earlier := range p.assigned[name] {
		*earlier = tree.Node{Name: name, Unknown: computed}
	}
	delete(p.assigned, name)
	return nil
}

// operatorIn returns the index of the mark between a name and its value, or -1.
func (p parser) operatorIn(tokens []token) int {
	hasArrows := p.language == PHP || p.language == CSharp
	at := slices.IndexFunc(tokens, func(t token) bool {
		assigns := slices.Contains([]string{"=", ":=", "+=", ".="}, t.text) || (hasArrows && t.text == "=>")
		return t.kind == mark && assigns
	})
	if at < 0 && len(tokens) > 2 && tokens[1].is(mark, ":") {
		return 1
	}
	return at
}

// nameOf finds the name among the modifiers and types before an equals sign.
func (p parser) nameOf(target []token) string {
	if len(target) == 0 {
		return ""
	}
	isBranch := slices.Contains([]string{"if", "elif", "else", "case", "default"}, target[0].text)
	colon := slices.IndexFunc(target, func(t token) bool { return t.is(mark, ":") })
	last := len(target) - 1
	switch {
	case len(target) == 1 && target[0].kind == quoted:
		return target[0].text
	case colon > 0 && !isBranch: // a type follows
		target = target[:colon]
	case target[last].is(group, "{"): // the accessors of a property
		target = target[:last]
	case p.language == Go:
		target = withoutGoType(target)
	}
	path, _ := trailingPath(target)
	return strings.Join(path, ".")
}

func withoutGoType(target []token) []token {
	if target[0].is(word, "var") || target[0].is(word, "const") {
		return target[1:min(2, len(target))]
	}
	if len(target) == 2 && target[1].kind == word {
		return target[:1]
	}
	return target
}

// trailingPath reads backwards something like $this->config['stripe'].secret.
func trailingPath(tokens []token) (path []string, before []token) {
	for len(tokens) > 0 {
		last := tokens[len(tokens)-1]
		isIndex := last.is(group, "[") && len(last.inner) == 1 && last.inner[0].kind != group
		if !isIndex && last.kind != word {
			break
		}
		tokens = tokens[:len(tokens)-1]
		if isIndex {
			path = append(path, last.inner[0].text)
			continue
		}
		path = append(path, strings.TrimPrefix(last.text, "$"))
		if len(tokens) == 0 || !isSelector(tokens[len(tokens)-1]) {
			break
		}
		tokens = tokens[:len(tokens)-1]
	}
	slices.Reverse(path)
	return path, tokens
}

func isSelector(t token) bool { return t.is(mark, ".") || t.is(mark, "->") || t.is(mark, "::") }

// setByCall reads define('NAME', value) and its like, and setName(value).
func (p parser) setByCall(before []token, arguments token) *tree.Node {
	if len(before) == 0 || arguments.text != "(" || before[len(before)-1].kind != word {
		return nil
	}
	function := before[len(before)-1].text
	items := p.itemsOf(arguments)
	if len(items) == 0 || items[0].tokens[0].kind != quoted {
		return nil
	}

	setters := []string{"define", "put", "set", "setproperty", "setenv", "setdefault", "add"}
	takesName := slices.Contains(setters, strings.ToLower(function))
	switch {
	case takesName && len(items) > 1 && len(items[0].tokens) == 1:
		return p.valueOf(items[1].tokens).Named(items[0].tokens[0].text)
	case !takesName && len(items) == 1 && strings.HasPrefix(function, "set"):
		return p.valueOf(items[0].tokens).Named(strings.TrimLeft(function[len("set"):], "_"))
	}
	return nil
}
