package message

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// A curlOption is a long name without its dashes, and a value. The URL has the name "url".
type curlOption struct {
	name    string
	value   word
	off     bool // a switch, after "no-"
	unknown bool
}

var (
	namesWithValue = sync.OnceValue(func() []string { return strings.Fields(curlOptionsWithValue) })
	switchNames    = sync.OnceValue(func() []string { return strings.Fields(curlSwitches) })
)

// curlOptions pairs the arguments of curl into options. The text is that of the command.
func curlOptions(text string, words []word) ([]curlOption, error) {
	var options []curlOption
	awaitsValue := false
	onlyURLs := false
	for _, w := range words {
		switch {
		case strings.Contains(w.text, "\x00"):
			return nil, syntaxError(text, w.at, "a shell would cut this word at its NUL byte")
		case awaitsValue:
			options[len(options)-1].value = w
			awaitsValue = false
		case onlyURLs || !strings.HasPrefix(w.text, "-"):
			options = append(options, curlOption{name: "url", value: w})
		case w.text == "--":
			onlyURLs = true
		case strings.HasPrefix(w.text, "--"):
			options, awaitsValue = appendLongOption(options, w)
		default:
			options, awaitsValue = appendShortOptions(options, w)
		}
	}
	if awaitsValue {
		return nil, expected(text, len(text), "the value of the last option")
	}
	return options, nil
}

// appendLongOption reads --name or --name=value, and reports whether the next word is its value.
func appendLongOption(options []curlOption, w word) ([]curlOption, bool) {
	written, value, hasValue := strings.Cut(strings.TrimPrefix(w.text, "--"), "=")
	w.text = value
	bare, off := strings.CutPrefix(written, "no-")
	name := fullName(bare)
	_, takesValue := slices.BinarySearch(namesWithValue(), name)
	if name == "" || off && takesValue {
		return append(options, curlOption{name: written, value: w, unknown: true}), false
	}
	return append(options, curlOption{name: name, value: w, off: off}), takesValue && !hasValue
}

// fullName returns the option that a name stands for, or "". curl takes any start of
// one that no other shares.
func fullName(written string) string {
	var candidates []string
	for _, names := range [][]string{namesWithValue(), switchNames()} {
		i, exact := slices.BinarySearch(names, written)
		if exact {
			return written
		}
		for ; i < len(names) && strings.HasPrefix(names[i], written); i++ {
			candidates = append(candidates, names[i])
		}
	}
	if len(candidates) != 1 {
		return ""
	}
	return candidates[0]
}

// appendShortOptions reads a run such as -sGd, and reports whether the next word is a value.
// The first letter that takes a value ends the run, and what is left of the word is that value.
func appendShortOptions(options []curlOption, w word) ([]curlOption, bool) {
	letters := strings.TrimPrefix(w.text, "-")
	seen := map[byte]bool{}
	for i := range len(letters) {
		letter := letters[i]
		if isOneOf(letter, shortWithValue) {
			w.text = letters[i+1:]
			return append(options, curlOption{name: longName(letter), value: w}), w.text == ""
		}
		if !isOneOf(letter, shortSwitches) {
			return append(options, curlOption{name: letters[i : i+1], value: w, unknown: true}), false
		}
		// Only the first of a letter counts, so a long run gives few options.
		if !seen[letter] {
			seen[letter] = true
			options = append(options, curlOption{name: longName(letter), value: word{at: w.at}})
		}
	}
	return options, false
}

// refusal says why no request can be made from a command with this option, if none can.
func (o curlOption) refusal() error {
	if o.unknown {
		return fmt.Errorf("curl's option %.40q is not one that sigscope knows", o.name)
	}
	if o.off {
		return nil
	}
	switch o.name {
	case "config", "upload-file", "netrc", "netrc-file", "netrc-optional", "etag-compare":
		return fmt.Errorf("with --%s, part of the request is read from a file, which the command does not show", o.name)
	case "variable", "aws-sigv4", "time-cond", "continue-at":
		return fmt.Errorf("with --%s, curl works out part of the request as it runs", o.name)
	case "digest", "ntlm", "ntlm-wb", "negotiate", "anyauth":
		return fmt.Errorf("with --%s, the request depends on what the server answers", o.name)
	case "next":
		return fmt.Errorf("with --%s, the command sends more than one request", o.name)
	}
	return nil
}
