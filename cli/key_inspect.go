package cli

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"sigscope/engine/keys"
	"sigscope/internal/prose"
)

type keyEntry struct {
	Source      string    `json:"source"`
	Kind        keys.Kind `json:"kind"`
	Bits        int       `json:"bits,omitempty"`
	Private     bool      `json:"private"`
	Container   string    `json:"container"`
	Fingerprint string    `json:"fingerprint,omitempty"`
	Subject     string    `json:"subject,omitempty"`
	Serial      string    `json:"serial,omitempty"`
	Expires     string    `json:"expires,omitempty"`
	Notes       []string  `json:"notes,omitempty"`
}

func keyEntryOf(key keys.Key, source string) keyEntry {
	e := keyEntry{Source: source, Kind: key.Kind, Bits: key.Bits(), Private: key.Private != nil, Container: key.Container, Fingerprint: key.Fingerprint(), Notes: key.Notes}
	if c := key.Certificate; c != nil {
		e.Subject, e.Serial, e.Expires = c.Subject.String(), fmt.Sprintf("%X", c.SerialNumber.Bytes()), c.NotAfter.UTC().Format(time.RFC3339)
		if time.Now().After(c.NotAfter) {
			e.Notes = append(e.Notes, "The certificate has expired.")
		}
	}
	return e
}

func (a *app) keyInspect() *cobra.Command {
	c := &cobra.Command{
		Use:     "inspect [FILE...]",
		Short:   "Describe keys without showing them, and say whether two are a pair",
		Long:    "With two keys, inspect exits 0 if they are a pair and 1 if they are not.",
		Example: "  sigscope samples show palmpay/webhook --print key | sigscope key inspect",
	}
	var flags keyFlags
	flags.register(c)
	c.Flags().BoolVar(&a.json, "json", false, "print one JSON object")
	c.RunE = func(_ *cobra.Command, paths []string) error {
		all, sources, err := a.readKeys(&flags, paths)
		if err != nil {
			return err
		}
		var out struct {
			Keys []keyEntry `json:"keys"`
			Pair *bool      `json:"pair,omitempty"`
		}
		var rows [][]string
		for i, key := range all {
			e := keyEntryOf(key, sources[i])
			out.Keys = append(out.Keys, e)
			for _, row := range [][]string{{"key", e.Source}, {"  kind", key.String()}, {"  container", e.Container}, {"  fingerprint", prose.If(key.Public != nil, "SHA-256 "+e.Fingerprint)},
				{"  subject", e.Subject}, {"  serial", e.Serial}, {"  expires", e.Expires}, {"  note", prose.Sentences(e.Notes...)}} {
				if row[1] != "" {
					rows = append(rows, row)
				}
			}
		}
		if pairs := slices.DeleteFunc(all, func(k keys.Key) bool { return k.Public == nil }); len(pairs) == 2 {
			out.Pair = new(pairs[0].Pairs(pairs[1]))
			rows = append(rows, []string{"pair", map[bool]string{true: "yes: they have the same public half", false: "no: these keys are not a pair"}[*out.Pair]})
		}
		if a.json {
			a.printJSON(func(e *json.Encoder) error { return e.Encode(out) })
		} else {
			a.out.table(rows)
		}
		if out.Pair != nil && !*out.Pair {
			return errMismatch
		}
		return nil
	}
	return c
}
