// Package codegen writes a scheme as a program in another language.
//
// Each language has a template, with the file's skeleton and a library of small
// helpers, and a table of how it spells each expression. A helper is printed only
// if something calls it. A scheme with a building block that the tables lack is
// refused, since code that signs differently would be worse than none.
package codegen

import (
	"embed"
	"errors"
	"fmt"
	"go/format"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

//go:embed templates
var templates embed.FS

// Languages lists the names that [Generate] takes.
func Languages() []string {
	names := make([]string, len(languages()))
	for i, l := range languages() {
		names[i] = l.name
	}
	return names
}

// ErrUnsupported is wrapped by the error for a scheme that cannot be generated.
var ErrUnsupported = errors.New("the code generator lacks a building block")

// Generate returns one source file that builds the string, signs and verifies.
//
// The example is a matching verification, made with a key that can sign. The file
// embeds its message and its key: run as it is, it signs them, and fails unless it
// gets the same signature.
func Generate(example *engine.Trace, languageName string) (string, error) {
	i := slices.Index(Languages(), languageName)
	switch {
	case i < 0:
		return "", hint.Unknown("language", languageName, Languages())
	case example.Verdict != engine.Match || example.Signature == "":
		return "", errors.New("the example must match, with a key that can sign")
	}
	p := newProgram(languages()[i], example)
	if p.lacking != nil {
		return "", hint.Add(fmt.Errorf("%w of %s: %s", ErrUnsupported, example.Scheme.Name, strings.Join(p.lacking, "; ")),
			`"sigscope profiles show `+example.Scheme.Name+`" gives the rules, and "sigscope diff" checks your own code's string`)
	}
	return p.render()
}

func (p *program) render() (string, error) {
	t, err := template.New("").Delims("«", "»").ParseFS(templates, "templates/"+p.name+".tmpl")
	if err != nil {
		return "", err
	}
	execute := func(name string) string {
		var b strings.Builder
		err = errors.Join(err, t.ExecuteTemplate(&b, name, p))
		return b.String()
	}
	// Helpers come in the order of their first use, callers before what they call.
	code := p.bare(execute("file"))
	var included []string
	for at := 0; ; {
		call := callPattern().FindStringSubmatchIndex(code[at:])
		if call == nil {
			break
		}
		name := code[at+call[2] : at+call[3]]
		if at += call[1]; t.Lookup("helper "+name) != nil && !slices.Contains(included, name) {
			helper := execute("helper " + name)
			included, p.Helpers, code = append(included, name), p.Helpers+p.between+strings.Trim(helper, "\n")+"\n", code+p.bare(helper)
		}
	}
	for _, path := range p.imports {
		last := path[strings.LastIndexAny(path, "/. ")+1:]
		if regexp.MustCompile(`(?:^|[^\w.])` + last + p.afterImport).MatchString(code) {
			p.Imports = append(p.Imports, path)
		}
	}
	source := execute("file")
	if err != nil || p.name != "go" {
		return source, err
	}
	formatted, err := format.Source([]byte(source))
	return string(formatted), err
}

var callPattern = lazy.Regexp(`(?:^|[^\w.>$])(\w+)[(,)]`)

// bare removes comments and strings, so that a message cannot look like a call.
func (p *program) bare(code string) string {
	return regexp.MustCompile(p.inert).ReplaceAllString(code, "")
}
