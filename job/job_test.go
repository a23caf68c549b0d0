package job_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/job"
	"sigscope/profiles"
	"sigscope/samples"
)

const (
	secret = "demo-secret"
	order  = "order=A1&note=&amount=25"

	// Each is from: printf %s STRING | openssl dgst -sha256 -hmac demo-secret
	cpaySignature    = "b795e24ac939d9130be93cdd0311e0ba52ae02feaaec9ccdc29896ddbeb61ea9" // cpayString
	keptEmpty        = "79b381d93e09dc0c9fd9fff246b4be4380c7c852ba9c05f70dbb2d256c6b0739" // keptEmptyString
	payloadSignature = "e7ef69fc18383ad95efd426dd85acd02848040c11f8809a63e8a22351466666b" // payload

	cpayString      = "amount=25&order=A1&key=demo-secret"
	keptEmptyString = "amount=25&note=&order=A1&key=demo-secret"
	payload         = `{"id":1}`

	signedOrder = order + "&sign=" + cpaySignature
	cutJSON     = `{"order":`

	gitHubDelivery = "POST /webhook HTTP/1.1\n" +
		"X-GitHub-Event: ping\n" +
		"X-Hub-Signature-256: sha256=" + payloadSignature + "\n" +
		"\n" + payload
)

var withAcme = &profiles.Library{Dir: "testdata"}

// checkError wants an error that holds some words or, without words, none.
func checkError(t *testing.T, err error, words string) {
	t.Helper()
	switch {
	case words == "" && err != nil:
		t.Errorf("unexpected error: %v", err)
	case words != "" && err == nil:
		t.Errorf("no error, want one with %q", words)
	case words != "" && !strings.Contains(err.Error(), words):
		t.Errorf("the error is %q, want one with %q", err, words)
	}
}

func builtinSample(t *testing.T, name string) job.Job {
	t.Helper()
	sample, err := samples.Library{}.Sample(name)
	if err != nil {
		t.Fatal(err)
	}
	return job.FromSample(sample)
}

func TestFromSample(t *testing.T) {
	got := job.FromSample(&samples.Sample{
		Profile:   "cpay/request",
		Dialect:   "php",
		Message:   order,
		Form:      "form",
		Charset:   "gbk",
		Key:       secret,
		KeyFile:   "key.txt",
		Signature: cpaySignature,
		Vars:      map[string]string{"method": "POST"},
	})
	want := job.Job{
		Profile:    "cpay/request",
		Dialect:    "php",
		Message:    order,
		Reading:    message.Options{Form: "form", Charset: "gbk"},
		Key:        secret,
		KeyOptions: keys.Options{File: true},
		Signature:  cpaySignature,
		Vars:       map[string]string{"method": "POST"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestInputTakesSeparateHeaders(t *testing.T) {
	tests := []struct {
		name     string
		header   message.Header
		wantNote bool
	}{
		{name: "a new one", header: message.Header{Name: "Client-Id", Value: "7"}},
		{name: "the same again", header: message.Header{Name: "X-GitHub-Event", Value: "ping"}},
		{name: "another value", header: message.Header{Name: "x-github-event", Value: "push"}, wantNote: true},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			in, err := job.Job{Message: gitHubDelivery, Headers: []message.Header{test.header}}.Input()
			if err != nil {
				t.Fatal(err)
			}
			if got := in.Message.Header(test.header.Name); !slices.Equal(got, []string{test.header.Value}) {
				t.Errorf("the header is %q, want just %q", got, test.header.Value)
			}
			notes := strings.Join(in.Message.Notes, " ")
			if hasNote := strings.Contains(notes, "used instead"); hasNote != test.wantNote {
				t.Errorf("the notes are %q", notes)
			}
		})
	}
}
