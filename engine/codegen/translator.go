package codegen

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/percent"
	"sigscope/engine/internal/template"
)

// expression spells a template.
func (p *program) expression(source string) string { return p.joined(p.parts(source)) }

func (p *program) joined(parts []string) string {
	return cmp.Or(strings.Join(parts, p.plus), p.Quote(""))
}

// Concatenated joins the parts of the string, over several lines if they are long.
func (p *program) Concatenated(indent string) string {
	const width = 88
	line := p.joined(p.Parts)
	if len(line)+len(indent) < width {
		return line
	}
	lineBreak := "\n" + indent + p.plus[1:]
	if p.name == "go" {
		lineBreak = " +\n" + indent
	}
	var b strings.Builder
	for i, part := range p.Parts {
		if isLiteral := strings.ContainsAny(part[:1], "\"'`"); i > 0 && (isLiteral || i == 1 && len(p.Parts[0]) < 16) {
			b.WriteString(p.plus)
		} else if i > 0 {
			b.WriteString(lineBreak)
		}
		b.WriteString(part)
	}
	if p.name == "python" {
		return "(\n" + indent + b.String() + "\n" + indent[4:] + ")"
	}
	return b.String()
}

func (p *program) parts(source string) []string {
	t, _ := template.Parse(source)
	return p.nodes(t)
}

func (p *program) nodes(t template.Template) []string {
	var parts []string
	for _, node := range t {
		switch {
		case node.Ref != nil:
			parts = append(parts, p.reference(node.Ref))
		case node.Segment != nil:
			i := slices.IndexFunc(node.Segment, func(n template.Node) bool { return n.Ref != nil })
			p.lack(len(node.Segment.Refs()) > 1, "an optional segment with several references")
			inside := p.nodes(node.Segment)
			parts = append(parts, p.form("unless empty", p.joined(inside[:i]), inside[i], p.joined(inside[i+1:])))
		default:
			parts = append(parts, p.Quote(node.Literal))
		}
	}
	return parts
}

func (p *program) reference(ref *template.Ref) string {
	p.lack(len(ref.Terms) > 1, "a filter on several values at once")
	first := ref.First()
	var names []string
	for _, source := range ref.Terms[0] {
		p.lack(source.Kind != first.Kind || source.Name == "" && len(ref.Terms[0]) > 1, "alternatives of different kinds")
		names = append(names, source.Name)
	}
	return p.chained(p.source(string(first.Kind), names), ref.Filters, first.Kind == "method" || first.Kind == "name")
}

func (p *program) source(kind string, names []string) string {
	switch kind {
	case "name", "value":
		return p.variable(kind)
	case "key", "body", "method", "url", "target", "path":
		return p.use(kind)
	case "header":
		return p.get("headers", names...)
	case "field":
		p.lack(p.Scheme.Fields.Root != "" || p.flattens() || strings.Contains(names[0], "."), "a field outside the signed ones")
		return p.get("fields", names...)
	case "fields":
		return p.fields()
	case "query":
		p.lack(names[0] == "" || len(names) > 1, "the query as it is sent")
		if p.Scheme.Uses("url") {
			return p.form("query", p.use("url"), p.Quote(names[0]))
		}
		return p.form("query", p.use("target"), p.Quote(names[0]))
	case "raw":
		p.lack(true, "the untouched text of a JSON member")
	}
	if rule := p.Scheme.Inputs[kind]; strings.HasPrefix(rule.From, "{header.") && rule.Default == "" && p.carried[kind] != "" {
		return p.expression(rule.From)
	}
	return p.use(kind)
}

// get spells the first of the named entries of a map that is present, or else "".
func (p *program) get(table string, names ...string) string {
	result := p.Quote("")
	for i, name := range slices.Backward(names) {
		if table == "headers" {
			name = strings.ToLower(name)
		}
		if _, short := p.forms["get or empty"]; short && i == len(names)-1 {
			result = p.form("get or empty", p.use(table), p.Quote(name))
		} else {
			result = p.form("get", p.use(table), p.Quote(name), result)
		}
	}
	return result
}

func (p *program) filtered(value, source string, ascii bool) string {
	chain, _ := filter.Parse(source)
	return p.chained(value, chain, ascii)
}

// chained applies filters. Languages agree on changing case only within ASCII,
// so that needs a value which is known to be in it.
func (p *program) chained(value string, chain filter.Chain, ascii bool) string {
	for i := 0; i < len(chain); i++ {
		f := chain[i]
		a, err := algorithm.Find(f.Name)
		switch hashed := err == nil && a.Family == algorithm.Plain; {
		case hashed && i+1 < len(chain) && strings.HasPrefix(chain[i+1].Name, "hex"):
			value, ascii, i = p.form("hash", p.hashes(f.Name), value), true, i+1
			if chain[i].Name == "hex-upper" {
				value = p.form("upper", value)
			}
		case hashed:
			p.lack(true, "a digest that is not in hex")
		case f.Name == "upper", f.Name == "lower":
			p.lack(!ascii, "changing the case of any text")
			value = p.form(f.Name, value)
		case f.Name == "form-encode":
			value, ascii = p.form("percent encode", value, p.Quote(cmp.Or(f.Argument, percent.Unreserved)), p.Quote("+")), true
		case f.Name == "percent-encode":
			value, ascii = p.form("percent encode", value, p.Quote(cmp.Or(f.Argument, percent.Unreserved)), p.Quote("%20")), true
		case f.Name == "escape", f.Name == "part":
			value = p.form(f.Name, value, p.Quote(f.Argument))
		case f.Name == "strip-prefix", f.Name == "blank":
			value = p.form(f.Name, value, p.form("list", p.quoteAll(strings.Fields(f.Argument)...)))
		case f.Name == "trim", f.Name == "crc32", f.Name == "compact-json":
			value = p.form(f.Name, value)
		default:
			p.lack(true, "the filter "+f.Name)
		}
	}
	return value
}
