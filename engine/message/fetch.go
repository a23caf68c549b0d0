package message

import "sigscope/engine/hint"

// looksLikeFetch recognises a browser's "Copy as fetch", whose body would otherwise
// be mistaken for a payload in a log line.
func looksLikeFetch(text string) bool {
	return hasAnyPrefix(text, "fetch(", "await fetch(")
}

func (*reader) refuseFetch(string) (*Message, error) {
	return nil, hint.New("this is a call of fetch, which sigscope does not read",
		`use the browser's "Copy as cURL" instead`)
}
