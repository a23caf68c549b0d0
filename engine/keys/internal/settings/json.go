package settings

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"sigscope/engine/keys/internal/tree"
)

// readJSON reads tokens, so that order, repeated names and the text of numbers survive.
func readJSON(text string) (*tree.Node, error) {
	text = withoutComments(text)
	reader := jsonReader{text: text, decoder: json.NewDecoder(strings.NewReader(text))}
	reader.decoder.UseNumber()

	var documents []*tree.Node
	for reader.decoder.More() {
		document, err := reader.value(0)
		if err != nil {
			return nil, err
		}
		documents = append(documents, document)
	}
	if _, err := reader.decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, errSyntax
	}
	return asOneTree(documents), nil
}

type jsonReader struct {
	text    string
	decoder *json.Decoder
}

func (r jsonReader) value(depth int) (*tree.Node, error) {
	start := r.decoder.InputOffset()
	token, err := r.decoder.Token()
	if err != nil {
		return nil, errSyntax
	}
	switch token := token.(type) {
	case json.Delim:
		return r.group(token == '{', depth+1)
	case json.Number:
		return &tree.Node{Text: token.String()}, nil
	case string:
		const replacement = string(utf8.RuneError)
		written := r.text[start:r.decoder.InputOffset()]
		if strings.Count(token, replacement) > strings.Count(written, replacement) {
			return &tree.Node{Unknown: "is not valid Unicode"}, nil
		}
		return &tree.Node{Text: token}, nil
	}
	return &tree.Node{}, nil
}

func (r jsonReader) group(hasNames bool, depth int) (*tree.Node, error) {
	if depth > tree.MaxDepth {
		return nil, tree.ErrTooDeep
	}
	group := tree.Group()
	for r.decoder.More() {
		child, err := r.value(depth)
		if err == nil && hasNames {
			child, err = r.member(child.Text, depth)
		}
		if err != nil {
			return nil, err
		}
		group.Children = append(group.Children, child)
	}
	if _, err := r.decoder.Token(); err != nil {
		return nil, errSyntax
	}
	return group, nil
}

func (r jsonReader) member(name string, depth int) (*tree.Node, error) {
	child, err := r.value(depth)
	if err != nil {
		return nil, err
	}
	return child.Named(name), nil
}

// withoutComments also drops a comma before a closing bracket. .NET allows both.
func withoutComments(text string) string {
	kept := make([]byte, 0, len(text))
	comma := -1 // its index, if it is the last thing kept but for white space
	for text != "" {
		size := 1
		switch {
		case strings.HasPrefix(text, "//"):
			text = afterLine(text)
			continue
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text[2:], "*/")
			kept = append(kept, ' ')
			continue
		case text[0] == '"':
			size = closingQuote(text) + 1
		case (text[0] == '}' || text[0] == ']') && comma >= 0:
			kept[comma] = ' '
		}
		if size == 0 {
			size = len(text)
		}
		if text[0] == ',' {
			comma = len(kept)
		} else if text[0] > ' ' {
			comma = -1
		}
		kept = append(kept, text[:size]...)
		text = text[size:]
	}
	return string(kept)
}
