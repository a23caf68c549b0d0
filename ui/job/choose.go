package job

import (
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/detect"
	"sigscope/engine/hint"
	"sigscope/engine/prose"
	"sigscope/profiles"
)

// choose fills in the scheme: the one named, the one of a profile that fits the
// message, or the one detected.
func (j Job) choose(library *profiles.Library, r *Result) error {
	name := j.Profile
	if r.Detected {
		if err := r.detect(library); err != nil {
			return err
		}
		name = r.Candidates[0].Scheme.Name
	}
	schemes, err := library.Schemes(name)
	if err != nil {
		return err
	}
	profile, _, _ := library.Profile(name)
	r.Siblings = profile.Schemes
	var inDialect []*engine.Scheme
	for _, s := range schemes {
		if dialect, err := s.WithDialect(j.Dialect); err == nil {
			inDialect = append(inDialect, dialect)
		}
	}
	if inDialect == nil {
		_, err := schemes[0].WithDialect(j.Dialect)
		return err
	}
	if r.Scheme = inDialect[0]; len(inDialect) > 1 {
		if ranked := detect.Rank(inDialect, r.Input); ranked != nil {
			r.Scheme = ranked[0].Scheme
		}
	}
	return nil
}

// maxCandidates is how many schemes are worth showing.
const maxCandidates = 5

func (r *Result) detect(library *profiles.Library) error {
	var schemes []*engine.Scheme
	all, _ := library.All()
	for _, p := range all {
		schemes = append(schemes, p.Schemes...)
	}
	ranked := detect.Rank(schemes, r.Input)
	ranked = slices.DeleteFunc(ranked, detect.Candidate.Weak)
	if r.Candidates = ranked[:min(len(ranked), maxCandidates)]; detect.Sure(ranked) {
		return nil
	}
	switch m := r.Input.Message; {
	case m != nil && m.Form == "empty":
		return ErrEmpty
	case m != nil && m.FieldsErr != nil && len(m.Headers) == 0:
		return m.FieldsErr
	case len(ranked) == 0:
		return hint.New("no profile fits this message", `name one with -p, or work the scheme out with "sigscope infer"`)
	}
	names := make([]string, len(r.Candidates))
	for i, c := range r.Candidates {
		names[i] = c.Scheme.Name
	}
	return hint.New("it is not clear which scheme this is: it could be "+prose.List(names, "or"),
		`name one with -p; if it is none of them, try "sigscope infer"`)
}

// detection says why the scheme was detected, and names the runners-up.
func (r Result) detection() string {
	if !r.Detected || r.Scheme == nil {
		return ""
	}
	var others []string
	for _, c := range r.Candidates[1:min(len(r.Candidates), 3)] {
		others = append(others, c.Scheme.Name)
	}
	return "Detected " + r.Scheme.Name + ": " + r.Candidates[0].Why() + "." + prose.If(others != nil, " Next: "+strings.Join(others, ", ")+".")
}

// Lookalike returns the scheme of another provider that detection is sure of, where
// the user's own choice gave no match.
func (j Job) Lookalike(library *profiles.Library, r Result) string {
	const small = 64 << 10
	if r.Detected || r.Scheme == nil || r.matches() || len(j.Message) > small {
		return ""
	}
	if r.Input.Signature = ""; r.detect(library) != nil || r.Candidates[0].Scheme.Provider == r.Scheme.Provider {
		return ""
	}
	return r.Candidates[0].Scheme.Name
}
