package message

import (
	"strings"

	"sigscope/internal/lazy"
)

// What may stand before curl in a line of a shell.
const (
	shellPrompt = `(?:[$%>#❯]|\[?[\w.-]+@[\w.-]+[^\r\n$#%]*[$#%]) +|(?:PS )?[A-Z]:\\[^>\r\n]*> *`
	shellWord   = `(?:'[^']*'|"(?:[^"\\]|\\.)*"|[^\s'"|;&])+`

	shellCapture = `(?:\w+=|echo +)?"?(?:\$\(|` + "`" + `) *|\( *`    // r=$(
	shellSetting = `[A-Za-z_]\w*=(?:` + shellWord + `)?(?:;| &&) +` + // a=1;
		`|(?:[A-Z_][A-Z\d_]*|\w+_proxy)=(?:` + shellWord + `)? +` // A=1
	shellRunner  = `(?:time|sudo|env|exec|command|nohup|nice|timeout|watch|winpty)(?: +[-\d][\w.=-]*)* +`
	shellEarlier = `[a-z][\w./-]*(?: +` + shellWord + `)* *(?:\|\|?|&&|;)(?:\s|\\\r?\n)*` // cat f |
)

var (
	// curlStart has the name of the command, without its path, as its one group.
	curlStart = lazy.Regexp(`^(?:` + shellPrompt + `)?` +
		`(?:` + shellCapture + `|` + shellSetting + `|` + shellRunner + `|` + shellEarlier + `)*` +
		`(?:(?:[A-Z]:)?[\w.~/\\-]*[/\\])?(curl(?:\.exe)?)[\s\x{a0}]`)

	// curlWithin finds a command in other text, by an option or a URL after its name.
	curlWithin = lazy.Regexp(`\bcurl(?:\.exe)?[ \t]+(?:--?\w|\\\r?\n|["'^$]|https?://|[a-z][\w.-]*[:/.]\w)`)
)

func looksLikeCurl(text string) bool {
	top := head(text)
	return strings.HasPrefix(top, "curl ") || (strings.Contains(top, "curl") && curlStart().MatchString(top))
}

// cutBeforeCurl splits text at the name of the command, if it has the usual one.
func cutBeforeCurl(text string) (before, command string) {
	if strings.HasPrefix(text, "curl ") {
		return "", text
	}
	found := curlStart().FindStringSubmatchIndex(head(text))
	if found == nil {
		return "", strings.TrimLeft(text, "$%> ")
	}

	// An earlier stage may be curl too, and the first command is the one to read.
	start := found[2]
	if earlier := curlWithin().FindStringIndex(text[:start]); earlier != nil {
		start = earlier[0]
	}
	return text[:start], text[start:]
}
