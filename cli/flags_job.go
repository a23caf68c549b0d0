package cli

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/job"
	"sigscope/samples"
)

// schemeFlags name a scheme.
type schemeFlags struct {
	profile string
	dialect string
}

func (s *schemeFlags) register(a *app, cmd *cobra.Command, profileUsage string) {
	flags := cmd.Flags()
	flags.StringVarP(&s.profile, "profile", "p", "", profileUsage)
	flags.StringVar(&s.dialect, "dialect", "", "one of the scheme's dialects")
	completeFlag(cmd, "profile", a.schemeNames)
	completeFlag(cmd, "dialect", func() []string { return a.dialectNames(s.profile) })
}

// jobFlags describe a job.
type jobFlags struct {
	scheme    schemeFlags
	key       keyFlags
	signature string
	vars      []string
	headers   []string
	sample    string
	pick      int
	reading   message.Options
	reveal    bool
	strict    bool
}

func (f *jobFlags) register(a *app, cmd *cobra.Command) {
	f.scheme.register(a, cmd, "`provider/scheme`, a provider, or a .toml file (default: detect)")
	f.registerWithoutScheme(a, cmd)
}

func (f *jobFlags) registerWithoutScheme(a *app, cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.key.register(cmd)
	flags.StringVar(&f.signature, "signature", "", "the signature to check, where the message does not carry it")
	flags.StringArrayVar(&f.vars, "var", nil, "a `name=value` that the message lacks, such as method, path or url")
	flags.StringArrayVarP(&f.headers, "header", "H", nil, "a header that the message lacks, as `'Name: value'`")
	flags.Func("message", "of several signed messages, take number `N`", f.setPick)
	flags.StringVar(&f.sample, "sample", "", "start from the sample `NAME`")
	flags.StringVar(&f.reading.Form, "form", "", "read the message as `FORM`: "+strings.Join(formNames(), ", "))
	flags.StringVar(&f.reading.Charset, "charset", "", "the message's character set, such as gbk or latin-1")
	flags.BoolVar(&f.reveal, "reveal", false, "show secrets")
	completeFlag(cmd, "sample", a.sampleNames)
	completeFlag(cmd, "form", formNames)
}

func (f *jobFlags) setPick(text string) error {
	number, err := strconv.Atoi(text)
	if err != nil || number < 1 {
		return errors.New("it takes a number from 1")
	}
	f.pick = number
	return nil
}

func (a *app) optionalSample(name string) (*samples.Sample, error) {
	if name == "" {
		return nil, nil
	}
	return a.samples.Sample(name)
}

// over returns the job of a sample, which may be nil, with the flags laid over it.
func (f *jobFlags) over(sample *samples.Sample) (job.Job, error) {
	var given job.Job
	if sample != nil {
		given = job.FromSample(sample)
	}
	if f.scheme.profile != "" {
		given.Profile = f.scheme.profile
		given.Dialect = "" // the sample's belongs to its own scheme
	}
	given.Dialect = cmp.Or(f.scheme.dialect, given.Dialect)
	given.Signature = cmp.Or(f.signature, given.Signature)
	given.Reading.Form = cmp.Or(f.reading.Form, given.Reading.Form)
	given.Reading.Charset = cmp.Or(f.reading.Charset, given.Reading.Charset)
	given.Now = time.Now()
	given.Pick = f.pick

	key, keyOptions, err := f.key.read()
	if err != nil {
		return job.Job{}, err
	}
	if key != "" || keyOptions.File || sample == nil {
		given.Key = key
		given.KeyOptions = keyOptions
	}

	given.Vars, err = withVars(given.Vars, f.vars)
	if err != nil {
		return job.Job{}, err
	}
	given.Headers, err = parseHeaders(f.headers)
	if err != nil {
		return job.Job{}, err
	}
	return given, nil
}

// withVars returns the variables with each name=value set. It leaves the map as it is.
func withVars(vars map[string]string, assignments []string) (map[string]string, error) {
	in := engine.Input{Vars: vars}
	for _, assignment := range assignments {
		name, value, hasValue := strings.Cut(assignment, "=")
		if !hasValue || name == "" {
			return nil, hint.New("--var needs a name, = and a value", "as in --var method=POST")
		}
		in = in.WithVar(name, value)
	}
	return in.Vars, nil
}

func parseHeaders(lines []string) ([]message.Header, error) {
	var headers []message.Header
	for _, line := range lines {
		name, value, hasValue := strings.Cut(line, ":")
		name = strings.TrimSpace(name)
		if !hasValue || name == "" || strings.ContainsAny(line, "\r\n") {
			return nil, hint.New("-H needs a name, a colon and a value, on one line", "as in -H 'Client-Id: 123'")
		}
		headers = append(headers, message.Header{Name: name, Value: strings.Trim(value, " \t")})
	}
	return headers, nil
}
