package engine

import (
	"crypto/cipher"
	"crypto/des"
	"maps"
	"slices"

	"sigscope/engine/hint"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/keys"
)

// chooseAlgorithm applies the scheme's Choice. Validate makes sure that every
// option takes the same kind of key, so a message cannot choose its way past one.
func (e *evaluation) chooseAlgorithm(received []string) algorithm.Algorithm {
	usual, err := algorithm.Find(e.scheme.Algorithm)
	e.fail(err)
	choice := e.scheme.Choice
	labels := slices.Sorted(maps.Keys(choice.Options))
	if named, _ := e.attempt(choice.From); named != "" {
		i := slices.IndexFunc(labels, func(label string) bool { return sameVar(label, named) })
		if i < 0 {
			e.fail(hint.Unknown("hash type", named, labels))
			return usual
		}
		chosen, _ := algorithm.Find(choice.Options[labels[i]])
		return chosen
	}
	if choice.ByLength && received != nil {
		signature, _, _ := e.scheme.Signature.Decode(received[0])
		for _, label := range labels {
			if a, _ := algorithm.Find(choice.Options[label]); a.Hash.Size() == len(signature) && a != usual {
				e.note("The message names no hash, so " + a.String() + " was chosen by the length of its signature.")
				return a
			}
		}
	}
	return usual
}

// signingKey returns the key as the algorithm takes it.
func (e *evaluation) signingKey() (keys.Key, error) {
	key := e.key
	switch {
	case e.keyless():
		e.note("No key was given, and this scheme allows that. The result is a checksum that anyone can make: it does not show who sent the message.")
		return key, nil
	case e.keyErr != nil:
		return key, e.keyErr
	case e.scheme.Key.Derive.Cipher == "":
		return key, algorithm.Usable(key)
	}
	block, err := des.NewTripleDESCipher([]byte(key.Secret))
	if err != nil {
		return key, hint.New("the secret does not give the 24 bytes that 3DES needs", "copy it again from the provider's dashboard")
	}
	seed := []byte(e.expand(e.scheme.Key.Derive.From).Value)
	if len(seed) == 0 || e.fault() != nil {
		return key, hint.New("the message lacks the value from which the key is derived", "it is "+e.scheme.Key.Derive.From)
	}
	seed = append(seed, make([]byte, -len(seed)&(des.BlockSize-1))...)
	cipher.NewCBCEncrypter(block, make([]byte, des.BlockSize)).CryptBlocks(seed, seed)
	key.Secret = string(seed)
	return key, nil
}

// MACKey returns the bytes that key the scheme's HMAC, once the secret has been
// decoded and derived.
func MACKey(s *Scheme, in Input) ([]byte, error) {
	key, err := newEvaluation(s, in, false, false).split()[0].signingKey()
	return []byte(key.Secret), err
}
