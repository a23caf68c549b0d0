// Package template parses the little language in which a profile spells a string:
//
//	{header.Client-Id}.{body|compact-json}[&passphrase={key}]
//
// Braces hold a reference and its filters. Square brackets hold a segment that
// vanishes when a reference in it is empty. A doubled bracket stands for itself.
package template

import (
	"slices"
	"strings"
	"sync"

	"sigscope/engine/hint"
	"sigscope/engine/internal/filter"
)

// A Template is a sequence of nodes.
type Template []Node

// A Node is exactly one of a literal, a reference and an optional segment.
type Node struct {
	Literal string
	Ref     *Ref
	Segment Template
}

// A Ref stands for a value.
type Ref struct {
	// Terms are joined, as in {field.nonce + body}. Each lists alternatives, as in
	// {header.webhook-id or header.svix-id}, of which the first present is used.
	Terms    [][]Source
	Optional bool // {field.udf1?} is empty when absent
	Filters  filter.Chain
	Text     string // as written, without the braces
}

// A Source is a name such as body, or a kind and a name such as header.Client-Id.
type Source struct{ Kind, Name string }

func (s Source) String() string { return strings.TrimSuffix(s.Kind+"."+s.Name, ".") }

// ParseSource splits a source at its first dot.
func ParseSource(text string) Source {
	kind, name, _ := strings.Cut(strings.TrimSpace(text), ".")
	return Source{kind, name}
}

// First returns the reference's first source.
func (r *Ref) First() Source { return r.Terms[0][0] }

// Sources returns every source of the reference.
func (r *Ref) Sources() []Source { return slices.Concat(r.Terms...) }

// A run asks about the same few templates dozens of times, and a search runs
// thousands of times, so the first ones parsed are remembered.
var remembered struct {
	sync.RWMutex
	templates map[string]Template
}

const maxRemembered = 1024

// Parse reads a template. The result may be shared, and must not be changed.
func Parse(text string) (Template, error) {
	remembered.RLock()
	t, ok := remembered.templates[text]
	remembered.RUnlock()
	if ok {
		return t, nil
	}
	t, _, err := parse(text, false)
	remembered.Lock()
	defer remembered.Unlock()
	if remembered.templates == nil {
		remembered.templates = map[string]Template{}
	}
	if err == nil && len(remembered.templates) < maxRemembered {
		remembered.templates[text] = t
	}
	return t, err
}

// Escape returns a template that stands for exactly text.
func Escape(text string) string {
	return strings.NewReplacer("{", "{{", "}", "}}", "[", "[[", "]", "]]").Replace(text)
}

func parse(text string, inSegment bool) (t Template, rest string, err error) {
	const advice = "to write a bracket itself, double it"
	for text != "" {
		var node Node
		switch i := strings.IndexAny(text, "{}[]"); {
		case i < 0:
			node.Literal, text = text, ""
		case i > 0:
			node.Literal, text = text[:i], text[i:]
		case len(text) > 1 && text[1] == text[0]:
			node.Literal, text = text[:1], text[2:]
		case text[0] == '{':
			inside, after, closed := strings.Cut(text[1:], "}")
			if !closed {
				return nil, "", hint.New("a { is not closed", advice)
			}
			node.Ref, err = parseRef(inside)
			text = after
		case text[0] == '[' && !inSegment:
			node.Segment, text, err = parse(text[1:], true)
		case text[0] == ']' && len(t.Refs()) > 0 && inSegment:
			return t, text[1:], nil
		default:
			return nil, "", hint.New("a "+text[:1]+" is out of place", advice)
		}
		if err != nil {
			return nil, "", err
		}
		t = append(t, node)
	}
	if inSegment {
		return nil, "", hint.New("a [ is not closed", advice)
	}
	return t, "", nil
}

func parseRef(text string) (*Ref, error) {
	sources, filters, _ := strings.Cut(text, "|")
	ref := &Ref{Text: text}
	sources, ref.Optional = strings.CutSuffix(strings.TrimSpace(sources), "?")
	for term := range strings.SplitSeq(sources, " + ") {
		var alternatives []Source
		for source := range strings.SplitSeq(term, " or ") {
			alternatives = append(alternatives, ParseSource(source))
		}
		ref.Terms = append(ref.Terms, alternatives)
	}
	var err error
	ref.Filters, err = filter.Parse(filters)
	return ref, err
}

// Refs returns the references in order, those in segments too.
func (t Template) Refs() []*Ref {
	var refs []*Ref
	for _, node := range t {
		if node.Ref != nil {
			refs = append(refs, node.Ref)
		}
		refs = append(refs, node.Segment.Refs()...)
	}
	return refs
}

// Uses reports whether any reference has a source of the given kind.
func (t Template) Uses(kind string) bool {
	ofKind := func(term []Source) bool {
		return slices.ContainsFunc(term, func(s Source) bool { return s.Kind == kind })
	}
	return slices.ContainsFunc(t, func(n Node) bool {
		return n.Segment.Uses(kind) || n.Ref != nil && slices.ContainsFunc(n.Ref.Terms, ofKind)
	})
}

// String writes the template back as text.
func (t Template) String() string {
	var b strings.Builder
	for _, node := range t {
		switch {
		case node.Ref != nil:
			b.WriteString("{" + node.Ref.Text + "}")
		case node.Segment != nil:
			b.WriteString("[" + node.Segment.String() + "]")
		default:
			b.WriteString(Escape(node.Literal))
		}
	}
	return b.String()
}
