package message

import (
	"slices"
	"strings"
)

// The options of curl that take a value. Those that do not shape the message are
// listed so that their values are not taken for the URL.
const shortWithValue = "XHdFAbceEmouUwxTKrDyYzC"

var longWithValue = []string{
	"request", "header", "url",
	"data", "data-raw", "data-binary", "data-ascii", "data-urlencode", "json",
	"form", "form-string", "upload-file",
	"user", "user-agent", "cookie", "cookie-jar", "referer", "oauth2-bearer", "range",
	"cert", "cert-type", "key", "key-type", "pass", "cacert", "capath",
	"proxy", "proxy-user", "resolve", "connect-to", "interface",
	"max-time", "connect-timeout", "retry", "retry-delay", "max-redirs", "limit-rate",
	"output", "write-out", "dump-header", "trace", "trace-ascii", "config",
}

// A curlOption is a flag without its dashes, and its value. The URL has the name "url".
type curlOption struct {
	name  string
	value word
}

// curlOptions pairs the arguments of curl into options.
func curlOptions(words []word) []curlOption {
	var options []curlOption
	awaitsValue := false
	for _, w := range words {
		switch {
		case awaitsValue:
			options[len(options)-1].value = w
			awaitsValue = false
		case strings.HasPrefix(w.text, "--"):
			options, awaitsValue = appendLongOption(options, w)
		case strings.HasPrefix(w.text, "-"):
			options, awaitsValue = appendShortOptions(options, w)
		default:
			options = append(options, curlOption{name: "url", value: w})
		}
	}
	return options
}

// appendLongOption reads --name or --name=value, and reports whether the next word is its value.
func appendLongOption(options []curlOption, w word) ([]curlOption, bool) {
	name, value, hasValue := strings.Cut(strings.TrimPrefix(w.text, "--"), "=")
	w.text = value
	options = append(options, curlOption{name: name, value: w})
	return options, !hasValue && slices.Contains(longWithValue, name)
}

// appendShortOptions reads a run such as -sGd, and reports whether the next word is a value.
// The first letter that takes a value ends the run, and what is left of the word is that value.
func appendShortOptions(options []curlOption, w word) ([]curlOption, bool) {
	letters := strings.TrimPrefix(w.text, "-")
	for i := range len(letters) {
		if letters[i] == 'G' {
			options = append(options, curlOption{name: "get"})
		}
		if isOneOf(letters[i], shortWithValue) {
			w.text = letters[i+1:]
			options = append(options, curlOption{name: letters[i : i+1], value: w})
			return options, w.text == ""
		}
	}
	return options, false
}
