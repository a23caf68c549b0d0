package message

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"sigscope/internal/lazy"
)

var xmlStart = lazy.Regexp(`^<[?!\pL_]`)

func looksLikeXML(text string) bool {
	return strings.HasPrefix(text, "<") && xmlStart().MatchString(head(text))
}

// parseXML takes the children of the root element as the fields.
func (r *reader) parseXML(raw rawPayload) (payload, error) {
	parsed := payload{form: "XML", syntax: xmlSyntax}
	text, err := r.decodeText(raw)
	if err != nil {
		return parsed, err
	}
	root, err := newXMLScanner(text).root()
	if err != nil {
		return parsed, err
	}

	if root.hasAttributes {
		r.notes.add("XML attributes are not fields, and were left out.")
	}
	parsed.fields = root.fields()
	return parsed, nil
}

// An element is a field with the place of its tags in the text.
type element struct {
	Field
	start, end int
}

// content is what stands between the tags of an element.
type content struct {
	text          string
	children      []element
	hasAttributes bool // on a child, or deeper
}

func (c content) fields() []Field {
	fields := make([]Field, len(c.children))
	for i, child := range c.children {
		fields[i] = child.Field
	}
	return fields
}

func (c content) value() Value {
	if c.children == nil {
		return textValue(c.text)
	}
	return ObjectOf(c.fields())
}

type xmlScanner struct {
	decoder *xml.Decoder
	text    string
}

func newXMLScanner(text string) xmlScanner {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is UTF-8 already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return xmlScanner{decoder: decoder, text: text}
}

func (x xmlScanner) offset() int { return int(x.decoder.InputOffset()) }

// root reads the whole document, and returns the content of its root element.
func (x xmlScanner) root() (content, error) {
	const outside = "this is outside the root element"
	var root content
	found := false
	for {
		at := x.offset()
		token, err := x.decoder.Token()
		if errors.Is(err, io.EOF) && found {
			return root, nil
		}
		if err != nil {
			return content{}, x.fault(err)
		}

		switch token := token.(type) {
		case xml.CharData:
			if !allBlank(string(token)) {
				return content{}, syntaxError(x.text, at, outside)
			}
		case xml.StartElement:
			if found {
				return content{}, syntaxError(x.text, at, outside)
			}
			found = true
			root, err = x.content(1)
			if err != nil {
				return content{}, err
			}
		}
	}
}

// content reads up to the end tag of the element just opened.
func (x xmlScanner) content(depth int) (content, error) {
	if depth > MaxDepth {
		return content{}, ErrTooDeep
	}
	var c content
	var text []byte
	for {
		at := x.offset()
		token, err := x.decoder.Token()
		if err != nil {
			return content{}, x.fault(err)
		}

		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			inner, err := x.content(depth + 1)
			if err != nil {
				return content{}, err
			}
			field := Field{Name: token.Name.Local, Value: inner.value()}
			c.children = append(c.children, element{Field: field, start: at, end: x.offset()})
			if len(token.Attr) > 0 || inner.hasAttributes {
				c.hasAttributes = true
			}
		case xml.EndElement:
			c.text = string(text)
			if c.children != nil && !allBlank(c.text) {
				return content{}, syntaxError(x.text, at, "this element holds both text and other elements")
			}
			return c, nil
		}
	}
}

func (x xmlScanner) fault(err error) error {
	if e, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return syntaxError(x.text, x.offset(), "bad XML: "+e.Msg)
	}
	return syntaxError(x.text, x.offset(), "the XML has no root element")
}
