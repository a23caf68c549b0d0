package cli

import (
	"cmp"
	"io"
	"os"
	"runtime/debug"

	"github.com/charmbracelet/x/term"

	"sigscope/engine/message"
	"sigscope/internal/files"
	"sigscope/job"
	"sigscope/profiles"
	"sigscope/samples"
)

// stdinPath stands for standard input wherever a file is named.
const stdinPath = "-"

// readInput reads a file or standard input. What names it for the user, as "key" or "message".
func (a *app) readInput(what, path string, limit int) (string, error) {
	if path != stdinPath {
		return files.Read(what, path, limit)
	}
	if a.stdinIsTerminal() {
		a.stderr.line("Paste the " + what + ", then press " + endOfInput + " on a line of its own.")
	}
	return files.ReadAll(a.stdin, limit)
}

// An openJob has as much of its input as a message may be. A capture may go on.
type openJob struct {
	job.Job
	sample *samples.Sample // that it started from, if any
	rest   io.ReadCloser
}

// openJob is startJob for a command that will have no other input.
func (a *app) openJob(flags *jobFlags, args []string) (openJob, error) {
	opened, err := a.startJob(flags, args)
	tuneHeap(len(opened.Message))
	return opened, err
}

// gatherJob is startJob for a command that reads no further than one message may go.
func (a *app) gatherJob(flags *jobFlags, args []string) (job.Job, *samples.Sample, error) {
	opened, err := a.startJob(flags, args)
	if err != nil {
		return job.Job{}, nil, err
	}
	opened.close()
	return opened.Job, opened.sample, nil
}

// startJob gathers the flags and the start of the input. With a sample, a message is read
// only if FILE is given.
func (a *app) startJob(flags *jobFlags, args []string) (openJob, error) {
	sample, err := a.optionalSample(flags.sample)
	if err != nil {
		return openJob{}, err
	}
	opened := openJob{sample: sample, rest: io.NopCloser(a.stdin)}
	opened.Job, err = flags.over(sample)
	if err != nil {
		return openJob{}, err
	}

	switch path := cmp.Or(firstOf(args), stdinPath); {
	case path != stdinPath:
		opened.Message, opened.rest, err = files.Start("message", path, message.MaxSize)
	case sample == nil || len(args) > 0:
		opened.Message, err = a.readMessage(path)
	}
	return opened, err
}

func (o openJob) close() { _ = o.rest.Close() } // it was only read

// runOne does the job for a command that takes one message.
func (o openJob) runOne(library *profiles.Library, mode job.Mode) job.Result {
	return o.Stream(library, mode, o.rest, func(job.Entry) {})
}

// readMessage reads a file or, without a path, standard input.
func (a *app) readMessage(path string) (string, error) {
	return a.readInput("message", cmp.Or(path, stdinPath), message.MaxSize)
}

func (a *app) stdinIsTerminal() bool {
	file, isFile := a.stdin.(*os.File)
	return isFile && term.IsTerminal(file.Fd())
}

// tuneHeap fits the garbage collector to the message. By default the heap grows to twice
// what is in use: too much for a large message of tiny fields, and so little for a small
// one that a search would spend a fifth of its time on collecting.
func tuneHeap(messageSize int) {
	const (
		small        = 16 << 10
		baseMemory   = 20 << 20
		timesMessage = 20
	)
	if messageSize < small {
		debug.SetGCPercent(300)
		return
	}
	debug.SetMemoryLimit(baseMemory + timesMessage*int64(messageSize))
}

// tuneHeapForMany is for a capture, of whose messages little stays in use.
func tuneHeapForMany() { debug.SetGCPercent(300) }
