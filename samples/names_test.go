package samples_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"sigscope/profiles"
	"sigscope/samples"
)

// Users have these names in their scripts and in their own files.
func TestEveryReleasedNameResolves(t *testing.T) {
	list, err := os.ReadFile("testdata/released-names.txt")
	if err != nil {
		t.Fatal(err)
	}
	library := &profiles.Library{}
	for _, entry := range entriesOf(list) {
		if err := resolve(library, entry); err != nil {
			t.Errorf("%s: %v", entry, err)
		}
	}
}

func resolve(library *profiles.Library, entry string) error {
	kind, name, _ := strings.Cut(entry, " ")
	switch kind {
	case "profile", "scheme":
		_, err := library.Scheme(name)
		return err
	case "dialect":
		schemeName, dialect, _ := strings.Cut(name, " ")
		scheme, err := library.Scheme(schemeName)
		if err != nil {
			return err
		}
		_, err = scheme.WithDialect(dialect)
		return err
	case "sample":
		sample, err := samples.Library{}.Sample(name)
		if err == nil && sample.Name != name { // a scheme's name stands for its first sample
			return fmt.Errorf("it gives %s instead", sample.Name)
		}
		return err
	}
	return fmt.Errorf("%q is not a kind of name", kind)
}
