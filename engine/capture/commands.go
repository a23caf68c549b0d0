package capture

import (
	"cmp"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// loggedCurl is a command after a logger's prefix, or after the last one in its line.
var loggedCurl = lazy.Regexp(`(?:^|[\s:;&])(curl(?:\.exe)? +(?:--?\w|\\\r?$|["'^]|https?://))`)

func (f *finder) readCurl(text string) (rest string, found bool) {
	line := firstLine(head(text))
	if !strings.Contains(line, "curl") {
		return text, false
	}
	command, rest, found := message.CutCurl(strings.TrimLeft(text, " \t;&"))
	if at := loggedCurl().FindStringSubmatchIndex(line); !found && at != nil && !strings.Contains(line[:at[2]], "{") {
		command, rest, found = message.CutCurl(text[at[2]:])
	}
	if found {
		f.emitText("", Request, command)
	}
	return rest, found
}

var httpieStart = lazy.Regexp(`^(?:\$ )?(?:https?|xh) +(?:-|(?:` + methodPattern + `) ` +
	`|['"]?(?:https?://|:\d*/|[\w-]+[.:]\w))`)

// readHTTPie reads a command of HTTPie's.
func (f *finder) readHTTPie(text string) (rest string, found bool) {
	d := &draft{}
	source := d.takePiped(strings.TrimPrefix(text, "$ "))
	if !hasAnyPrefix(source, "http ", "https ", "xh ") || !httpieStart().MatchString(head(source)) {
		return text, false
	}
	command, rest, err := message.CutCommand(source)
	if err == nil {
		d.takeInput(command)
		err = d.takeHTTPieWords(command.Words)
	}
	if err != nil {
		d = failed(upTo(text, rest), err)
	}
	f.emitDraft("HTTPie command", d)
	return afterLine(rest), true
}

const (
	bodyFromInput = "HTTPie reads the body from a file or a command, which is not shown"
	giveRaw       = "put the text itself in the command, after --raw"
)

// takeInput takes the body from a redirection.
func (d *draft) takeInput(command message.Command) {
	switch {
	case command.Input != "":
		d.setBody(command.Input)
	case command.ReadsInput:
		d.lose(bodyFromInput, giveRaw)
	}
}

// takePiped takes the body from a command before a pipe, and returns what follows the pipe.
func (d *draft) takePiped(text string) string {
	if !hasAnyPrefix(text, "echo ", "cat ", "printf ") {
		return text
	}
	command, rest, err := message.CutCommand(text)
	next, isPiped := strings.CutPrefix(rest, "|")
	if err != nil || !isPiped {
		return text
	}
	switch words := command.Words; {
	case len(words) == 2 && words[0] == "echo":
		d.setBody(words[1] + "\n")
	case len(words) == 3 && words[0] == "echo" && words[1] == "-n":
		d.setBody(words[2])
	default:
		d.lose(bodyFromInput, giveRaw)
	}
	return strings.TrimLeft(next, " \\\r\n")
}

var httpieItem = lazy.Regexp(`(?s)^((?:[^\\:=@;]|\\.)+)(:=@|=@|==|:=|[:=@;])(.*)`)

func (d *draft) takeHTTPieWords(words []string) error {
	var fields, query []message.Field
	isForm := false
	for i := 1; i < len(words); i++ {
		word := words[i]
		switch {
		case word == "--raw" && i+1 < len(words):
			i++
			d.setBody(words[i])
		case strings.HasPrefix(word, "--raw="):
			d.setBody(strings.TrimPrefix(word, "--raw="))
		case word == "-a" || word == "--auth" || word == "-p" || word == "--print":
			i++
		case strings.HasPrefix(word, "-"):
			isForm = isForm || word == "--form" || word == "--multipart" || isShortFlag(word, 'f')
		case d.URL == "" && isMethod(word):
			d.Method = strings.ToUpper(word)
		case d.URL == "":
			d.URL = urlOfHTTPie(word, words[0])
		default:
			if err := d.takeHTTPieItem(word, &fields, &query); err != nil {
				return err
			}
		}
	}

	if query != nil {
		separator := "?"
		if strings.Contains(d.URL, "?") {
			separator = "&"
		}
		d.URL += separator + message.EncodeForm(query)
	}
	if fields != nil {
		d.setFields(fields, "HTTPie makes the body from the items of its command")
	}
	if isForm {
		d.implyType(formType)
	}
	if d.Method == "" && d.hasBody {
		d.Method = "POST"
	}
	d.Method = cmp.Or(d.Method, "GET")
	d.hasBody = true
	return nil
}

func isShortFlag(word string, letter rune) bool {
	return !strings.HasPrefix(word, "--") && strings.ContainsRune(word, letter)
}

func urlOfHTTPie(word, command string) string {
	switch {
	case strings.Contains(word, "://"):
		return word
	case strings.HasPrefix(word, ":/"):
		return "http://localhost" + word[1:]
	case strings.HasPrefix(word, ":"):
		return "http://localhost" + word
	case command == "https":
		return "https://" + word
	}
	return "http://" + word
}

func (d *draft) takeHTTPieItem(word string, fields, query *[]message.Field) error {
	item := httpieItem().FindStringSubmatch(word)
	if item == nil || strings.Contains(item[2], "@") || strings.ContainsAny(item[1], `\[`) {
		return hint.New("an item of the HTTPie command is a file, a nested path or unknown",
			"run it with --offline --pretty=none, and paste the output")
	}
	field := message.Field{Name: item[1], Value: message.Value{Text: item[3]}}
	switch item[2] {
	case ":", ";":
		d.addHeader(field.Name, field.Text)
	case "==":
		*query = append(*query, field)
	case ":=":
		value, err := message.ParseJSON(field.Text)
		field.Value = value
		*fields = append(*fields, field)
		return err
	default:
		*fields = append(*fields, field)
	}
	return nil
}
