package search

import (
	"crypto"
	"crypto/hmac"
	"hash"
)

// A Hasher keeps the state of each hash and keyed HMAC that it has used, since setting
// one up costs as much as a short text does. The zero value is ready for use.
//
// Each result lasts until the next call.
type Hasher struct {
	states map[hashID]hash.Hash
	sum    []byte

	lastID hashID
	last   hash.Hash
}

type hashID struct {
	hash  crypto.Hash
	keyed bool
	key   string
}

// The most states that are kept, and the longest key. A longer one is a string to sign
// that was swapped with its secret, and will not come again.
const (
	maxStates  = 256
	maxKeptKey = 256
)

// Sum returns the hash of the texts joined.
func (h *Hasher) Sum(of crypto.Hash, texts ...[]byte) []byte {
	return h.finish(h.state(hashID{hash: of}), texts)
}

// MAC returns the HMAC of the texts joined.
func (h *Hasher) MAC(of crypto.Hash, key string, texts ...[]byte) []byte {
	return h.finish(h.state(hashID{hash: of, keyed: true, key: key}), texts)
}

func (h *Hasher) state(id hashID) hash.Hash {
	if h.last != nil && id == h.lastID {
		h.last.Reset()
		return h.last
	}
	h.lastID = id
	h.last = h.keptState(id)
	return h.last
}

func (h *Hasher) keptState(id hashID) hash.Hash {
	if len(id.key) > maxKeptKey {
		return id.newState()
	}
	if state, kept := h.states[id]; kept {
		state.Reset()
		return state
	}
	if h.states == nil || len(h.states) == maxStates {
		h.states = map[hashID]hash.Hash{}
	}
	state := id.newState()
	h.states[id] = state
	return state
}

func (id hashID) newState() hash.Hash {
	if id.keyed {
		return hmac.New(id.hash.New, []byte(id.key))
	}
	return id.hash.New()
}

func (h *Hasher) finish(state hash.Hash, texts [][]byte) []byte {
	for _, text := range texts {
		state.Write(text)
	}
	h.sum = state.Sum(h.sum[:0])
	return h.sum
}
