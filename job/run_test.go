package job_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/sampletest"
	"sigscope/job"
)

func TestWhichErrorWins(t *testing.T) {
	unreadable := message.Options{Form: "morse"}
	tests := []struct {
		name       string
		job        job.Job
		want       string
		wantScheme bool
		wantTrace  bool
	}{
		{
			name: "an unknown profile over an unreadable message",
			job:  job.Job{Profile: "nobody", Message: order, Reading: unreadable},
			want: `"nobody"`,
		},
		{
			name: "an unknown dialect over an unreadable message",
			job:  job.Job{Profile: "cpay", Dialect: "cobol", Message: order, Reading: unreadable},
			want: `"cobol"`,
		},
		{
			name: "an unreadable message over a failure to detect",
			job:  job.Job{Message: order, Reading: unreadable},
			want: `"morse"`,
		},
		{
			name: "an empty message over a failure to detect",
			job:  job.Job{Key: secret},
			want: "the message is empty",
		},
		{
			name: "broken JSON over a failure to detect",
			job:  job.Job{Message: cutJSON, Key: secret},
			want: "line 1",
		},
		{
			name: "a failure to detect over a missing key",
			job:  job.Job{Message: "colour=red"},
			want: "no profile fits this message",
		},
		{
			name:       "an unreadable message over a scheme without fresh values",
			job:        job.Job{Profile: "cpay", Message: order, Reading: unreadable, Fresh: true},
			want:       `"morse"`,
			wantScheme: true,
		},
		{
			name:       "a scheme without fresh values over an empty message",
			job:        job.Job{Profile: "cpay", Fresh: true},
			want:       "no nonce",
			wantScheme: true,
		},
		{
			name:       "an empty message over a missing key",
			job:        job.Job{Profile: "cpay"},
			want:       "the message is empty",
			wantScheme: true,
		},
		{
			name:       "a missing key, last of all",
			job:        job.Job{Profile: "cpay", Message: order},
			want:       "no key",
			wantScheme: true,
			wantTrace:  true,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			result := test.job.Sign()
			checkError(t, result.Err, test.want)
			if hasScheme := result.Scheme != nil; hasScheme != test.wantScheme {
				t.Errorf("has a scheme: %t", hasScheme)
			}
			if hasTrace := result.Trace != nil; hasTrace != test.wantTrace {
				t.Errorf("has a trace: %t", hasTrace)
			}
			if result.Verdict() != engine.Unchecked {
				t.Errorf("the verdict is %s", result.Verdict())
			}
		})
	}
}

func TestAnEmptyPasteIsNotARequestWithoutABody(t *testing.T) {
	tests := []struct {
		name      string
		job       job.Job
		wantEmpty bool
	}{
		{name: "nothing at all", job: job.Job{Profile: "cpay"}, wantEmpty: true},
		{name: "with a variable", job: job.Job{Profile: "cpay", Vars: map[string]string{"method": "GET"}}},
		{name: "with a header", job: job.Job{Profile: "cpay", Headers: []message.Header{{Name: "A", Value: "1"}}}},
		{name: "a scheme that signs no fields", job: job.Job{Profile: "github"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.job.Key = secret
			err := test.job.Sign().Err
			if errors.Is(err, job.ErrEmpty) != test.wantEmpty {
				t.Errorf("the error is %v", err)
			}
		})
	}
}

func TestWhatLooksWrappedIsAlsoTriedAsTheRawBody(t *testing.T) {
	// The signatures are from: printf %s TEXT | openssl dgst -sha256 -hmac demo-secret
	const (
		logLine          = "INFO payload: " + payload
		logLineSignature = "e71ecdc9f895c0b531afc3cf33e7b0b3295d1af54369b061cadc1309eacb34f9"
		dump             = "{'id': 1}"
		dumpSignature    = "c29b0104f1c824beb7403cc0ed8efa8ecc800c4a8c96281f3d4ef901019b2fbd"
	)
	tests := []struct {
		name      string
		message   string
		form      string
		signature string
		wantMatch bool
		wantBody  string
	}{
		{name: "the payload", message: logLine, signature: payloadSignature, wantMatch: true, wantBody: payload},
		{name: "the whole line", message: logLine, signature: logLineSignature, wantMatch: true, wantBody: logLine},
		{name: "a whole dump", message: dump, signature: dumpSignature, wantMatch: true, wantBody: dump},
		{name: "neither, so the first reading stays", message: logLine, signature: keptEmpty, wantBody: payload},
		{
			name:      "not if the form is named",
			message:   logLine,
			form:      "log",
			signature: logLineSignature,
			wantBody:  payload,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			result := job.Job{
				Profile:   "github",
				Message:   test.message,
				Reading:   message.Options{Form: test.form},
				Key:       secret,
				Signature: test.signature,
			}.Verify()
			if result.Matches() != test.wantMatch {
				t.Errorf("the verdict is %s, and the error %v", result.Verdict(), result.Err)
			}
			if got := result.Input.Message.Body; got != test.wantBody {
				t.Errorf("the body is %q, want %q", got, test.wantBody)
			}
		})
	}
}

