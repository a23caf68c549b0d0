package diagnose

import (
	"slices"
	"strings"

	"sigscope/internal/prose"
	"sigscope/internal/search"
)

// A language is known by words in the name of a form, or in the account of a mistake.
type language struct {
	name  string
	marks []string

	rawBody       string // takes the body before it is parsed
	formEncode    string // with + for a space
	percentEncode string // with %20
}

var (
	php = language{
		name:          "PHP",
		marks:         []string{"PHP", "print_r", "var_dump"},
		rawBody:       "file_get_contents('php://input'), not json_encode of the parsed body",
		formEncode:    "urlencode, not rawurlencode",
		percentEncode: "rawurlencode, not urlencode",
	}
	python = language{
		name:          "Python",
		marks:         []string{"Python's", "as Python", "OrderedDict"},
		rawBody:       "request.get_data() or request.body, not json.dumps of the parsed body",
		formEncode:    "quote_plus, not quote",
		percentEncode: "quote(value, safe=''), not quote_plus",
	}
	node = language{
		name:          "Node",
		marks:         []string{"encodeURI", "Node", "JavaScript's", "fetch"},
		rawBody:       "express.raw({type: '*/*'}) on this route, not express.json",
		formEncode:    "URLSearchParams, not encodeURIComponent",
		percentEncode: "encodeURIComponent, not URLSearchParams",
	}
	java = language{
		name:          "Java",
		marks:         []string{"Java ", "Java's", "Spring", "Feign", "OkHttp", "Lombok", "Gson", "Jackson"},
		rawBody:       "@RequestBody byte[], not a map or a model",
		formEncode:    "URLEncoder.encode(value, UTF_8)",
		percentEncode: `URLEncoder.encode(value, UTF_8).replace("+", "%20")`,
	}
	ruby = language{
		name:          "Ruby",
		marks:         []string{"Ruby", "Rails"},
		rawBody:       "request.raw_post, not params",
		formEncode:    "URI.encode_www_form_component",
		percentEncode: "ERB::Util.url_encode",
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

// fixWithCall is the fix for one's own code, with the function to call where the language shows.
func (sc *scene) fixWithCall(m *mistake) string {
	fix := sc.fix(m)
	l, isKnown := languageIn(m.Did)
	if !isKnown {
		l, isKnown = languageIn(sc.message.Form)
	}
	switch values := sc.scheme.Fields.Values; {
	case !isKnown || m.Slot != search.ValuesSlot:
		return fix
	case strings.Contains(values, "form-encode"):
		return prose.Sentences(fix, l.advise(l.formEncode))
	case strings.Contains(values, "percent-encode"):
		return prose.Sentences(fix, l.advise(l.percentEncode))
	}
	return fix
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
