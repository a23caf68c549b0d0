package cli

import (
	"maps"
	"reflect"
	"slices"
	"testing"
	"time"

	"sigscope/engine/message"
	"sigscope/job"
	"sigscope/samples"
)

func TestFlagsAreLaidOverASample(t *testing.T) {
	sample := &samples.Sample{
		Profile: "cpay/request",
		Dialect: "php",
		Charset: "gbk",
		Key:     "sample-secret",
		KeyFile: "key.txt",
		Vars:    map[string]string{"method": "GET", "path": "/"},
	}
	tests := []struct {
		name   string
		flags  jobFlags
		change func(*job.Job)
	}{
		{name: "no flags", change: func(*job.Job) {}},
		{
			name:  "a profile drops the sample's dialect",
			flags: jobFlags{scheme: schemeFlags{profile: "vnpay"}},
			change: func(j *job.Job) {
				j.Profile = "vnpay"
				j.Dialect = ""
			},
		},
		{
			name:   "a dialect keeps its profile",
			flags:  jobFlags{scheme: schemeFlags{dialect: "go"}},
			change: func(j *job.Job) { j.Dialect = "go" },
		},
		{
			name:   "a form keeps its character set",
			flags:  jobFlags{reading: message.Options{Form: "raw"}},
			change: func(j *job.Job) { j.Reading.Form = "raw" },
		},
		{
			name:  "a key is not taken for its file",
			flags: jobFlags{key: keyFlags{text: "mine"}},
			change: func(j *job.Job) {
				j.Key = "mine"
				j.KeyOptions.File = false
			},
		},
		{
			name:   "a variable keeps the others",
			flags:  jobFlags{vars: []string{"method=POST"}},
			change: func(j *job.Job) { j.Vars = map[string]string{"method": "POST", "path": "/"} },
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			want := job.FromSample(sample)
			test.change(&want)

			got, err := test.flags.over(sample)
			got.Now = time.Time{}
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("got %+v, %v; want %+v", got, err, want)
			}
			if sample.Vars["method"] != "GET" {
				t.Error("the sample itself was changed")
			}
		})
	}
}

func TestWithVars(t *testing.T) {
	tests := []struct {
		assignment string
		want       map[string]string // nil if it is refused
	}{
		{"method=POST", map[string]string{"method": "POST"}},
		{"url=/pay?a=1", map[string]string{"url": "/pay?a=1"}},
		{"path=", map[string]string{"path": ""}},
		{"method", nil},
		{"=POST", nil},
	}
	for _, test := range tests {
		got, err := withVars(nil, []string{test.assignment})
		refused := err != nil
		wantRefused := test.want == nil
		if refused != wantRefused || !maps.Equal(got, test.want) {
			t.Errorf("%q: got %v, %v; want %v", test.assignment, got, err, test.want)
		}
	}
}

func TestParseHeaders(t *testing.T) {
	tests := []struct {
		line string
		want []message.Header // nil if it is refused
	}{
		{"Client-Id: 7", []message.Header{{Name: "Client-Id", Value: "7"}}},
		{" Time :\t12:30 ", []message.Header{{Name: "Time", Value: "12:30"}}},
		{"Empty:", []message.Header{{Name: "Empty"}}},
		{"Client-Id", nil},
		{" : 7", nil},
		{"A: 1\r\nB: 2", nil},
	}
	for _, test := range tests {
		got, err := parseHeaders([]string{test.line})
		refused := err != nil
		wantRefused := test.want == nil
		if refused != wantRefused || !slices.Equal(got, test.want) {
			t.Errorf("%q: got %v, %v; want %v", test.line, got, err, test.want)
		}
	}
}
