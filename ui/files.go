package ui

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/infer"
	"sigscope/engine/keys"
	"sigscope/engine/lazy"
	"sigscope/engine/message"
	"sigscope/engine/prose"
	"sigscope/profiles"
	"sigscope/profiles/tomlfile"
	"sigscope/samples"
	"sigscope/ui/job"
	"sigscope/ui/render"
)

func (m *model) pickFile() tea.Cmd {
	if m.focus == stepsPane || m.inInput() {
		m.setFocus(messagePane)
	}
	return m.pickFileFrom("")
}

// pickFileFrom lists what the typed path could become.
func (m *model) pickFileFrom(start string) tea.Cmd {
	m.pick("Open a file into "+m.focus, "type or paste a path", start, func(typed string) []choice {
		if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(typed, "~/") {
			typed = home + typed[1:]
		}
		dir, prefix := filepath.Split(typed)
		entries, _ := os.ReadDir(cmp.Or(dir, ".")) // a path that is half typed has none
		var all []choice
		for _, entry := range entries {
			name := entry.Name()
			if !strings.HasPrefix(name, prefix) || prefix == "" && name[0] == '.' && name != ".env" || len(all) == 500 {
				continue
			}
			c := choice{label: name, detail: about("Its bytes replace the pane's text, exactly. ctrl+z brings the text back."),
				choose: func(m *model) tea.Cmd { return m.openFile(dir + name) }}
			if info, err := os.Stat(dir + name); err == nil && info.IsDir() {
				c = choice{label: name + "/", detail: about("A folder."), choose: func(m *model) tea.Cmd { return m.pickFileFrom(dir + name + "/") }}
			} else if err == nil {
				c.aside = prose.Count(int(info.Size()), "byte")
			}
			all = append(all, c)
		}
		return all
	})
	return nil
}

func (m *model) openFile(path string) tea.Cmd {
	d, place := m.desk, m.focus
	return func() tea.Msg {
		text, err := job.ReadFile("chosen", path, message.MaxSize)
		return done(func(m *model) tea.Cmd {
			if err = cmp.Or(err, tooLarge(place, len(text))); err != nil {
				m.complain(err)
				return nil
			}
			d.editor(place).Replace(text)
			switch place {
			case messagePane:
				d.lineEnds = ""
			case keyPane:
				d.settings.KeyOptions.File = true
			}
			return m.changed()
		})
	}
}

var fileName = lazy.Regexp(`^[A-Za-z0-9][\w-]{0,63}$`)

// A draft is one way of writing a file, under a name that the user types.
type draft struct {
	label, about string
	content      func(name string) ([]byte, error)
	saved        func(m *model, name string) tea.Cmd
}

// save never replaces a file unless the row that the user chose said that it would.
func (m *model) save(title, dir string, drafts ...draft) tea.Cmd {
	if dir == "" {
		m.complain(hint.New("there is no folder to save in", "set XDG_CONFIG_HOME"))
		return nil
	}
	m.pick(title, "type a name", "", func(name string) []choice {
		if !fileName().MatchString(name) {
			return []choice{{label: "Type a name first", detail: about("A name has letters, digits, - and _. The file goes into " + dir + ".")}}
		}
		path := filepath.Join(dir, name+".toml")
		_, err := os.Lstat(path)
		exists := !errors.Is(err, fs.ErrNotExist)
		var all []choice
		if exists {
			all = append(all, choice{label: name + ".toml exists", detail: about("Type another name, or choose a row below to replace it.")})
		}
		for _, d := range drafts {
			all = append(all, choice{label: d.label, aside: prose.If(exists, "replaces the file"), detail: about(d.about + " It goes into " + path + "."),
				choose: func(m *model) tea.Cmd {
					content, err := d.content(name)
					if err == nil {
						err = tomlfile.Create(path, content, exists)
					}
					if err != nil {
						m.complain(err)
						return nil
					}
					return d.saved(m, name)
				}})
		}
		return all
	})
	return nil
}

func (m *model) saveSample() tea.Cmd {
	o := m.outcome
	if o.Trace == nil || len(o.Trace.Steps) == 0 {
		m.say(render.Warning, "There is nothing to save yet: it takes a message and a profile.")
		return nil
	}
	j := o.job
	s := samples.Sample{Name: "case", Profile: o.Scheme.Name, Dialect: j.Dialect, Message: j.Message, Form: j.Reading.Form, Charset: j.Reading.Charset,
		Key: j.Key, Vars: j.Vars, Signature: j.Signature, Source: "Saved from the workbench, with the values that sigscope computed."}
	if p, _, err := m.profiles.Profile(j.Profile); err == nil && profiles.IsPath(j.Profile) {
		path, _ := filepath.Abs(p.Path)
		s.Profile = path + strings.TrimPrefix(s.Profile, p.ID)
	}
	if len(j.Headers) > 0 {
		s.Message, s.Form = o.Input.Message.String(), ""
	} else if o.Input.Message.Form == "raw bytes" {
		s.Form = "raw"
	}
	if key, err := o.Input.Keys.Pick(o.Scheme.Wants(false)); err == nil && key.Secret != "" && key.Variable == "" {
		s.Key = key.Secret // without the final newline of its file
	}
	record := func(withKey bool) func(string) ([]byte, error) {
		return func(string) ([]byte, error) {
			if withKey && j.KeyOptions.Password != "" {
				return nil, hint.New("an encrypted key cannot go into a sample", "save it without the key")
			}
			return s.Record(o.Trace, withKey)
		}
	}
	saved := func(m *model, name string) tea.Cmd {
		delete(m.sampleDesks, name+"/case")
		m.say(render.Good, "Saved as the sample "+name+"/case.")
		return nil
	}
	return m.save("Save as a sample", m.samples.Dir,
		draft{"Save without the key", "No secret is written, and the steps that need none are expected.", record(false), saved},
		draft{"Save with the key", "The Key pane's whole text is written in the clear, in a file that only you can read.", record(true), saved})
}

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
