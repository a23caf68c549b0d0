package job_test

import (
	"strings"
	"testing"

	"sigscope/internal/sampletest"
	"sigscope/job"
)

func TestCodeChecksItselfAgainstTheSample(t *testing.T) {
	const inCPaysGuide = "1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825"
	source, err := job.Code(sampletest.Scheme(t, "cpay/request"), "python")
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(source, inCPaysGuide) {
		t.Errorf("the guide's signature is not in\n%s", source)
	}
}

func TestCodeRefusesAnUnknownLanguage(t *testing.T) {
	_, err := job.Code(sampletest.Scheme(t, "cpay/request"), "cobol")
	checkError(t, err, `unknown language "cobol"`)
}
