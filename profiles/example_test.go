package profiles_test

import (
	"fmt"
	"log"

	"sigscope/profiles"
)

func Example() {
	var library profiles.Library
	scheme, err := library.Scheme("vnpay/payment")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scheme.Title(), scheme.Algorithm, len(scheme.Dialects))
	// Output: VNPay · payment hmac-sha512 5
}
