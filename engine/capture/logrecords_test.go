package capture_test

import (
	"testing"
)

var pinoLine = `{"level":30,"msg":"in","req":{` + request + `},"rawBody":` + quoted(body) + "}\n"

func dockerLine(output string) string {
	return `{"log":` + quoted(output) + `,"stream":"stdout"}` + "\n"
}

var logRecordsSamples = []sample{
	{
		name: "pino",
		text: pinoLine + pinoLine,
		want: []found{
			posted("JSON line"),
			posted("JSON line"),
		},
	},
	{
		name: "pino with CRLF",
		text: withCRLF(pinoLine + pinoLine),
		want: []found{
			posted("JSON line"),
			posted("JSON line"),
		},
	},
	{
		name: "pino with a payload among its members",
		text: `{"level":30,"time":1,"pid":2,"hostname":"a","time":"9","sign":"00","msg":"in"}`,
		want: []found{{layers: "JSON line", body: `{"time":"9","sign":"00"}`, lost: "merged"}},
	},
	{
		name: "winston's simple format",
		text: `info: webhook {` + request + `,"body":` + quoted(body) + "}\n",
		want: []found{posted("log › JSON")},
	},
	{
		name: "a signature beside a body",
		text: `{"level":"info","message":"in","signature":"abc","rawBody":` + quoted(body) + `}`,
		want: []found{{layers: "JSON", body: body, signature: "abc"}},
	},
	{
		name: "CloudWatch",
		text: `{"events":[{"timestamp":1,"ingestionTime":2,"message":` + quoted("INFO got "+body) + `}]}`,
		want: []found{{layers: "CloudWatch › log", body: body}},
	},
	{
		name: "Docker splits a line",
		text: dockerLine(pinoLine[:30]) + dockerLine(pinoLine[30:]),
		want: []found{posted("Docker log › JSON line")},
	},
}

func TestLogRecords(t *testing.T) { checkSamples(t, logRecordsSamples) }
func FuzzLogRecords(f *testing.F) { fuzzSamples(f, logRecordsSamples) }

var prefixesSamples = []sample{
	{
		name: "Compose with two services",
		text: lines(
			"web-1  | --> "+post,
			"db-1   | checkpoint",
			"web-1  | "+signed,
			"web-1  | ",
			"db-1   | done",
			"web-1  | "+body,
			"web-1  | --> END POST (22-byte body)",
		),
		want: []found{posted("Compose log › OkHttp log")},
	},
	{
		name: "kubectl with times",
		text: "[pod/web/app] 2026-01-02T03:04:05.123456789Z " + pinoLine,
		want: []found{posted("kubectl log › container log › JSON line")},
	},
	{
		name: "a line that the runtime has split",
		text: "2026-01-02T03:04:05.123456789Z stdout P " + pinoLine[:30] + "\n" +
			"2026-01-02T03:04:05.123456789Z stdout F " + pinoLine[30:],
		want: []found{posted("container log › JSON line")},
	},
	{
		name: "syslog",
		text: "Jan  2 03:04:05 host app[7]: " + pinoLine,
		want: []found{posted("system log › JSON line")},
	},
}

func TestPrefixes(t *testing.T) { checkSamples(t, prefixesSamples) }
func FuzzPrefixes(f *testing.F) { fuzzSamples(f, prefixesSamples) }

var gzipSamples = []sample{
	{
		name: "a log",
		text: gzipped(dockerLine(pinoLine)),
		want: []found{posted("gzip › Docker log › JSON line")},
	},
	{
		name: "a payload",
		text: gzipped(body) + "\n",
		want: []found{{layers: "gzip", body: body}},
	},
	{
		name: "a body",
		text: post + " HTTP/1.1\r\nContent-Encoding: gzip\r\n" + signed + "\r\n\r\n" + gzipped(body),
		want: []found{posted("")},
	},
	{
		name: "cut off",
		text: gzipped(pinoLine)[:40],
		want: []found{{layers: "gzip", fault: "cut off"}},
	},
}

func TestGzip(t *testing.T) { checkSamples(t, gzipSamples) }
func FuzzGzip(f *testing.F) { fuzzSamples(f, gzipSamples) }
