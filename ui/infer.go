package ui

import (
	"context"
	"errors"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/infer"
	"sigscope/engine/keys"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/profiles"
)

func (m *model) infer() tea.Cmd {
	in := m.outcome.Input
	if in.Message == nil {
		m.complain(m.outcome.Err)
		return nil
	}
	return m.startSearch("inferring the scheme", func(ctx context.Context, progress func(int)) done {
		found, err := infer.Scheme(ctx, []engine.Input{in}, progress)
		return func(m *model) tea.Cmd {
			switch {
			case errors.Is(err, keys.ErrNoKey):
				m.say(render.Warning, "Inferring takes the key as well as a signed message.")
			case err != nil:
				m.complain(err)
			case found.Scheme == nil:
				m.say(render.Bad, "No scheme was found in "+prose.Count(found.Tried, "trial")+". Is it this message's key?")
			default:
				m.showInferred(profiles.Inferred(found, 1))
			}
			return nil
		}
	})
}

func (m *model) showInferred(text string) {
	use := draft{"Save and use it", "It becomes one of your profiles, and is reloaded whenever you edit the file.",
		func(string) ([]byte, error) { return []byte(text), nil },
		func(m *model, name string) tea.Cmd {
			m.profiles.Reload()
			m.say(render.Good, "Saved as the profile "+name+".")
			return m.useProfile(name+"/inferred", "")
		}}
	m.screen = newPager("A scheme that verifies this message", source(text),
		action{binding("save and use", "ctrl+s"), func(m *model) tea.Cmd { return m.save("Save as a profile", m.profiles.Dir, use) }},
		action{binding("copy", "ctrl+y"), func(m *model) tea.Cmd { return m.copy("the profile", text, false) }})
}
