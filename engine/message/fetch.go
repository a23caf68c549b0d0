package message

import "sigscope/engine/hint"

// looksLikeFetch recognises a browser's "Copy as fetch", whose body would otherwise
// be mistaken for a payload in a log line. Package capture reads it.
func looksLikeFetch(text string) bool {
	return hasAnyPrefix(text, "fetch(", "await fetch(")
}

func (*reader) refuseFetch(string) (*Message, error) {
	return nil, hint.New("this call of fetch has more in it than plain values",
		`use the browser's "Copy as fetch" or "Copy as cURL"`)
}
