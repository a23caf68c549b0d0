// Package job is the former home of [sigscope/job].
//
// Deprecated: import sigscope/job, which has the same names.
package job

import (
	"io"

	"sigscope/engine"
	"sigscope/internal/files"
	"sigscope/job"
	"sigscope/samples"
)

// Job is everything that the user gave.
//
// Deprecated: use [job.Job].
type Job = job.Job

// Result is how far a job got.
//
// Deprecated: use [job.Result].
type Result = job.Result

// Mode is what to do with a job.
//
// Deprecated: use [job.Mode].
type Mode = job.Mode

// The modes.
//
// Deprecated: use [job.Sign], [job.Verify] and [job.Either].
const (
	Sign   = job.Sign
	Verify = job.Verify
	Either = job.Either
)

// ErrEmpty is the error of a job that has no message yet.
//
// Deprecated: use [job.ErrEmpty].
var ErrEmpty = job.ErrEmpty

// FromSample returns the job that a sample describes.
//
// Deprecated: use [job.FromSample].
func FromSample(s *samples.Sample) Job { return job.FromSample(s) }

// Code returns a scheme as a program.
//
// Deprecated: use [job.Code].
func Code(_ samples.Library, s *engine.Scheme, language string) (string, error) {
	return job.Code(s, language)
}

// ReadAll reads up to one byte past the limit.
//
// Deprecated: use [io.ReadAll] with an [io.LimitReader].
func ReadAll(r io.Reader, limit int) (string, error) { return files.ReadAll(r, limit) }

// ReadFile is ReadAll for a path.
//
// Deprecated: use [os.ReadFile].
func ReadFile(what, path string, limit int) (string, error) { return files.Read(what, path, limit) }
