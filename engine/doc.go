// Package engine runs a signature scheme and explains each step.
//
// A [Scheme] is data, usually loaded from a profile. [Sign] and [Verify] run it
// on an [Input] and return a [Trace]: the fields that were signed and left out,
// the string, the digest, the signature and a verdict. They never fail outright.
// When something is missing, [Trace.Err] says what, and the trace holds every
// step that could be taken without it. To start from pasted bytes instead, use
// package sigscope/job.
//
// The package knows no provider, and touches no file, clock or network.
//
// # Stages
//
// A run compiles the scheme once, into a typed rule for each stage (compile.go).
// Nothing is kept from one run to the next, so a program may change a scheme's
// members between them. The run then goes through the stages (stages.go):
//
//	read     read.go     the message to its items, each with its fields
//	key      key.go      the ring to the one key, decoded
//	choose   choose.go   an item's fields to those that are signed
//	pair     pairs.go    those to sorted and joined pairs, which is {fields}
//	build    build.go    the template to the string to sign
//	receive  receive.go  the item to the signatures that it carries
//	seal     seal.go     the string to its digest and its signature
//	compare  compare.go  what was received to a verdict
//	audit    audit.go    a right signature to a refusal or cautions, by what a receiver would read
//
// A stage takes its rule and the results of earlier stages, and returns its own
// result with its remarks: notes, fields left out, values that are absent, a fault.
// It changes nothing else but the run's allowance of work. That is what lets a [Drafter], which serves searches,
// run again only the stages that a change reaches.
package engine
