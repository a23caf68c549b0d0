package tomlfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"sigscope/engine/hint"
)

// Format is the newest version of the file formats that this program reads.
const Format = 1

// maxKeys bounds the library's check for repeated keys, which takes quadratic time.
const maxKeys = 20_000

// Byte-order marks.
const (
	markUTF8    = "\xef\xbb\xbf"
	markUTF16LE = "\xff\xfe"
	markUTF16BE = "\xfe\xff"
)

// Parse returns the top table of a file. A byte-order mark is skipped, and CRLF is
// read as LF even inside a string, so that a file means the same however it was
// checked out. Without a path it is built in, and known to be valid.
func Parse(path string, data []byte) (*Node, error) {
	top := &Node{kind: unstable.Table, path: path, line: 1}
	if bytes.HasPrefix(data, []byte(markUTF16LE)) || bytes.HasPrefix(data, []byte(markUTF16BE)) {
		return nil, top.Fault(hint.New("the file is UTF-16, and TOML is UTF-8", "save it as UTF-8"))
	}
	data = bytes.TrimPrefix(data, []byte(markUTF8))
	if bytes.ContainsRune(data, '\r') { // ReplaceAll would copy every file
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	}

	b := builder{data: data, line: 1}
	syntaxErr := b.build(top)
	if b.keys > maxKeys {
		return nil, top.Fault(hint.New("the file is over the limit of 20,000 settings", "split it into several"))
	}
	if path != "" {
		if err := checkTOML(path, data); err != nil {
			return nil, err
		}
	}
	if syntaxErr != nil {
		return nil, top.Fault(syntaxErr)
	}

	if err := checkFormat(top); err != nil {
		return nil, err
	}
	return top, nil
}

// checkTOML runs the library's decoder, to which its parser leaves rules such as "no
// key twice". The decoder also knows the line of a syntax error.
func checkTOML(path string, data []byte) error {
	fault, invalid := errors.AsType[*toml.DecodeError](toml.Unmarshal(data, &struct{}{}))
	if !invalid {
		return nil
	}
	line, _ := fault.Position()
	problem := strings.TrimPrefix(fault.Error(), "toml: ")
	return &LineError{
		Path: path,
		Line: line,
		Err:  hint.New(problem, "this is not valid TOML; text needs quotes, and a list needs [brackets]"),
	}
}

func checkFormat(top *Node) error {
	var format int
	if err := Overlay(&format, top.Get("format")); err != nil {
		return err
	}
	if format < 1 {
		return top.Fault(hint.New("the file does not state its format", "put format = 1 on the first line"))
	}
	if format > Format {
		problem := fmt.Sprintf("the file has format %d, and this sigscope reads up to format %d", format, Format)
		return top.Fault(hint.New(problem, "upgrade sigscope"), "format")
	}
	return nil
}

// A builder turns the library's expressions into nodes.
type builder struct {
	data   []byte
	offset int // of the last key that was read
	line   int // of that offset
	keys   int // how many there have been, each counted once
}

func (b *builder) build(top *Node) error {
	var parser unstable.Parser
	parser.Reset(b.data)

	table := top
	for parser.NextExpression() {
		expression := parser.Expression()
		switch expression.Kind {
		case unstable.KeyValue:
			b.assign(table, expression)
		case unstable.Table:
			table = b.descend(top, expression.Key())
		case unstable.ArrayTable:
			list := b.descend(top, expression.Key())
			list.kind = unstable.Array
			table = list.add("", b.line)
		}
	}
	return parser.Error()
}

// assign puts a "key = value" into a table.
func (b *builder) assign(table *Node, pair *unstable.Node) {
	n := b.descend(table, pair.Key())
	b.fill(n, pair.Value())
}

func (b *builder) fill(n *Node, value *unstable.Node) {
	children := value.Children()
	switch value.Kind {
	case unstable.InlineTable:
		for children.Next() {
			b.assign(n, children.Node())
		}
	case unstable.Array:
		n.kind = unstable.Array
		for children.Next() {
			b.fill(n.add("", b.line), children.Node())
		}
	default:
		n.kind = value.Kind
		n.text = string(value.Data)
	}
}

// descend follows a dotted key, and makes the tables that are not there yet.
func (b *builder) descend(n *Node, key unstable.Iterator) *Node {
	for key.Next() {
		part := key.Node()
		b.advance(int(part.Raw.Offset))

		// A key that passes through a list of tables means the latest of them.
		if n.kind == unstable.Array && len(n.Children) > 0 {
			n = n.Children[len(n.Children)-1]
		}

		name := string(part.Data)
		child := n.member(name)
		if child == nil {
			child = n.add(name, b.line)
			b.keys++
		}
		n = child
	}
	return n
}

// advance counts the lines up to an offset.
func (b *builder) advance(offset int) {
	if offset > b.offset {
		b.line += bytes.Count(b.data[b.offset:offset], []byte("\n"))
		b.offset = offset
	}
}
