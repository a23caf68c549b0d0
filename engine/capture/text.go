package capture

import "strings"

// head returns enough of a text to tell what starts there.
func head(text string) string {
	const size = 2048
	return text[:min(len(text), size)]
}

// cutLine splits after the first line, which it returns without its line end.
func cutLine(text string) (line, rest string) {
	line, rest, _ = strings.Cut(text, "\n")
	return strings.TrimSuffix(line, "\r"), rest
}

func firstLine(text string) string {
	line, _ := cutLine(text)
	return line
}

// afterLine returns what follows the first line.
func afterLine(text string) string {
	_, rest := cutLine(text)
	return rest
}

// upTo returns the part of a text before rest, which is an end of it.
func upTo(text, rest string) string { return text[:len(text)-len(rest)] }

func trimLeft(text string) string { return strings.TrimLeft(text, " \t\r\n") }

func isBlank(text string) bool { return trimLeft(text) == "" }

func trimLineEnds(text string) string { return strings.TrimRight(text, "\r\n") }

func hasAnyPrefix(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}

// plainName takes the case and the punctuation off a name, on which tools differ.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '_' || r == '-' || r == ' ':
			return -1
		case 'A' <= r && r <= 'Z':
			return r - 'A' + 'a'
		}
		return r
	}, name)
}

const methodPattern = `GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS`

func isMethod(text string) bool {
	switch strings.ToUpper(text) {
	case "GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS":
		return true
	}
	return false
}

// isAddress reports whether a text may be a URL or a path, perhaps with a variable for its host.
func isAddress(text string) bool {
	return hasAnyPrefix(text, "/", "http://", "https://", "{{") && !strings.ContainsAny(text, "\r\n")
}
