// Package capture finds the messages in what people really hold: a HAR file, a cloud
// function's event, a log, or what a browser copies.
//
// A capture is peeled one layer at a time, so that layers combine: a Docker log holds lines,
// a line holds JSON, and that holds a request. [Find] yields an [Item] for each message, with
// the layers around it. [Chunks] cuts an input that is too large to hold into pieces for Find.
//
// There are three kinds of reader:
//
//   - Documents are known by how the whole text starts, as a Bruno file or an HTML page is.
//     The table is in scan.go.
//   - Records start at some line of any other text, as a curl command or a line of an access
//     log does. That table is in scan.go too, and labels.go takes what is left of a line.
//   - tree.go finds a method, a URL, headers and a body in any parsed value, by their usual
//     names. That serves HAR, Lambda, Postman, pino and most tools still to come.
//
// Nothing here knows a scheme, and so nothing here knows which messages are signed.
package capture

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"sigscope/engine/message"
)

// A Role is what an item was found as.
type Role uint8

// The roles.
const (
	Request  Role = iota
	Response      // with the method and the URL of its request, where those are known
	Payload       // a body or some fields, with nothing around them
	Aside         // what holds or accompanies the others: no message, unless it proves to be signed
)

// An Item is one message of a capture, still to be read.
type Item struct {
	Role   Role
	Layers []string // around it, from the outside in
	Line   int      // of the capture, from 1; 0 within one document, such as a HAR file

	// What a log labelled so beside the message, without saying where it travelled.
	Signature string
	Timestamp string

	text  string // if it is in a form that package message reads
	draft *draft // otherwise

	// What the text does not say of itself.
	answers origin
	lost    string
}

// Find yields the messages in a capture, in their order. It yields none for a text that is
// one plain message, which is for [message.Read].
func Find(text string) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		f := finder{yield: yield, line: 1}
		f.findInWhole(text)
	}
}

// Message reads the item. Its form names the layers, as in "Docker log › JSON line › request, JSON".
func (it Item) Message(options message.Options) (*message.Message, error) {
	m, err := it.read(message.Options{Charset: options.Charset})
	if err != nil {
		return nil, err
	}
	if it.Role == Response {
		m.Query = nil // it is the request's
	}
	if m, err = inflated(m); err != nil {
		return nil, err
	}
	m.Form = strings.Join(append(slices.Clip(it.Layers), m.Form), " › ")
	return m, nil
}

func (it Item) read(options message.Options) (*message.Message, error) {
	if it.draft != nil {
		return it.draft.assemble(options)
	}
	m, err := message.Read(it.text, options)
	if err != nil {
		return nil, err
	}
	m.Method = cmp.Or(m.Method, it.answers.method)
	m.URL = cmp.Or(m.URL, it.answers.url)
	m.Lost = cmp.Or(m.Lost, it.lost)
	return m, nil
}

// Buried reports whether an item lies deep in one document of no known tool. A payload may
// well describe a request there, as its data.
func (it Item) Buried() bool {
	const deepestWrapper = 2
	isOfNoTool := len(it.Layers) == 1 && (it.Layers[0] == notationOf(true) || it.Layers[0] == notationOf(false))
	return it.draft != nil && it.draft.depth > deepestWrapper && it.Line == 0 && isOfNoTool
}

// Mentions reports whether the item's source holds a word, in any case. That is all that can be
// known of one that cannot be read.
func (it Item) Mentions(word string) bool {
	source := it.text
	if it.draft != nil {
		source = it.draft.source + it.draft.Body + it.draft.URL
	}
	return strings.Contains(strings.ToLower(source), word)
}

// A finder is the state of one search.
type finder struct {
	yield   func(Item) bool
	stopped bool
	found   int
	asides  int

	layers  []string
	removed []int // which of the prefixes are off; each goes once, or a line of them would take a pass for each
	line    int
	moved   bool // the text in hand no longer has the capture's lines

	lastRequest origin // of raw HTTP, for the response after it
}

// maxLayers bounds a log in a string in a log, and so on.
const maxLayers = 8

// within runs a reader inside one more layer.
func (f *finder) within(layer string, read func()) {
	if len(f.layers) >= maxLayers || f.stopped {
		return
	}
	outer := f.layers
	if layer != "" && !slices.Contains(outer, layer) {
		f.layers = append(slices.Clip(outer), layer)
	}
	read()
	f.layers = outer
}

// scanInner scans a text that was cut or decoded out of the capture, at the present line.
func (f *finder) scanInner(layer, text string) {
	wasMoved := f.moved
	f.moved = true
	f.within(layer, func() { f.scan(text) })
	f.moved = wasMoved
}

func (f *finder) emit(it Item) {
	if f.stopped {
		return
	}
	it.Layers = f.layers
	if it.Line == 0 {
		it.Line = f.line
	}
	if it.Role == Aside {
		f.asides++
	} else {
		f.found++
	}
	f.stopped = !f.yield(it)
}

func (f *finder) emitText(layer string, role Role, text string) {
	f.within(layer, func() { f.emit(Item{Role: role, text: text}) })
}

func (f *finder) emitDraft(layer string, d *draft) {
	role := Request
	switch {
	case d.Status != "":
		role = Response
	case d.Method == "" && d.URL == "" && d.Headers == nil:
		role = Payload
	}
	it := Item{Role: role, Line: d.line, Signature: d.signature, Timestamp: d.timestamp, draft: d}
	f.within(layer, func() { f.emit(it) })
}
