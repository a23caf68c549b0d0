package capture

import (
	"cmp"
	"strconv"
	"strings"

	"sigscope/internal/lazy"
)

var (
	// arrowStart is the first line of a message in OkHttp's log, or with one more dash in Feign's.
	arrowStart = lazy.Regexp(`^(.*?)(?:(-{2,3})> (` + methodPattern + `) (https?://\S+)` +
		`|<(-{2,3}) (?:HTTP/[\d.]+ )?(\d{3})[^/]*?(?: (https?://\S+))?(?: \(\d+ ?ms.*)?$)`)
	arrowEnd = lazy.Regexp(`^(?:-{2,3}>|<-{2,3}) END \w+(?: \((?:\d+ms, )?(?:(\d+)-byte)?(.*)\))?`)

	// javaLogHeading is the line that java.util.logging puts above each entry.
	javaLogHeading = lazy.Regexp(`^[A-Z][a-z]{2} \d\d?, \d{4} [\d:]+ [AP]M \S+ \S+$`)
)

// readArrows reads a message whose every line is an entry of the log.
func (f *finder) readArrows(text string) (rest string, found bool) {
	line, rest := cutLine(text)
	if !strings.Contains(line, "--> ") && !strings.Contains(line, "<--") {
		return text, false
	}
	start := arrowStart().FindStringSubmatch(line)
	if start == nil {
		return text, false
	}
	d := &draft{}
	d.Method = start[3]
	d.URL = start[4]
	if d.Method != "" {
		f.lastRequest = origin{method: d.Method, url: d.URL}
	} else {
		d.Status = start[6]
		d.Method = f.lastRequest.method
		d.URL = cmp.Or(start[7], f.lastRequest.url)
	}

	content, end, rest := cutEntries(rest, lastWord(start[1]))
	d.takeLoggedBody(d.takeHeaderLines(content), end)
	layer := "OkHttp log"
	if start[2]+start[5] == "---" {
		layer = "Feign log"
	}
	f.emitDraft(layer, d)
	return rest, true
}

// lastWord returns the end of a prefix, which is the logger's name and the same in each entry.
func lastWord(prefix string) string {
	trimmed := strings.TrimRight(prefix, " :")
	return prefix[strings.LastIndexByte(trimmed, ' ')+1:]
}

// cutEntries joins the texts of the entries up to the end of the message, and returns the groups
// of [arrowEnd] too. A line without the logger's name goes on from the one above.
func cutEntries(text, logger string) (content string, end []string, rest string) {
	const longestPrefix = 300
	var out strings.Builder
	for text != "" {
		line, next, _ := strings.Cut(text, "\n")
		entry := line
		name := strings.TrimRight(logger, " ")
		if at := strings.Index(line[:min(len(line), longestPrefix)], name); at >= 0 && name != "" {
			entry = strings.TrimPrefix(line[at+len(name):], " ")
		}
		if end := arrowEnd().FindStringSubmatch(entry); end != nil {
			return out.String(), end, next
		}
		if hasAnyPrefix(entry, "-->", "--->", "<--") {
			break
		}
		if !javaLogHeading().MatchString(trimLineEnds(head(line))) {
			out.WriteString(entry + "\n")
		}
		text = next
	}
	return out.String(), nil, text
}

// takeLoggedBody takes the line end of the last entry off a body, and checks the size that
// the last line gives.
func (d *draft) takeLoggedBody(body string, end []string) {
	size := -1
	if end != nil && end[1] != "" {
		size, _ = strconv.Atoi(end[1]) // the pattern has checked it
	}
	body = strings.TrimSuffix(body, "\n")
	if len(body) != size {
		body = strings.TrimSuffix(body, "\r")
	}
	if joined := strings.ReplaceAll(body, "\n", ""); len(body) != size && len(joined) == size {
		body = joined // Android splits an entry every 4,000 characters
	}
	switch {
	case body != "" || size == 0:
		d.setBody(body)
	case size > 0 || (end != nil && strings.Contains(end[2], "omitted")):
		d.lose("the log does not show the body", "raise its level to BODY in OkHttp, or to FULL in Feign")
	}
}
