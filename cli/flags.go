package cli

import (
	"cmp"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/files"
	"sigscope/job"
	"sigscope/samples"
)

// keyFlags say where a key is.
type keyFlags struct {
	text, file, env       string
	password, passwordEnv string
}

func (k *keyFlags) register(c *cobra.Command) {
	f := c.Flags()
	f.StringVar(&k.text, "key", "", "a secret, private key or public key")
	f.StringVar(&k.file, "key-file", "", "read the key from `FILE`, which may be an env file")
	f.StringVar(&k.env, "key-env", "", "read the key from the environment variable `NAME`")
	f.StringVar(&k.password, "key-password", "", "the password of a PKCS#12 or encrypted PEM key")
	f.StringVar(&k.passwordEnv, "key-password-env", "", "read that password from the environment variable `NAME`")
}

// variable does not quote the name, in case a secret was given for it.
func variable(flag, name string) (string, error) {
	if value := os.Getenv(name); value != "" || name == "" {
		return value, nil
	}
	return "", hint.New("the environment variable that "+flag+" names is not set, so there is no key", "give its name without $, and export it")
}

// read returns the key's text, or "" if no flag gives one.
func (k *keyFlags) read() (text string, options keys.Options, err error) {
	if options.Password, err = variable("--key-password-env", k.passwordEnv); err != nil {
		return "", options, err
	}
	options.Password = cmp.Or(k.password, options.Password)
	switch {
	case k.text != "" && k.file+k.env != "" || k.file != "" && k.env != "":
		err = hint.New("more than one key was given", "use one of --key, --key-file and --key-env")
	case k.file != "":
		options.File = true
		text, err = files.Read("key", k.file, keys.MaxSize)
	case k.env != "":
		text, err = variable("--key-env", k.env)
	default:
		text = k.text
	}
	return text, options, err
}

// jobFlags describe a job.
type jobFlags struct {
	*app
	keyFlags
	profile, dialect, signature, sampleName string
	vars, headers                           []string
	reading                                 message.Options
	reveal                                  bool

	sample *samples.Sample // once the job is read
}

func (a *app) jobFlags(c *cobra.Command) *jobFlags {
	j, f := &jobFlags{app: a}, c.Flags()
	f.SortFlags = false
	if c.Name() != "infer" {
		a.schemeFlags(c, &j.profile, &j.dialect, "`provider/scheme`, a provider, or a .toml file (default: detect)")
	}
	j.register(c)
	f.StringVar(&j.signature, "signature", "", "the signature to check, where the message does not carry it")
	f.StringArrayVar(&j.vars, "var", nil, "a `name=value` that the message lacks, such as method, path or url")
	f.StringArrayVarP(&j.headers, "header", "H", nil, "a header that the message lacks, as `'Name: value'`")
	f.StringVar(&j.sampleName, "sample", "", "start from the sample `NAME`")
	f.StringVar(&j.reading.Form, "form", "", "read the message as `FORM`: "+strings.Join(formNames(), ", "))
	f.StringVar(&j.reading.Charset, "charset", "", "the message's character set, such as gbk or latin-1")
	f.BoolVar(&j.reveal, "reveal", false, "show secrets")
	if c.Name() != "sigscope" {
		f.BoolVar(&a.json, "json", false, "print one JSON object")
	}
	completeFlag(c, "sample", a.sampleNames)
	completeFlag(c, "form", formNames)
	return j
}

func (a *app) schemeFlags(c *cobra.Command, profile, dialect *string, usage string) {
	c.Flags().StringVarP(profile, "profile", "p", "", usage)
	c.Flags().StringVar(dialect, "dialect", "", "one of the scheme's dialects")
	completeFlag(c, "profile", a.schemeNames)
	completeFlag(c, "dialect", func() []string {
		if s, err := a.profiles.Scheme(*profile); err == nil {
			return s.DialectNames()
		}
		return nil
	})
}

func formNames() []string {
	var names []string
	for _, form := range message.Forms() {
		names = append(names, form.Name)
	}
	return names
}

// job gathers the flags and the message. With a sample, a message is read only if
// FILE is given.
func (j *jobFlags) job(args []string) (job.Job, error) {
	var given job.Job
	var err error
	if j.sampleName != "" {
		if j.sample, err = j.samples.Sample(j.sampleName); err != nil {
			return given, err
		}
		given = job.FromSample(j.sample)
	}
	if err := j.override(&given); err != nil {
		return given, err
	}
	if len(args) > 0 || j.sample == nil {
		given.Message, err = j.readInput("message", cmp.Or(append(args, "-")...), message.MaxSize)
	}
	if len(given.Message) > 1<<20 {
		debug.SetGCPercent(25) // the default lets the heap grow to twice what is in use
	}
	return given, err
}

func (j *jobFlags) override(given *job.Job) error {
	if j.profile != "" {
		given.Profile, given.Dialect = j.profile, ""
	}
	given.Dialect, given.Signature, given.Now = cmp.Or(j.dialect, given.Dialect), cmp.Or(j.signature, given.Signature), time.Now()
	given.Reading = message.Options{Form: cmp.Or(j.reading.Form, given.Reading.Form), Charset: cmp.Or(j.reading.Charset, given.Reading.Charset)}
	key, options, err := j.read()
	if err != nil {
		return err
	}
	if key != "" || j.sample == nil {
		given.Key, given.KeyOptions = key, options
	}
	for _, assignment := range j.vars {
		name, value, ok := strings.Cut(assignment, "=")
		if !ok || name == "" {
			return hint.New("--var needs a name, = and a value", "as in --var method=POST")
		}
		given.Vars = engine.Input{Vars: given.Vars}.WithVar(name, value).Vars
	}
	for _, line := range j.headers {
		name, value, ok := strings.Cut(line, ":")
		if name = strings.TrimSpace(name); !ok || name == "" || strings.ContainsAny(line, "\r\n") {
			return hint.New("-H needs a name, a colon and a value, on one line", "as in -H 'Client-Id: 123'")
		}
		given.Headers = append(given.Headers, message.Header{Name: name, Value: strings.Trim(value, " \t")})
	}
	return nil
}

func (a *app) readInput(what, path string, limit int) (string, error) {
	if path != "-" {
		return files.Read(what, path, limit)
	}
	if a.stdinIsTerminal() {
		a.err.line("Paste the " + what + ", then press ctrl+d on a line of its own.")
	}
	return files.ReadAll(a.stdin, limit)
}

func (a *app) stdinIsTerminal() bool {
	f, ok := a.stdin.(*os.File)
	return ok && term.IsTerminal(f.Fd())
}

// hidden returns what to mask in the output. Errors never show a secret.
func (j *jobFlags) hidden(secrets engine.Secrets) engine.Secrets {
	if j.err.secrets = secrets; j.reveal {
		return nil
	}
	return secrets
}
