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
	return r.parseDecoded(raw, "XML", (*reader).parseXMLText)
}

func (r *reader) parseXMLText(text string) (payload, error) {
	parsed := payload{form: "XML", syntax: xmlSyntax}
	root, err := newXMLScanner(r, text).root()
	if err != nil {
		return parsed, err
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
	text     string
	children []element
	pieces   int // of text, with any comments and processing instructions among them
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
	reader  *reader // takes the notes and the doubts
	decoder *xml.Decoder
	text    string

	rootTag        tag
	path           []string // from the root's child to the element being read
	doubted        int      // how many elements were
	withAttributes int      // how many had any
}

func newXMLScanner(r *reader, text string) *xmlScanner {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is UTF-8 already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return &xmlScanner{reader: r, decoder: decoder, text: text}
}

func (x *xmlScanner) offset() int { return int(x.decoder.InputOffset()) }

// root reads the whole document, and returns the content of its root element.
func (x *xmlScanner) root() (content, error) {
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
		case xml.Directive:
			x.doubtDoctype()
		case xml.StartElement:
			if found {
				return content{}, syntaxError(x.text, at, outside)
			}
			found = true
			x.rootTag = x.tagAt(at, token)
			x.doubtAttributes(token)
			root, err = x.content()
			if err != nil {
				return content{}, err
			}
		}
	}
}

// content reads up to the end tag of the element just opened.
func (x *xmlScanner) content() (content, error) {
	if len(x.path) >= MaxDepth {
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
			c.pieces++
		case xml.Comment, xml.ProcInst:
			c.pieces++
		case xml.Directive:
			x.doubtDoctype()
		case xml.StartElement:
			child, err := x.element(at, token)
			if err != nil {
				return content{}, err
			}
			c.children = append(c.children, child)
		case xml.EndElement:
			c.text = string(text)
			if c.children != nil && !allBlank(c.text) {
				return content{}, syntaxError(x.text, at, "this element holds both text and other elements")
			}
			return c, nil
		}
	}
}

// element reads the rest of the element whose start tag is at the given place.
func (x *xmlScanner) element(at int, start xml.StartElement) (element, error) {
	x.path = append(x.path, start.Name.Local)
	x.doubtAttributes(start)
	inner, err := x.content()
	if err != nil {
		return element{}, err
	}
	x.doubtElement(x.tagAt(at, start), inner)
	x.path = x.path[:len(x.path)-1]

	field := Field{Name: start.Name.Local, Value: inner.value()}
	return element{Field: field, start: at, end: x.offset()}, nil
}

func (x *xmlScanner) fault(err error) error {
	if e, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return syntaxError(x.text, x.offset(), "bad XML: "+e.Msg)
	}
	return syntaxError(x.text, x.offset(), "the XML has no root element")
}
