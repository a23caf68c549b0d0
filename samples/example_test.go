package samples_test

import (
	"fmt"
	"log"

	"sigscope/profiles"
	"sigscope/samples"
)

func Example() {
	sample, err := samples.Library{}.Sample("cpay/guide")
	if err != nil {
		log.Fatal(err)
	}
	trace, err := sample.Run(&profiles.Library{})
	if err != nil {
		log.Fatal(err)
	}
	for _, outcome := range sample.Compare(trace) {
		fmt.Println(outcome.Step, outcome.Equal())
	}
	// Output:
	// params true
	// string true
	// signature true
	// verdict true
}
