package tomlfile

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"sigscope/engine/hint"
)

// Format is the newest version of the file formats that this program reads.
const Format = 1

// maxKeys bounds the library's check for repeated keys, which takes quadratic time.
const maxKeys = 20_000

// A Node is a table, a list or a value, with its place in its file. The methods
// that only look take a nil Node for one that is absent.
type Node struct {
	Name     string
	Children []*Node // a table's members in the file's order, or a list's items

	byName map[string]*Node // of a table that is too large to search
	kind   unstable.Kind
	text   string
	path   string
	line   int
}

// Parse returns the top table of a file. A byte-order mark is skipped, and CRLF is
// read as LF even inside a string, so that a file means the same however it was
// checked out. Without a path it is built in, and known to be valid.
func Parse(path string, data []byte) (*Node, error) {
	top := &Node{kind: unstable.Table, path: path, line: 1}
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		return nil, top.Fault(hint.New("the file is UTF-16, and TOML is UTF-8", "save it as UTF-8"))
	}
	if data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")); bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	}
	b := builder{data: data, line: 1}
	syntaxErr := b.build(top)
	if b.keys > maxKeys {
		return nil, top.Fault(hint.New("the file is over the limit of 20,000 settings", "split it into several"))
	}
	if path != "" {
		// The library's parser leaves rules such as "no key twice" to its decoder.
		if fault, invalid := errors.AsType[*toml.DecodeError](toml.Unmarshal(data, &struct{}{})); invalid {
			top.line, _ = fault.Position()
			return nil, top.Fault(hint.New(strings.TrimPrefix(fault.Error(), "toml: "), "this is not valid TOML; text needs quotes, and a list needs [brackets]"))
		}
	}
	if syntaxErr != nil {
		return nil, top.Fault(syntaxErr)
	}
	format := 0
	switch err := top.Get("format").Into(reflect.ValueOf(&format)); {
	case err != nil:
		return nil, err
	case format < 1:
		return nil, top.Fault(hint.New("the file does not state its format", "put format = 1 on the first line"))
	case format > Format:
		return nil, top.Get("format").Fault(hint.New(
			fmt.Sprintf("the file has format %d, and this sigscope reads up to format %d", format, Format), "upgrade sigscope"))
	}
	return top, nil
}

// A builder counts lines as it goes through a file's keys.
type builder struct {
	data         []byte
	offset, line int
	keys         int
}

func (b *builder) build(top *Node) error {
	var p unstable.Parser
	table := top
	for p.Reset(b.data); p.NextExpression(); {
		switch e := p.Expression(); e.Kind {
		case unstable.KeyValue:
			b.set(b.descend(table, e), e.Value())
		case unstable.Table:
			table = b.descend(top, e)
		case unstable.ArrayTable:
			list := b.descend(top, e)
			list.kind, table = unstable.Array, b.add(list, "")
		}
	}
	return p.Error()
}

func (b *builder) add(parent *Node, name string) *Node {
	child := &Node{Name: name, kind: unstable.Table, path: parent.path, line: b.line}
	const searchable = 64
	if parent.Children = append(parent.Children, child); len(parent.Children) > searchable && parent.kind == unstable.Table {
		if parent.byName == nil {
			parent.byName = map[string]*Node{}
		}
		for _, c := range parent.Children[len(parent.byName):] {
			parent.byName[c.Name] = c
		}
	}
	return child
}

// descend follows a dotted key, and makes the tables that are not there yet.
func (b *builder) descend(n *Node, keyed *unstable.Node) *Node {
	for parts := keyed.Key(); parts.Next(); {
		offset := max(b.offset, int(parts.Node().Raw.Offset))
		b.line, b.offset = b.line+bytes.Count(b.data[b.offset:offset], []byte("\n")), offset
		if n.kind == unstable.Array && len(n.Children) > 0 {
			n = n.Children[len(n.Children)-1]
		}
		name := string(parts.Node().Data)
		if child := n.Get(name); child != nil {
			n = child
		} else {
			n, b.keys = b.add(n, name), b.keys+1
		}
	}
	return n
}

func (b *builder) set(n *Node, value *unstable.Node) {
	switch children := value.Children(); value.Kind {
	case unstable.InlineTable:
		for children.Next() {
			b.set(b.descend(n, children.Node()), children.Node().Value())
		}
	case unstable.Array:
		for n.kind = unstable.Array; children.Next(); {
			b.set(b.add(n, ""), children.Node())
		}
	default:
		n.kind, n.text = value.Kind, string(value.Data)
	}
}

// Get returns the node at a key below n, or nil.
func (n *Node) Get(key ...string) *Node {
	if n == nil || len(key) == 0 {
		return n
	}
	if n.byName != nil {
		return n.byName[key[0]].Get(key[1:]...)
	}
	if i := slices.IndexFunc(n.Children, func(c *Node) bool { return c.Name == key[0] }); i >= 0 {
		return n.Children[i].Get(key[1:]...)
	}
	return nil
}

// Tables returns the members of the table with a name, each of which should be a table.
func (n *Node) Tables(name string) ([]*Node, error) {
	if n = n.Get(name); n == nil {
		return nil, nil
	}
	return n.Children, n.expect(unstable.Table, "a table, such as ["+name+".name]")
}

// A LineError is a fault at a line of a file.
type LineError struct {
	Path string
	Line int
	Err  error
}

func (e *LineError) Error() string { return e.Path + ":" + strconv.Itoa(e.Line) + ": " + e.Err.Error() }
func (e *LineError) Unwrap() error { return e.Err }

// Fault places err at a key below n, or as far down that key as the file goes.
func (n *Node) Fault(err error, key ...string) error {
	for n.Get(key...) == nil {
		key = key[:len(key)-1]
	}
	return &LineError{n.path, n.Get(key...).line, err}
}
