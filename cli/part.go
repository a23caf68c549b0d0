package cli

import (
	"slices"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/job"
)

// A part is what --print picks out.
type part string

const (
	signaturePart part = "signature"
	stringPart    part = "string"
	digestPart    part = "digest"
	messagePart   part = "message"
	curlPart      part = "curl"
	keyPart       part = "key"
)

func partNames(parts ...part) []string {
	names := make([]string, len(parts))
	for i, p := range parts {
		names[i] = string(p)
	}
	return names
}

// parsePart reads the value of --print. Without the flag the part is "".
func parsePart(value string, allowed []string) (part, error) {
	if value != "" && !slices.Contains(allowed, value) {
		return "", hint.Unknown("value of --print", value, allowed)
	}
	return part(value), nil
}

// A partValue is what --print gives.
type partValue struct {
	text   string
	masked bool
	notes  []string
}

// partOf gives the string and the message no final newline, since it would change them.
// The string and the digest may be there although signing failed, as it does without a key.
func partOf(which part, result job.Result, secrets engine.Secrets) (partValue, error) {
	trace := result.Trace
	switch {
	case trace == nil:
		return partValue{}, result.Err
	case which == stringPart && trace.Complete():
		text := secrets.HideText(trace.String).Value
		return partValue{text: text, masked: text != trace.String.Value}, nil
	case which == digestPart && trace.Digest != "":
		return maskedPart(trace.Digest+"\n", secrets), nil
	case result.Err != nil:
		return partValue{}, result.Err
	case which == digestPart:
		return partValue{}, hint.New("this scheme has no digest step", "print the string or the signature")
	case which == signaturePart:
		return partValue{text: trace.Signature + "\n"}, nil
	}
	return finishedPart(which, trace, secrets)
}

// finishedPart returns the signed message, or a curl command that sends it.
func finishedPart(which part, trace *engine.Trace, secrets engine.Secrets) (partValue, error) {
	finished, err := trace.Finished()
	if err != nil {
		return partValue{}, err
	}
	if which != curlPart {
		return maskedPart(finished.String(), secrets), nil
	}

	command, err := finished.ExactCurl(trace.Scheme.SignsRawBody())
	if err != nil {
		return partValue{}, err
	}
	value := maskedPart(command+"\n", secrets)
	if finished.Origin() == "" {
		value.notes = []string{"The message names no host, so the command has example.com. --var url=… gives one."}
	}
	return value, nil
}

func maskedPart(text string, secrets engine.Secrets) partValue {
	hidden := secrets.Hide(text)
	return partValue{text: hidden, masked: hidden != text}
}
