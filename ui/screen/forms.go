package screen

import (
	tea "charm.land/bubbletea/v2"

	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/ui/desk"
)

var charsets = []string{"gbk", "gb18030", "latin-1", "windows-1252"}

// Forms opens the list of ways to read the message. Choosing a form leaves the character
// set as it is, and the other way round.
func Forms(c Context) tea.Msg {
	current := c.Work.Job.Reading
	row := func(label, about string, options message.Options) choice {
		row := choice{
			label:  label,
			detail: plainText(prose.Sentence(about)),
			choose: asking(desk.ReadAs{Options: options}),
		}
		if options == current {
			row.aside = "in use"
		}
		return row
	}

	all := []choice{row("guess", "work out the form and the character set from the message", message.Options{})}
	for _, form := range message.Forms() {
		options := current
		options.Form = form.Name
		all = append(all, row(form.Name, form.About, options))
	}
	for _, name := range charsets {
		options := current
		options.Charset = name
		all = append(all, row("charset "+name, "the fields are in "+name, options))
	}
	return pickFrom("Read the message as", "type a form or a character set", all)
}
