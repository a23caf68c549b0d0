package capture

import (
	"slices"
	"strings"

	"sigscope/engine/message"
)

// isLogRecord goes by the names that structured loggers give their members. A payload may
// have a message, a timestamp or a level, but hardly a level that is a logger's.
func isLogRecord(o object) bool {
	if o.has("@timestamp", "ingestiontime", "logname") {
		return true
	}
	level := o.text("levelname", "level", "severity", "log.level", "loglevel")
	if level != "" && strings.Trim(level, "0123456789") == "" { // as in pino and Bunyan
		return o.has("msg", "pid", "hostname", "req")
	}
	return slices.Contains(levels, strings.ToLower(level))
}

var levels = strings.Fields("trace verbose debug http info information notice warn warning error critical fatal")

// readLogRecord finds what was logged in a record that describes no request itself.
func (f *finder) readLogRecord(o object) {
	d := draft{signature: o.text("signature", "sig")}
	d.takeBody(o, siblingBodyNames)
	if d.signature != "" && (d.Body != "" || d.Lost != "") {
		f.emitDraft("", &d)
		return
	}
	for _, member := range o {
		switch {
		case member.Kind == message.Object:
			f.readContext(member.Value)
		case member.Kind == message.String && strings.ContainsAny(member.Text, "{<=(\n"):
			f.scanInner("", member.Text)
		}
	}
}

// readContext takes an object beside a record's text for a payload, or for the holder of one.
func (f *finder) readContext(v message.Value) {
	o := objectOf(v)
	inner, found := o.get(slices.Concat(siblingBodyNames, []string{"params", "query", "data"})...)
	const fewMembers = 3
	switch {
	case !found || len(o) > fewMembers:
		f.emitText("", Payload, v.Text)
		return
	case inner.Kind == message.Object:
		f.emitText("", Payload, inner.Text)
	case inner.Kind == message.String:
		f.scanInner("", inner.Text)
	}
	f.emitText("", Aside, v.Text)
}

// readLogEvents reads CloudWatch's list of events. One print may be split over several.
func (f *finder) readLogEvents(list message.Value) bool {
	if !strings.Contains(head(list.Text), `"timestamp"`) && !strings.Contains(head(list.Text), `"message"`) {
		return false
	}
	const mostMembers = 5 // with its stream and its id
	var text strings.Builder
	for event := range list.Members() {
		o := objectOf(event.Value)
		isEvent := o.has("message") && o.has("timestamp") && o.has("ingestiontime", "eventid", "id")
		if !isEvent || len(o) > mostMembers {
			return false
		}
		// Lambda writes CR for each line end within one print.
		text.WriteString(strings.ReplaceAll(trimLineEnds(o.text("message")), "\r", "\n") + "\n")
	}
	f.scanInner("CloudWatch", text.String())
	return true
}

// readDockerLog joins the pieces of output in the records of Docker's json-file driver.
func (f *finder) readDockerLog(text string) bool {
	if !strings.HasPrefix(text, `{"log":"`) {
		return false
	}
	var output strings.Builder
	for line := range strings.Lines(text) {
		record, err := message.ParseJSON(line)
		o := objectOf(record)
		switch {
		case err == nil && o.has("stream"):
			output.WriteString(o.text("log"))
		case output.Len() == 0:
			return false
		default:
			output.WriteString(line) // which may be a record that was cut off
		}
	}
	f.within("Docker log", func() { f.scan(output.String()) })
	return true
}
