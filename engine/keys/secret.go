package keys

import "strings"

// secret takes text as it is, with a note on each sign that it was copied badly.
// Any bytes can be a secret, so none is ever removed.
func secret(text string) Key {
	const (
		zeroWidthSpaces = "\u200b\ufeff"
		quotes          = "\"'`“”‘’"
	)
	bare := strings.TrimSpace(strings.Trim(text, zeroWidthSpaces))

	var notes []string
	if bare != text {
		notes = append(notes, "The secret starts or ends with white space. It was used as given.")
	}
	if strings.Trim(bare, quotes) != bare {
		notes = append(notes, "The secret starts or ends with a quote. It was used as given.")
	}
	if looksLikeSetting(bare) {
		notes = append(notes,
			"The secret looks like a setting or a whole configuration file. All of it was used, as given.")
	}
	if looksMasked(text) {
		notes = append(notes, "The secret looks masked. It was used as given.")
	}
	return Key{Kind: Secret, Secret: text, Container: "text", Notes: notes}
}

func looksLikeSetting(text string) bool {
	hasSeveralLines := strings.ContainsAny(text, "\r\n")
	isYAML := strings.Contains(text, ": ")
	isJSON := strings.HasPrefix(text, `{"`)
	isAssignment := strings.Contains(strings.ToLower(text), "secret=")
	hasPlaceholder := strings.Contains(text, "${")
	return hasSeveralLines || isYAML || isJSON || isAssignment || hasPlaceholder
}

func looksMasked(text string) bool {
	return strings.Contains(text, "***") ||
		strings.Contains(text, "•••") ||
		strings.Contains(strings.ToLower(text), "xxxx")
}
