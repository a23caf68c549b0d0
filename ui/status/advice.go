package status

import (
	"regexp"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
	"sigscope/internal/prose"
)

// inWorkbench turns the flags that a hint names into the keys that do the same here.
var inWorkbench = []struct {
	flag func() *regexp.Regexp
	key  string
}{
	{lazy.Regexp(`add (?:-H|--var) .*?…'?(?: (?:-H|--var) .*?…'?)*`), "fill in the Inputs pane"},
	{lazy.Regexp(`(?:give|name) (?:it|one) with --(?:signature|key-password.*)`), "type it into the Inputs pane"},
	{lazy.Regexp(`when signing, --fresh`), "ctrl+n"},
	{lazy.Regexp(`--(?:form(?: \w+)?|charset(?: \w+)?)`), "f3"},
	{lazy.Regexp(`leave out --key-name`), `choose "automatic" with f6`},
	{lazy.Regexp(`--key-name.*`), "f6"},
	{lazy.Regexp(`--key-file`), "ctrl+f"},
	{lazy.Regexp(`with -p(?: [\w/-]+)?`), "with ctrl+p"},
	{lazy.Regexp(`"sigscope infer"`), "f4, once the key is in"},
	{lazy.Regexp(`"sigscope profiles list"`), "ctrl+p"},
	{lazy.Regexp(`run "sigscope verify"`), "paste a signed message"},
}

// Advice returns an error's hint as a sentence for the workbench, or "" if it has none.
func Advice(err error) string {
	text := hint.Of(err)
	for _, rule := range inWorkbench {
		text = rule.flag().ReplaceAllString(text, rule.key)
	}
	return prose.Sentence(text)
}

// Complain says an error and what to do about it.
func Complain(err error) Say {
	return Bad(prose.Sentences(prose.Sentence(err.Error()), Advice(err)))
}
