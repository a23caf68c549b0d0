package job_test

import (
	"context"
	"fmt"
	"log"

	"sigscope/job"
	"sigscope/profiles"
)

func ExampleJob_Sign() {
	result := job.Job{
		Profile: "cpay/request",
		Message: "order=A1&note=&amount=25",
		Key:     "demo-secret",
	}.Sign()
	if result.Err != nil {
		log.Fatal(result.Err)
	}

	fmt.Println(result.Secrets().Hide(result.Trace.String.Value))
	fmt.Println(result.Trace.Signature)
	// Output:
	// amount=25&order=A1&key=••••••
	// b795e24ac939d9130be93cdd0311e0ba52ae02feaaec9ccdc29896ddbeb61ea9
}

// Without a profile, the scheme is detected from the message and the key.
func ExampleJob_Verify() {
	const request = `POST /webhook HTTP/1.1
Host: shop.example
X-GitHub-Event: ping
X-Hub-Signature-256: sha256=e7ef69fc18383ad95efd426dd85acd02848040c11f8809a63e8a22351466666b

{"id":1}`

	result := job.Job{Message: request, Key: "demo-secret"}.Verify()
	if result.Err != nil {
		log.Fatal(result.Err)
	}

	fmt.Println(result.Scheme.Name, result.Matches())
	// Output: github/webhook true
}

// This signer kept the empty field note, which CPay leaves out.
func ExampleResult_Diagnose() {
	result := job.Job{
		Profile:   "cpay/request",
		Message:   "order=A1&note=&amount=25",
		Key:       "demo-secret",
		Signature: "79b381d93e09dc0c9fd9fff246b4be4380c7c852ba9c05f70dbb2d256c6b0739",
	}.Verify()
	fmt.Println(result.Verdict())

	report := result.Diagnose(context.Background(), nil)
	if len(report.Causes) == 0 {
		log.Fatal("no cause was found")
	}
	fmt.Println("signed:", result.Secrets().Hide(report.Causes[0].String.Value))
	// Output:
	// mismatch
	// signed: amount=25&note=&order=A1&key=••••••
}

// A string from a log can be compared without the key.
func ExampleResult_Compare() {
	result := job.Job{
		Profile: "cpay/request",
		Message: "order=A1&note=&amount=25",
	}.Sign()

	comparison, err := result.Compare("amount=25&note=&order=A1&key=***")
	if err != nil {
		log.Fatal(err)
	}

	fmt.Println(comparison.Step, "equal:", comparison.Equal)
	for _, change := range comparison.Changes {
		fmt.Println(change.Name, "is", change.Kind)
	}
	// Output:
	// string equal: false
	// note is extra
}

// A library adds the profiles in a folder to the built-in ones. Here testdata holds acme.toml.
func ExampleJob_Run() {
	library := &profiles.Library{Dir: "testdata"}
	result := job.Job{
		Profile: "acme/payout",
		Message: "order=A1&amount=25&mac=bed5bc86c14313f54c5dcd44759fa55c351633a604ba67a8b3108d8b990f97ac",
		Key:     "demo-secret",
	}.Run(library, job.Verify)
	if result.Err != nil {
		log.Fatal(result.Err)
	}

	fmt.Println(result.Scheme.Provider, result.Verdict())
	// Output: Acme Pay match
}
