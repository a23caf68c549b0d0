package capture

import (
	"slices"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var railsStart = lazy.Regexp(`Started (` + methodPattern + `) "([^"]*)" for `)

// readRails reads a request's first line, and the parameters that are logged below it.
func (f *finder) readRails(text string) (rest string, found bool) {
	line, rest := cutLine(text)
	if !strings.Contains(line, "Started ") {
		return text, false
	}
	start := railsStart().FindStringSubmatch(line)
	if start == nil {
		return text, false
	}
	d := &draft{}
	d.Method = start[1]
	d.URL = start[2]

	if parameters, after, found := cutRailsParameters(rest); found {
		rest = after
		if d.Method != "GET" {
			d.takeRailsParameters(parameters)
		}
	}
	f.emitDraft("Rails log", d)
	return rest, true
}

func cutRailsParameters(text string) (parameters message.Value, rest string, found bool) {
	const linesBetween = 4
	for range linesBetween {
		line, next := cutLine(text)
		if _, source, isParameters := strings.Cut(line, "Parameters: "); isParameters {
			parameters, _, _, err := message.CutValue(source)
			return parameters, next, err == nil
		}
		if strings.Contains(line, "Started ") {
			break
		}
		text = next
	}
	return message.Value{}, "", false
}

// takeRailsParameters leaves out what Rails adds to those of the body: the query's, and a copy of
// the body under the controller's name.
func (d *draft) takeRailsParameters(parameters message.Value) {
	all := parameters.Fields()
	_, query, _ := strings.Cut(d.URL, "?")
	isCopy := func(f message.Field) bool {
		members := f.Fields()
		isForeign := func(member message.Field) bool { return !slices.Contains(all, member) }
		return f.Kind == message.Object && f == all[len(all)-1] && !slices.ContainsFunc(members, isForeign)
	}

	var fields []message.Field
	for _, f := range all {
		switch {
		case f.Text == "[FILTERED]":
			d.lose("Rails has filtered the parameter "+f.Name+" out of its log", "log request.raw_post instead")
			d.source = parameters.Text
			return
		case isCopy(f) && len(all) > 1:
			d.note("The parameter " + f.Name + " is Rails's own copy of the others, and was left out.")
		case !strings.Contains("&"+query, "&"+f.Name+"="):
			fields = append(fields, f)
		}
	}
	d.setFields(fields, "Rails logs only the parsed parameters")
}
