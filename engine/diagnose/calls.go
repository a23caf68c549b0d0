package diagnose

import (
	"slices"
	"strings"

	"sigscope/internal/prose"
)

// A language is known by words in the name of a form, or in a fix.
type language struct {
	name    string
	marks   []string
	rawBody string // takes the body before it is parsed
}

var (
	php = language{
		name:    "PHP",
		marks:   []string{"PHP", "print_r", "var_dump"},
		rawBody: "file_get_contents('php://input'), not json_encode of the parsed body",
	}
	python = language{
		name:    "Python",
		marks:   []string{"Python's", "as Python", "OrderedDict"},
		rawBody: "request.get_data() or request.body, not json.dumps of the parsed body",
	}
	node = language{
		name:    "Node",
		marks:   []string{"encodeURI", "Node", "JavaScript's", "fetch"},
		rawBody: "express.raw({type: '*/*'}) on this route, not express.json or express.urlencoded",
	}
	java = language{
		name:    "Java",
		marks:   []string{"Java ", "Java's", "Spring", "Feign", "OkHttp", "Lombok", "Gson", "Jackson"},
		rawBody: "@RequestBody byte[], not a map or a model",
	}
	ruby = language{
		name:    "Ruby",
		marks:   []string{"Ruby", "Rails"},
		rawBody: "request.raw_post, not params",
	}
)

func languageIn(text string) (language, bool) {
	for _, l := range []language{php, python, node, java, ruby} {
		if slices.ContainsFunc(l.marks, func(mark string) bool { return strings.Contains(text, mark) }) {
			return l, true
		}
	}
	return language{}, false
}

func (l language) advise(call string) string { return "In " + l.name + ", use " + call + "." }

// rawBodyCall says how to get the bytes of a body. The way in which the copy was written
// again tells the language.
func (sc *scene) rawBodyCall() string {
	if !sc.scheme.SignsRawBody() {
		return ""
	}
	l, isKnown := languageIn(sc.message.Form)
	switch body := sc.message.Body; {
	case isKnown:
	case strings.Contains(body, `\/`):
		l = php
	case strings.Contains(body, `", "`) && !strings.Contains(body, "\n"):
		l = python
	default:
		return prose.Sentences(node.advise(node.rawBody), "In PHP, read php://input.")
	}
	return l.advise(l.rawBody)
}
