package jsonfmt

import "strings"

// A Layout says where white space goes.
type Layout struct {
	Comma       string
	Colon       string
	Indent      string // with one, each entry has a line of its own
	Return      string // before each line feed
	InlineLists bool   // as Jackson: [ 1, 2 ], and { } for an empty object
}

// Apply lays text out anew.
func (l Layout) Apply(text string) string {
	p := printer{Layout: l}
	return mapTokens(Compact(text), p.print)
}

// A printer follows the nesting of the tokens that it is given in turn.
type printer struct {
	Layout
	open     []string // the brackets that are not closed yet
	depth    int      // how many of them indent their entries
	previous string   // token
}

// print returns a token with the white space that goes before it.
func (p *printer) print(token string) string {
	gap := p.gapBefore(token)
	p.previous = token

	switch token {
	case "{", "[":
		p.enter(token)
	case ",":
		return gap + p.Comma
	case ":":
		return gap + p.Colon
	}
	return gap + token
}

func (p *printer) gapBefore(token string) string {
	if len(p.open) == 0 {
		return ""
	}
	bracket := p.open[len(p.open)-1]
	justOpened := p.previous == "{" || p.previous == "["
	closes := token == "}" || token == "]"
	if closes {
		p.leave(bracket)
	}

	isEmpty := justOpened && closes
	switch {
	case isEmpty && p.InlineLists:
		return " "
	case isEmpty:
		return ""
	case justOpened, closes, p.previous == ",":
		return p.gapInside(bracket)
	}
	return ""
}

// gapInside returns what goes around the entries of a list or an object.
func (p *printer) gapInside(bracket string) string {
	switch {
	case p.Indent == "":
		return ""
	case p.isInline(bracket):
		return " "
	}
	return p.Return + "\n" + strings.Repeat(p.Indent, p.depth)
}

func (p *printer) enter(bracket string) {
	p.open = append(p.open, bracket)
	if !p.isInline(bracket) {
		p.depth++
	}
}

func (p *printer) leave(bracket string) {
	p.open = p.open[:len(p.open)-1]
	if !p.isInline(bracket) {
		p.depth--
	}
}

func (p *printer) isInline(bracket string) bool { return p.InlineLists && bracket == "[" }
