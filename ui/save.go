package ui

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/internal/tomlfile"
	"sigscope/profiles"
	"sigscope/samples"
)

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
