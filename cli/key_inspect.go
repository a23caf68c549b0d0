package cli

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"sigscope/engine/keys"
	"sigscope/internal/prose"
)

// A keyList is what --json prints of keys.
type keyList struct {
	Keys []keyEntry `json:"keys"`
	Pair *bool      `json:"pair,omitempty"`
}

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

type keyInspectCommand struct {
	*app
	key keyFlags
}

func newKeyInspectCommand(a *app) *cobra.Command {
	c := &keyInspectCommand{app: a}
	cmd := &cobra.Command{
		Use:     "inspect [FILE...]",
		Short:   "Describe keys without showing them, and say whether two are a pair",
		Long:    "With two keys, inspect exits 0 if they are a pair and 1 if they are not.",
		Example: examples("sigscope samples show palmpay/webhook --print key | sigscope key inspect"),
		RunE:    c.run,
	}
	c.key.register(cmd)
	a.registerJSON(cmd.Flags())
	return cmd
}

func (c *keyInspectCommand) run(_ *cobra.Command, paths []string) error {
	found, err := c.readKeys(&c.key, paths)
	if err != nil {
		return err
	}

	var list keyList
	var rows [][]string
	for _, key := range found {
		entry := keyEntryOf(key, time.Now())
		list.Keys = append(list.Keys, entry)
		rows = append(rows, keyRows(key.Key, entry)...)
	}
	arePair, areTwo := comparePair(found)
	if areTwo {
		list.Pair = &arePair
		rows = append(rows, pairRow(arePair))
	}

	if c.json {
		printJSON(c.app, list)
	} else {
		c.stdout.table(rows)
	}
	if areTwo && !arePair {
		return errMismatch
	}
	return nil
}

func keyEntryOf(key foundKey, now time.Time) keyEntry {
	entry := keyEntry{
		Source:      key.source,
		Kind:        key.Kind,
		Bits:        key.Bits(),
		Private:     key.Private != nil,
		Container:   key.Container,
		Fingerprint: key.Fingerprint(),
		Notes:       key.Notes,
	}
	certificate := key.Certificate
	if certificate == nil {
		return entry
	}

	entry.Subject = certificate.Subject.String()
	entry.Serial = fmt.Sprintf("%X", certificate.SerialNumber.Bytes())
	entry.Expires = certificate.NotAfter.UTC().Format(time.RFC3339)
	if now.After(certificate.NotAfter) {
		entry.Notes = append(entry.Notes, "The certificate has expired.")
	}
	return entry
}

// keyRows returns a row for each thing that is known of a key.
func keyRows(key keys.Key, entry keyEntry) [][]string {
	fingerprint := ""
	if key.Public != nil {
		fingerprint = "SHA-256 " + entry.Fingerprint
	}
	rows := [][]string{
		{"key", entry.Source},
		{"  kind", key.String()},
		{"  container", entry.Container},
		{"  fingerprint", fingerprint},
		{"  subject", entry.Subject},
		{"  serial", entry.Serial},
		{"  expires", entry.Expires},
		{"  note", prose.Sentences(entry.Notes...)},
	}
	return slices.DeleteFunc(rows, func(row []string) bool { return row[1] == "" })
}

// comparePair passes over shared secrets, and has an answer if just two keys remain.
func comparePair(found []foundKey) (arePair, areTwo bool) {
	var halves []keys.Key
	for _, key := range found {
		if key.Public != nil {
			halves = append(halves, key.Key)
		}
	}
	if len(halves) != 2 {
		return false, false
	}
	return halves[0].Pairs(halves[1]), true
}

func pairRow(arePair bool) []string {
	if arePair {
		return []string{"pair", "yes: they have the same public half"}
	}
	return []string{"pair", "no: these keys are not a pair"}
}
