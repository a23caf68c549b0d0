package message

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// An element is a field with the place of its tags in the text.
type element struct {
	Field
	start, end int
}

type xmlReader struct {
	*xml.Decoder
	text       string
	attributes bool
}

// parseXML returns the children of the root element.
func parseXML(text string) (x *xmlReader, children []element, err error) {
	x = &xmlReader{Decoder: xml.NewDecoder(strings.NewReader(text)), text: text}
	// The text is UTF-8 by now, whatever its declaration says.
	x.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	seen := false
	for {
		at := int(x.InputOffset())
		token, err := x.Token()
		if errors.Is(err, io.EOF) && seen {
			return x, children, nil
		}
		if err != nil {
			return nil, nil, x.fault(err)
		}
		text, isText := token.(xml.CharData)
		_, isStart := token.(xml.StartElement)
		switch {
		case isStart && seen, isText && trim(string(text)) != "":
			return nil, nil, syntaxError(x.text, at, "this is outside the root element")
		case isStart:
			seen = true
			if _, children, err = x.content(1); err != nil {
				return nil, nil, err
			}
		}
	}
}

// content reads up to the end tag of the element just opened.
func (x *xmlReader) content(depth int) (text string, children []element, err error) {
	if depth > MaxDepth {
		return "", nil, ErrTooDeep
	}
	var chars []byte
	for {
		at := int(x.InputOffset())
		token, err := x.Token()
		if err != nil {
			return "", nil, x.fault(err)
		}
		switch t := token.(type) {
		case xml.CharData:
			chars = append(chars, t...)
		case xml.EndElement:
			if children != nil && trim(string(chars)) != "" {
				return "", nil, syntaxError(x.text, at, "this element holds both text and other elements")
			}
			return string(chars), children, nil
		case xml.StartElement:
			x.attributes = x.attributes || len(t.Attr) > 0
			text, inner, err := x.content(depth + 1)
			if err != nil {
				return "", nil, err
			}
			value := Value{Text: text}
			if inner != nil {
				value = ObjectOf(fieldsOfElements(inner))
			}
			children = append(children, element{Field{t.Name.Local, value}, at, int(x.InputOffset())})
		}
	}
}

func (x *xmlReader) fault(err error) error {
	problem := "the XML has no root element"
	if e, ok := errors.AsType[*xml.SyntaxError](err); ok {
		problem = "bad XML: " + e.Msg
	}
	return syntaxError(x.text, int(x.InputOffset()), problem)
}

func fieldsOfElements(elements []element) []Field {
	fields := make([]Field, len(elements))
	for i, e := range elements {
		fields[i] = e.Field
	}
	return fields
}

func (r *reader) readXML(text string) ([]Field, error) {
	x, children, err := parseXML(text)
	if err != nil {
		return nil, err
	}
	if x.attributes {
		r.note("XML attributes are not fields, and were left out.")
	}
	return fieldsOfElements(children), nil
}
