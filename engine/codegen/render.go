package codegen

import (
	"embed"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"sigscope/internal/lazy"
)

//go:embed templates
var templates embed.FS

// A file is what a language's template prints.
type file struct {
	*program
	Helpers string
	Imports []string
}

// render prints the file twice: once to see which helpers and imports it needs,
// and once with them.
func render(p *program) (string, error) {
	r, err := newRenderer(p)
	if err != nil {
		return "", err
	}
	skeleton, err := r.execute("file", file{program: p})
	if err != nil {
		return "", err
	}
	helpers, code, err := r.helpersFor(skeleton)
	if err != nil {
		return "", err
	}

	source, err := r.execute("file", file{program: p, Helpers: helpers, Imports: p.importsFor(code)})
	if err != nil {
		return "", err
	}
	if p.tidy == nil {
		return source, nil
	}
	tidied, err := p.tidy([]byte(source))
	return string(tidied), err
}

// A renderer prints the pieces of one program.
type renderer struct {
	program *program
	pieces  *template.Template
	inert   *regexp.Regexp
}

func newRenderer(p *program) (*renderer, error) {
	pieces, err := template.New("").Delims("«", "»").ParseFS(templates, "templates/"+p.name+".tmpl")
	if err != nil {
		return nil, err
	}
	return &renderer{program: p, pieces: pieces, inert: regexp.MustCompile(p.inert)}, nil
}

func (r *renderer) execute(piece string, f file) (string, error) {
	var b strings.Builder
	err := r.pieces.ExecuteTemplate(&b, piece, f)
	return b.String(), err
}

// bare removes comments and strings, so that a message cannot look like a call.
func (r *renderer) bare(source string) string { return r.inert.ReplaceAllString(source, "") }

// callPattern finds a function that is called or passed on, but not a method or a
// variable of PHP.
var callPattern = lazy.Regexp(`(?:^|[^\w.>$])(\w+)[(,)]`)

// helpersFor returns the helpers in the order of their first use, callers before
// what they call. It also returns the bare code of the skeleton and all of them.
func (r *renderer) helpersFor(skeleton string) (helpers, code string, err error) {
	code = r.bare(skeleton)
	var included []string
	for unread := code; ; {
		name, rest, found := nextCall(unread)
		if !found {
			return helpers, code, nil
		}
		unread = rest

		piece := "helper " + name
		if r.pieces.Lookup(piece) == nil || slices.Contains(included, name) {
			continue
		}
		helper, err := r.execute(piece, file{program: r.program})
		if err != nil {
			return "", "", err
		}
		included = append(included, name)
		helpers += r.program.betweenFunctions + strings.Trim(helper, "\n") + "\n"

		helperCode := r.bare(helper)
		code += helperCode
		unread += helperCode
	}
}

func nextCall(code string) (name, rest string, found bool) {
	at := callPattern().FindStringSubmatchIndex(code)
	if at == nil {
		return "", "", false
	}
	return code[at[2]:at[3]], code[at[1]:], true
}

// importsFor returns the imports whose last word the bare code uses.
func (l *language) importsFor(code string) []string {
	var used []string
	for _, path := range l.imports {
		lastWord := path[strings.LastIndexAny(path, "/. ")+1:]
		use := regexp.MustCompile(`(?:^|[^\w.])` + lastWord + l.afterImport)
		if use.MatchString(code) {
			used = append(used, path)
		}
	}
	return used
}
