// Package settings reads the files and lines of code in which people keep a key.
//
// [Read] tells the format from the text, and gives each value under its path. Where a
// text is valid in several formats that give a value different bytes, the other readings
// come with it. No error or note quotes a value, so a parser's own error is never passed on.
package settings

import (
	"slices"
	"strconv"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// A Setting is one value of a file.
type Setting struct {
	Name   string // its path, joined with dots; unique within the file
	Value  string
	Notes  []string
	Err    error     // why its value is unknown
	IsKey  bool      // its place says so, whatever its name
	Others []Reading // what else it may be

	exported bool
	isFinal  bool // its own format has filled it in, so a $ is just a $
}

// A Reading is a value that a setting may have.
type Reading struct {
	How   string // such as "as PHP reads it"
	Value string
}

// A File is what was found in a text.
type File struct {
	Settings []Setting
	Err      error // it is plainly a settings file, and cannot be read

	Doubtful bool // it is more likely one secret that happens to hold a sign such as =
	Exact    bool // it is an env file of which each line was understood
}

var keyName = lazy.Regexp(`(?i)secret|key|salt|pass|phrase|token|hmac|cert|signing`)

// NamesKey reports whether a name has a word such as secret or key in it.
func NamesKey(name string) bool { return keyName().MatchString(name) }

func unknownValue(name, why string) error {
	return hint.New("the value of "+name+" "+why, "give the key by itself")
}

// withUniqueNames numbers the different values that share a name. Which of them a program
// uses depends on its branches or its profile.
func withUniqueNames(all []Setting) []Setting {
	type meaning struct {
		name, value string
		isKnown     bool
	}
	seen := map[meaning]bool{}
	count := map[string]int{}
	var kept []Setting
	for _, s := range all {
		m := meaning{name: s.Name, value: s.Value, isKnown: s.Err == nil}
		if !seen[m] {
			kept = append(kept, s)
			count[s.Name]++
		}
		seen[m] = true
	}

	number := map[string]int{}
	for i, s := range kept {
		if count[s.Name] > 1 {
			number[s.Name]++
			kept[i].Name += "#" + strconv.Itoa(number[s.Name])
		}
	}
	return kept
}

// addReadings records where another format reads a value differently.
func addReadings(settings, others []Setting, first, format string) {
	values := map[string]string{}
	for _, other := range others {
		if other.Err == nil {
			values[other.Name] = other.Value
		}
	}
	for i := range settings {
		s := &settings[i]
		value := values[s.Name]
		isListed := slices.ContainsFunc(s.Others, func(r Reading) bool { return r.Value == value })
		if value == "" || value == s.Value || isListed {
			continue
		}
		s.Others = append(s.Others, Reading{How: "as " + format + " reads it", Value: value})
		s.Notes = append(s.Notes, "The value of "+s.Name+" was read as "+first+"; "+format+" gives other bytes.")
	}
}

var (
	placeholder = lazy.Regexp(`\$\{[\w.-]+(?::[^}]*)?\}|\$\{\{.*\}\}|\{\{ ?[\w.].*\}\}|<%=.*%>|%env\(.*\)%|%\(\w+\)s` +
		`|^process\.env\b`)
	withDefault = lazy.Regexp(`^\$\{[\w.-]+:-?([^${}?][^${}]*)\}$`)
	encrypted   = lazy.Regexp(`^(?:ENC[[(].*[])]|\{cipher\}.*)$`)
)

// refusePlaceholders is for the formats in which a framework fills in or decrypts a value.
func refusePlaceholders(all []Setting) []Setting {
	for i := range all {
		s := &all[i]
		if s.IsKey || s.isFinal || !strings.ContainsAny(s.Value, "{%([.") {
			continue
		}
		switch {
		case encrypted().MatchString(s.Value):
			s.Err = unknownValue(s.Name, "is encrypted")
			s.Value = ""
		case placeholder().MatchString(s.Value):
			// A random secret may hold such signs by chance, and then has more to it than they.
			const shortestRest = 8
			if len(placeholder().ReplaceAllString(s.Value, "")) >= shortestRest && !strings.HasPrefix(s.Value, "process.") {
				s.Others = append(s.Others, Reading{How: "as it is written", Value: s.Value})
			}
			s.refuseReference()
		}
	}
	return all
}

func (s *Setting) refuseReference() {
	if found := withDefault().FindStringSubmatch(s.Value); found != nil {
		s.Others = append(s.Others, Reading{How: "by its default", Value: found[1]})
	}
	s.Err = unknownValue(s.Name, "is filled in from elsewhere")
	s.Value = ""
}
