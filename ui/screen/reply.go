package screen

import (
	tea "charm.land/bubbletea/v2"

	"sigscope/internal/exchange"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/ui/live"
	"sigscope/ui/status"
)

// A reply screen says how a sending ended.
type reply struct{ *pager }

func (reply) Heading() string { return "Send" }

// Reply opens what came of a request. What was found in the reply comes first, where it
// is seen without scrolling.
func Reply(ended live.Replied) tea.Msg {
	out := ended.Outgoing
	if ended.Err != nil {
		return failure("No reply", out, ended.Err)
	}
	write := func(page *render.Page) {
		hideAlso(page, ended.Answer.Secrets)
		ended.Answer.DrawFindings(page)
		ended.Answer.Draw(page)
		page.Add(render.Say(render.Strong, "The request"))
		out.Draw(page)
	}
	return Show{Screen: reply{newPager("Sent to "+out.To.Origin(), "", write)}}
}

func failure(title string, out exchange.Outgoing, err error) Show {
	write := func(page *render.Page) {
		hideAlso(page, out.Result.Secrets())
		page.Text(0, render.Bad, prose.Sentence(err.Error()))
		page.Text(0, render.Plain, status.Advice(err))
	}
	return Show{Screen: reply{newPager(title, "", write)}}
}
