package settings

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"sigscope/engine/keys/internal/tree"
)

// An element is one that has been opened, with what it holds so far.
type element struct {
	start xml.StartElement
	node  *tree.Node
	text  []byte
}

// readXML reads web.config, and other XML that has its values in attributes or elements.
func readXML(text string) (*tree.Node, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The declaration is often out of date, and bytes that are not UTF-8 are still refused.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }

	open := []element{{node: tree.Group()}}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return open[0].node, nil
		}
		if err != nil {
			return nil, errSyntax
		}
		if len(open) > tree.MaxDepth {
			return nil, tree.ErrTooDeep
		}

		last := len(open) - 1
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, element{start: token, node: tree.Group()})
		case xml.CharData:
			open[last].text = append(open[last].text, token...)
		case xml.EndElement:
			parent := open[last-1].node
			parent.Children = append(parent.Children, open[last].nodes()...)
			open = open[:last]
		}
	}
}

func (e element) nodes() []*tree.Node {
	tag := e.start.Name.Local
	attributes := tree.Group()
	for _, a := range e.start.Attr {
		attributes.Children = append(attributes.Children, &tree.Node{Name: a.Name.Local, Text: a.Value})
	}
	name := cmp.Or(attributes.TextOf("key"), attributes.TextOf("name"))
	value := cmp.Or(attributes.Get("value"), attributes.Get("connectionString"), e.node.Get("value"))
	hasText := len(e.node.Children) == 0 && strings.TrimSpace(string(e.text)) != ""

	switch {
	case tag == "RSAKeyValue":
		return []*tree.Node{{Name: tag, Text: asKeyXML(e.node)}}
	case tag == "configuration" || tag == "appSettings": // every name would start with these
		return e.node.Children
	case tag == "remove":
		return nil
	case name != "" && value != nil:
		return []*tree.Node{value.Named(name)}
	case hasText:
		return []*tree.Node{{Name: cmp.Or(name, tag), Text: string(e.text)}}
	}
	return []*tree.Node{tree.Group(append(attributes.Children, e.node.Children...)...).Named(tag)}
}

// asKeyXML keeps the numbers of a key together, so that none passes for a secret.
func asKeyXML(key *tree.Node) string {
	var text strings.Builder
	for _, n := range key.Children {
		text.WriteString("<" + n.Name + ">" + n.Text + "</" + n.Name + ">")
	}
	return "<RSAKeyValue>" + text.String() + "</RSAKeyValue>"
}
