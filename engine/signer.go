package engine

import (
	"slices"

	"sigscope/engine/internal/glob"
	"sigscope/engine/message"
)

// A Signer is the side that signs a message. It is empty where nothing tells.
type Signer string

// The signers.
const (
	You      Signer = "you"
	Provider Signer = "provider"
)

// SignerFields are patterns of names that tell who signed, where a scheme serves both ways.
type SignerFields struct {
	You      []string `toml:"you"`
	Provider []string `toml:"provider"`
}

// SignerOf says who signed a message. A provider's answer repeats much of the request, so its
// own fields count first.
func (s *Scheme) SignerOf(m *message.Message) Signer {
	switch {
	case m == nil:
		return s.Signer
	case hasAnyField(m, s.SignerFields.Provider):
		return Provider
	case hasAnyField(m, s.SignerFields.You):
		return You
	}
	return s.Signer
}

func hasAnyField(m *message.Message, patterns []string) bool {
	fits := func(f message.Field) bool {
		return slices.ContainsFunc(patterns, func(pattern string) bool { return glob.Match(pattern, f.Name) })
	}
	return patterns != nil && (slices.ContainsFunc(m.Fields, fits) || slices.ContainsFunc(m.Query, fits))
}
