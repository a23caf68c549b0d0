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
	return slices.Contains(levels, strings.ToLower(level)) && (o.has("msg", "message", "req") || hasLoggersStamp(o))
}

func hasLoggersStamp(o object) bool {
	return o.has("time", "timestamp", "@timestamp", "ts", "datetime", "asctime", "pid", "logger", "logname", "channel")
}

var levels = strings.Fields("trace verbose debug http info information notice warn warning error critical fatal")

// readLogRecord finds what was logged in a record that describes no request itself.
// One that is alone, and lacks even a time, may as well be a payload with objects of its own.
func (f *finder) readLogRecord(o object, isAlone bool) {
	d := draft{signature: o.text("signature", "sig")}
	d.takeBody(o, siblingBodyNames)
	if d.signature != "" && (d.Body != "" || d.Lost != "") {
		f.emitDraft("", &d)
		return
	}
	mayBePayload := isAlone && !hasLoggersStamp(o)
	for _, member := range o {
		switch {
		case member.Kind == message.Object && mayBePayload && !slices.Contains(siblingBodyNames, member.Name):
			f.emitText("", Aside, member.Text)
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
	var output sources
	number := 0
	for line := range strings.Lines(text) {
		record, err := message.ParseJSON(line)
		o := objectOf(record)
		switch {
		case err == nil && o.has("stream"):
			output.add("", o.text("log"), number)
		case number == 0:
			return false
		default:
			output.add("", line, number) // which may be a record that was cut off
		}
		number++
	}
	f.within("Docker log", func() { f.scanSources(output.list) })
	return true
}

// mergedPayload takes pino's own members off a record, among which it has put those of a payload.
func mergedPayload(record message.Value) (d *draft, found bool) {
	if !strings.HasPrefix(record.Text, `{"level":`) {
		return nil, false
	}
	fields := record.Fields()
	for _, name := range []string{"level", "time", "pid", "hostname"} {
		if len(fields) == 0 || fields[0].Name != name {
			return nil, false
		}
		fields = fields[1:]
	}
	if last := len(fields) - 1; last >= 0 && fields[last].Name == "msg" {
		fields = fields[:last]
	}
	d = &draft{}
	d.setFields(fields, "pino has merged the payload's fields with its own")
	d.note("The members that pino adds were left out: level, time, pid, hostname and a last msg.")
	return d, len(fields) > 1
}

func (g *gatherer) takeMerged(record message.Value, layer string) bool {
	d, found := mergedPayload(record)
	if found {
		g.flush()
		g.emitDraft(layer, d)
	}
	return found
}