func TestAKeylessChecksumMatchesOnlyIfTheSchemeIsNamed(t *testing.T) {
	// From md5sum, of the fields alone and with &passphrase=demo-secret after them.
	const (
		fields  = "pf_payment_id=1&payment_status=COMPLETE"
		keyless = fields + "&signature=9ec49a36a0c287dc416077cae1634d5f"
		keyed   = fields + "&signature=ed25054b94e3fd8ec1d96b3d33d3d7a6"
	)
	tests := []struct {
		name      string
		job       job.Job
		want      engine.Verdict
		wantError string
	}{
		{name: "named", job: job.Job{Profile: "payfast/itn", Message: keyless}, want: engine.Match},
		{
			name:      "detected",
			job:       job.Job{Message: keyless},
			want:      engine.Unchecked,
			wantError: "nothing has been verified",
		},
		{name: "detected with a key", job: job.Job{Message: keyed, Key: secret}, want: engine.Match},
		{
			name: "detected with a key that was not used",
			job:  job.Job{Message: keyless, Key: secret},
			want: engine.Mismatch,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			result := test.job.Verify()
			checkError(t, result.Err, test.wantError)
			if result.Verdict() != test.want {
				t.Errorf("the verdict is %s, want %s", result.Verdict(), test.want)
			}
		})
	}
}

func TestEither(t *testing.T) {
	publicKey := builtinSample(t, "palmpay/webhook").Key
	tests := []struct {
		name      string
		job       job.Job
		want      engine.Verdict
		wantError string
	}{
		{
			name: "signs a message without a signature",
			job:  job.Job{Profile: "cpay", Message: order, Key: secret},
			want: engine.Unchecked,
		},
		{
			name: "verifies the message's own signature",
			job:  job.Job{Profile: "cpay", Message: signedOrder, Key: secret},
			want: engine.Match,
		},
		{
			name: "verifies a signature that is given apart",
			job:  job.Job{Profile: "cpay", Message: order, Key: secret, Signature: keptEmpty},
			want: engine.Mismatch,
		},
		{
			name:      "asks for the signature where the key can only verify",
			job:       job.Job{Profile: "palmpay/webhook", Message: order, Key: publicKey},
			want:      engine.Unchecked,
			wantError: "no signature",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			result := test.job.Run(nil, job.Either)
			checkError(t, result.Err, test.wantError)
			if result.Verdict() != test.want {
				t.Errorf("the verdict is %s, want %s", result.Verdict(), test.want)
			}
		})
	}
}

func TestSignChecksNothing(t *testing.T) {
	result := job.Job{Profile: "cpay", Message: order + "&sign=" + keptEmpty, Key: secret}.Sign()
	if result.Err != nil {
		t.Fatal(result.Err)
	}
	if result.Verdict() != engine.Unchecked || result.Trace.Signature != cpaySignature {
		t.Errorf("the verdict is %s, and the signature %s", result.Verdict(), result.Trace.Signature)
	}
}

func TestFreshSignsTheTimeOfTheJob(t *testing.T) {
	result := job.Job{
		Profile: "stripe",
		Message: payload,
		Key:     secret,
		Fresh:   true,
		Now:     time.Unix(1767225600, 0),
	}.Sign()
	if result.Err != nil {
		t.Fatal(result.Err)
	}
	if got := result.Trace.String.Value; !strings.HasPrefix(got, "1767225600.") {
		t.Errorf("the string is %q", got)
	}
}

func TestRunWithTakesTheKeyFromTheRing(t *testing.T) {
	j := job.Job{Profile: "cpay", Message: signedOrder, Key: "not-this-one"}
	result := j.RunWith(nil, keys.Read(secret, keys.Options{}), job.Verify)
	if !result.Matches() {
		t.Errorf("the verdict is %s, and the error %v", result.Verdict(), result.Err)
	}
}

func TestRunScheme(t *testing.T) {
	scheme := sampletest.Scheme(t, "cpay/request")

	signed := job.RunScheme(scheme, sampletest.Input(t, signedOrder, secret), job.Either)
	if !signed.Matches() || signed.Scheme != scheme {
		t.Errorf("the verdict is %s, and the error %v", signed.Verdict(), signed.Err)
	}

	keyless := job.RunScheme(scheme, sampletest.Input(t, order, ""), job.Sign)
	if !errors.Is(keyless.Err, keys.ErrNoKey) {
		t.Errorf("without a key the error is %v", keyless.Err)
	}
}
