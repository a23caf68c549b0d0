package capture

import (
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// loggedField is an entry that holds one field, and then perhaps Monolog's empty context.
var loggedField = lazy.Regexp(`^(.*?(?:INFO|DEBUG|NOTICE|\binfo|\bdebug)\b[\]: -]+)` +
	`([\w.-]+)(?:=| => |: )(.*?)(?: \[\] \[\]| \[\])? *$`)

// readFieldLines reads a log in which a loop has written each field as an entry of its own.
// A name that comes again starts the next message.
func (f *finder) readFieldLines(text string) bool {
	const fewestFields = 4
	var messages [][]message.Field
	seen := map[string]bool{}
	for line := range strings.Lines(trimLineEnds(text)) {
		found := loggedField().FindStringSubmatch(trimLineEnds(head(line)))
		if found == nil || len(line) > len(head(line)) {
			return false
		}
		if isPayload := morePairs().MatchString(found[3]) || hasAnyPrefix(found[3], "{", "<"); isPayload {
			return false
		}
		if messages == nil || seen[found[2]] {
			messages = append(messages, nil)
			clear(seen)
		}
		seen[found[2]] = true
		last := &messages[len(messages)-1]
		*last = append(*last, message.Field{Name: found[2], Value: message.Value{Text: found[3]}})
	}
	if messages == nil || len(messages[0]) < fewestFields {
		return false
	}

	for _, fields := range messages {
		d := &draft{}
		d.setFields(fields, "the log has only the fields, each on a line")
		f.emitDraft("log", d)
	}
	return true
}
