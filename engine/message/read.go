package message

import (
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
)

// Options override the guesses of [Read]. The zero value guesses everything.
type Options struct {
	Form    string // one of [Forms]
	Charset string // of the fields, such as "gbk" or "latin-1"
}

// A reader is what the layers of one paste share. The message is not part of it:
// each layer returns its own.
type reader struct {
	options    Options
	charset    charset.Charset // the one that options names
	notes      notes
	doubts     doubts
	bodyDoubts doubts // kept apart, since a body can be replaced
	wrappers   int    // how many have been taken off
}

// notes are the guesses and repairs made so far, in order and each once.
type notes []string

func (n *notes) add(note string) {
	if !slices.Contains(*n, note) {
		*n = append(*n, note)
	}
}

// Read works out what form data has, and reads it. Input that starts as one form
// and then breaks is never tried as another: see [Message.FieldsErr].
func Read(data string, options Options) (*Message, error) {
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	set, err := charset.Find(options.Charset)
	if err != nil {
		return nil, err
	}

	r := &reader{options: options, charset: set}
	m, err := r.readData(data)
	if err != nil {
		return nil, err
	}
	return r.finish(m), nil
}

// finish gives a message what was gathered while it was read.
func (r *reader) finish(m *Message) *Message {
	m.Notes = r.notes
	m.Doubts = slices.Concat(r.doubts, r.bodyDoubts)
	m.bodyDoubts = r.bodyDoubts
	m.options = r.options
	return m
}

// readData undoes what Windows does to a saved file, and reads the text.
func (r *reader) readData(data string) (*Message, error) {
	chosen := formNamed(r.options.Form)
	if chosen != nil && chosen.verbatim {
		return r.readAs(chosen, data)
	}

	text, converted, err := charset.FromUTF16(data)
	if err != nil {
		return nil, hint.Add(err, "save it as UTF-8, or take it byte for byte with --form raw")
	}
	if converted {
		r.notes.add("The text is UTF-16 and was converted to UTF-8.")
	}
	text, marked := strings.CutPrefix(text, charset.BOM)
	if marked {
		r.notes.add("A byte-order mark at the start was skipped.")
	}

	// A fault has its place in the bytes that were given, unless they had to be converted.
	source := data
	if converted {
		source = text
	}
	m, err := r.readText(chosen, text)
	if err != nil {
		placeIn(source, err)
		return nil, err
	}
	placeIn(source, m.FieldsErr)

	isBareBody := m.URL == "" && m.Status == "" && len(m.Headers) == 0
	switch {
	case isBareBody && converted:
		r.doubts.add(Doubt{Of: RawBody, Unread: true, Reason: "the body was converted from UTF-16"})
	case isBareBody && marked:
		r.doubts.add(Doubt{Of: RawBody, Unread: true, Reason: "a byte-order mark before the body was skipped"})
	}
	return m, nil
}

func (r *reader) readText(chosen *inputForm, text string) (*Message, error) {
	switch {
	case chosen != nil:
		return r.readAs(chosen, text)
	case r.options.Form != "":
		return nil, unknownForm(r.options.Form)
	}
	return r.guess(text)
}

// guess reads text as the first form of the table that fits it.
func (r *reader) guess(text string) (*Message, error) {
	start := trimLeft(text)
	if start == "" {
		return &Message{Form: "empty", Body: text}, nil
	}

	for i := range forms {
		f := &forms[i]
		if f.fits(start) {
			return r.readAs(f, text)
		}
		if inside, ok := r.unwrapAs(f, start); ok {
			return r.readWrapped(inside)
		}
	}
	return r.readAs(plainText, text)
}

func (r *reader) readAs(f *inputForm, text string) (*Message, error) {
	if f.read != nil {
		return f.read(r, text)
	}
	parsed, err := f.parse(r, rawPayload{text: text})
	return newMessage(text, parsed, err), nil
}

// readRaw takes all of data as the body.
func (r *reader) readRaw(data string) (*Message, error) {
	m := r.readBody(rawPayload{text: data})
	m.Form = "raw bytes"
	return m, nil
}
