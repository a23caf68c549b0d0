package screen

import (
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/internal/exchange"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/ui/keymap"
	"sigscope/ui/live"
	"sigscope/ui/status"
)

// sendKey is not enter, which led here and may be pressed once too often.
var sendKey = keymap.Bind("send", "y")

// A confirmation shows the address and the request, and sends on one key only.
type confirmation struct {
	*pager
	request live.Send
}

func confirm(out exchange.Outgoing, typed string) Show {
	write := func(page *render.Page) {
		hideAlso(page, out.Result.Secrets())
		page.Labelled(render.Strong, "To", out.To.String())
		if !out.To.IsLoopback() {
			page.Text(0, render.Warning, "That is another machine. A live gateway will act on this request.")
		}
		page.Text(0, render.Plain, "Press y to send these bytes, or esc to send nothing.")
		page.Break()
		out.Draw(page)
	}
	size := prose.Count(len(out.Request.Raw), "byte")
	request := live.Send{Outgoing: out, Typed: typed}
	return Show{Screen: &confirmation{pager: newPager("Send this request?", size, write), request: request}}
}

// hideAlso adds to a page's secrets, unless they are revealed.
func hideAlso(page *render.Page, secrets engine.Secrets) {
	if page.Secrets != nil {
		page.Secrets = page.Secrets.With(secrets...)
	}
}

// Heading replaces the verdict, which is that of the message before it was signed again.
func (s *confirmation) Heading() string { return "Send" }

func (s *confirmation) Hints() []key.Binding {
	return []key.Binding{sendKey, keymap.Bind("cancel", "esc"), keymap.Bind("scroll", "↑↓")}
}

func (s *confirmation) Update(c Context, msg tea.Msg) []tea.Msg {
	if !pressed(msg, sendKey) {
		return s.pager.Update(c, msg)
	}
	text := plainText("Waiting for " + s.request.Outgoing.To.Host + "…")
	return []tea.Msg{Show{Screen: &waiting{pager: newPager("Sending", "", text)}}, s.request}
}

// A waiting screen stays until the reply takes its place.
type waiting struct{ *pager }

func (s *waiting) Heading() string { return "Send" }

func (s *waiting) Hints() []key.Binding { return []key.Binding{keymap.Bind("stop waiting", "esc")} }

func (s *waiting) Update(_ Context, msg tea.Msg) []tea.Msg {
	if !pressed(msg, closeKey) {
		return nil
	}
	warning := status.Warn("Stopped waiting. The request may have arrived all the same.")
	return []tea.Msg{Close{}, live.StopSending{}, warning}
}
