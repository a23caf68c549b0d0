package message

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"sigscope/engine/hint"
)

// An inputForm is a row of the table of forms. It sets only the members that it needs:
//
//   - an envelope has recognise and read;
//   - a payload has recognise and parse, and read too if it needs more care when it
//     is pasted with nothing around it;
//   - a wrapper has unwrap, and read too if it has a name.
type inputForm struct {
	// A form with a name is listed by Forms, and can be chosen with Options.Form.
	name   string
	about  string
	listed int // its place in that list, from 1; a form without one comes last

	// recognise gets text that starts with no blank. A payload's ends with none either.
	recognise func(text string) bool
	// read gets the whole paste, blanks and all.
	read func(r *reader, text string) (*Message, error)
	// parse gets a body. With an error, it still names the form.
	parse func(r *reader, raw rawPayload) (payload, error)
	// unwrap gets text that starts with no blank, and reports whether it is such a wrapper.
	unwrap func(r *reader, text string) (wrapped, bool)

	syntax     syntax // of a payload in which messages are really sent
	vague      bool   // a payload whose looks count for less than the Content-Type
	standalone bool   // it is not looked for inside a string or under a title
	verbatim   bool   // it is read before any conversion from UTF-16, and keeps a byte-order mark
}

// forms has every form of input, in the order in which they are recognised: the
// first that fits a paste is taken, and the first payload that fits a body.
var forms []inputForm

// The readers consult the table in their turn, which rules out an initialiser.
func init() {
	forms = []inputForm{
		{
			name:     "raw",
			about:    "the body, byte for byte",
			listed:   1,
			read:     (*reader).readRaw,
			verbatim: true,
		},
		// JSON is by far the commonest, and an object is recognised without compiling a pattern.
		{
			name:      strictJSON,
			about:     "strict JSON",
			listed:    2,
			recognise: looksLikeJSON,
			read:      (*reader).readPastedJSON,
			parse:     (*reader).parseJSON,
			syntax:    jsonSyntax,
		},

		// Envelopes. A transcript may start with its curl command.
		{
			recognise:  looksLikeTranscript,
			read:       (*reader).readTranscript,
			standalone: true,
		},
		{
			name:      "curl",
			about:     "a curl command",
			listed:    6,
			recognise: looksLikeCurl,
			read:      (*reader).readCurl,
		},
		{
			recognise:  looksLikeFetch,
			read:       (*reader).refuseFetch,
			standalone: true,
		},
		{
			name:      "http",
			about:     "a request, a response or header lines above a body",
			listed:    5,
			recognise: looksLikeHTTP,
			read:      (*reader).readHTTP,
		},
		{
			name:      "url",
			about:     "a URL with its query",
			listed:    4,
			recognise: looksLikeURL,
			read:      (*reader).readURL,
		},

		// Payloads.
		{
			recognise: looksLikeMultipart,
			parse:     (*reader).parseMultipart,
			syntax:    multipartSyntax,
		},
		{
			name:      "xml",
			about:     "XML",
			listed:    7,
			recognise: looksLikeXML,
			parse:     (*reader).parseXML,
			syntax:    xmlSyntax,
		},
		{
			name:      "form",
			about:     "a query string or form body",
			listed:    3,
			recognise: looksLikeForm,
			read:      (*reader).readPastedForm,
			parse:     (*reader).parseForm,
			syntax:    formSyntax,
		},
		{
			name:      "literal",
			about:     "an object literal or dump of JavaScript, Python, PHP, Ruby, Java or Go",
			listed:    8,
			recognise: looksLikeLiteral,
			read:      (*reader).readPastedLiteral,
			parse:     (*reader).parseLiteral,
		},
		{unwrap: (*reader).unwrapTitledLines}, // its title would pass for the first of the lines
		{
			name:      "lines",
			about:     "name: value or name=value lines",
			listed:    9,
			recognise: looksLikeLines,
			parse:     (*reader).parseLines,
			vague:     true,
		},

		// Wrappers.
		{unwrap: (*reader).unwrapFence},
		{unwrap: (*reader).unwrapString},
		{unwrap: (*reader).unwrapTitle},
		{
			name:   "log",
			about:  "a payload inside a log line or record",
			listed: 10,
			read:   (*reader).readLog,
			unwrap: (*reader).unwrapLog,
		},
	}
}

// plainText is what is left when no row of the table fits.
var plainText = &inputForm{parse: (*reader).parseText, vague: true}

// A Form is a way of reading a paste.
type Form struct{ Name, About string }

// Forms lists the values of [Options.Form].
func Forms() []Form {
	rows := slices.Clone(forms)
	slices.SortStableFunc(rows, func(a, b inputForm) int {
		return cmp.Compare(a.place(), b.place())
	})

	var named []Form
	for _, f := range rows {
		if f.name != "" {
			named = append(named, Form{Name: f.name, About: f.about})
		}
	}
	return named
}

func (f *inputForm) place() int {
	return cmp.Or(f.listed, math.MaxInt)
}

// formNamed returns the row with that name, or nil.
func formNamed(name string) *inputForm {
	if name == "" {
		return nil
	}
	for i := range forms {
		if forms[i].name == name {
			return &forms[i]
		}
	}
	return nil
}

// formWithSyntax returns the row of a payload in which messages are really sent.
func formWithSyntax(s syntax) *inputForm {
	return &forms[slices.IndexFunc(forms, func(f inputForm) bool { return f.syntax == s })]
}

func unknownForm(name string) error {
	var names []string
	for _, f := range Forms() {
		names = append(names, f.Name)
	}
	return hint.New(fmt.Sprintf("unknown form %q", name), "the forms are "+strings.Join(names, ", "))
}

func (f *inputForm) isPayload() bool { return f.parse != nil }

// fits reports whether text looks like this envelope or payload.
func (f *inputForm) fits(text string) bool {
	if f.recognise == nil {
		return false
	}
	if f.isPayload() {
		return f.recognise(trim(text))
	}
	return f.recognise(text)
}

// payloadForm returns the form of a body, which may be plainText.
func payloadForm(text string) *inputForm {
	text = trim(text)
	for i := range forms {
		f := &forms[i]
		if f.isPayload() && f.fits(text) {
			return f
		}
	}
	return plainText
}

// looksLikeMessage reports whether text is worth taking out of a string, or from under a title.
func looksLikeMessage(text string) bool {
	for i := range forms {
		f := &forms[i]
		if !f.standalone && f.fits(text) {
			return true
		}
	}
	return false
}
