package capture_test

import (
	"encoding/base64"
	"testing"
)

// request is the members of the usual request, but for its body.
const request = `"method":"POST","url":"` + address + `","headers":` + asObject

func inBase64(text string) string { return quoted(base64.StdEncoding.EncodeToString([]byte(text))) }

func har(entry string) string { return `{"log":{"creator":{},"entries":[{` + entry + `}]}}` }

var treeSamples = []sample{
	{
		name: "HAR with a response",
		text: har(`"request":{` + request + `,"postData":{"mimeType":"a/b","text":` + quoted(body) + `}},` +
			`"response":{"status":201,"headers":[],"content":{"mimeType":"a/b","encoding":"base64","text":"b2s="}}`),
		want: []found{
			posted("HAR"),
			{layers: "HAR", start: "201 " + post, body: "ok"},
		},
	},
	{
		name: "HAR with only the params",
		text: har(`"request":{` + request + `,"postData":{"mimeType":"","params":[{"name":"a","value":"b c"}]}}`),
		want: []found{{
			layers:  "HAR",
			start:   post,
			headers: signed + "; Content-Type: application/x-www-form-urlencoded",
			body:    "a=b+c",
			lost:    "not its bytes",
		}},
	},
	{
		name: "HAR without content",
		text: har(`"response":{"status":200,"headers":[],"content":{"mimeType":"a/b","size":9}}`),
		want: []found{{layers: "HAR", start: "200", lost: "saved without this body"}},
	},
	{
		name: "API Gateway v2",
		text: `{"routeKey":"$default","rawPath":"/in","rawQueryString":"a=%7e","headers":` + asObject + `,` +
			`"requestContext":{"domainName":"shop.example","http":{"method":"POST"}},` +
			`"isBase64Encoded":true,"body":` + inBase64(body) + `}`,
		want: []found{{layers: "Lambda event", start: post + "?a=%7e", headers: signed, body: body}},
	},
	{
		name: "a load balancer leaves the query encoded",
		text: `{"httpMethod":"GET","path":"/in","queryStringParameters":{"a":"b%20c"},"headers":{},"requestContext":{"elb":{}}}`,
		want: []found{{layers: "Lambda event", start: "GET /in?a=b%20c"}},
	},
	{
		name: "Base64 that is none",
		text: `{` + request + `,"isBase64Encoded":true,"body":"?"}`,
		want: []found{{layers: "JSON", start: post, headers: signed, lost: "said to be Base64"}},
	},
	{
		name: "ngrok",
		text: `{"tunnel_name":"a","request":{"proto":"HTTP/1.1","headers":{},"raw":` +
			inBase64(post+" HTTP/1.1\r\n"+signed+"\r\n\r\n"+body) + `}}`,
		want: []found{posted("ngrok")},
	},
	{
		name: "webhook.site",
		text: `{"token_id":"a","method":"POST","url":"` + address + `","headers":{"X-Signature":["abc"]},` +
			`"content":` + quoted(body) + `}`,
		want: []found{posted("webhook.site")},
	},
	{
		name: "Pipedream has the raw body beside the parsed one",
		text: `{"event":{` + request + `,"body":{"n":1.5},"bodyRaw":` + quoted(body) + `}}`,
		want: []found{posted("JSON")},
	},
	{
		name: "Hookdeck has no method",
		text: `{"models":[{"data":{"path":"/in","query":"a=1","headers":` + asObject + `,"body":null}}]}`,
		want: []found{{layers: "JSON", start: "/in?a=1", headers: signed}},
	},
	{
		name: "a parsed body with a mode of its own",
		text: `{` + request + `,"body":{"mode":"raw","amount":5}}`,
		want: []found{{
			layers:  "JSON",
			start:   post,
			headers: signed,
			body:    `{"mode":"raw","amount":5}`,
			lost:    "parsed body",
		}},
	},
	{
		name: "a Buffer",
		text: `{` + request + `,"body":{"type":"Buffer","data":[97,13,10]}}`,
		want: []found{{layers: "JSON", start: post, headers: signed, body: "a\r\n"}},
	},
	{
		name: "no body",
		text: `{` + request + `}`,
		want: []found{{layers: "JSON", start: post, headers: signed, lost: "does not show the body"}},
	},
	{
		name: "Postman",
		text: `{"info":{"_postman_id":"a"},"variable":[{"key":"host","value":"https://shop.example"}],"item":[{"request":{` +
			`"method":"POST","url":{"raw":"{{host}}/in"},"body":{"mode":"raw","raw":` + quoted(body) + `},` +
			`"header":[{"key":"X-Signature","value":"abc"},{"key":"Off","value":"1","disabled":true}]}}]}`,
		want: []found{posted("Postman collection")},
	},
	{
		name: "Insomnia with an unknown variable",
		text: `{"__export_format":4,"resources":[{` + request + `,"body":{"mimeType":"a/b","text":"a={{ _.n }}"}}]}`,
		want: []found{{layers: "Insomnia export", fault: "{{ _.n }}"}},
	},
	{
		name: "Bruno's export",
		text: `{"items":[{"request":{` + request + `,"body":{"mode":"json","text":"old","json":` + quoted(body) + `}}}]}`,
		want: []found{posted("JSON")},
	},
	{
		name: "Python's pprint",
		text: lines(
			`{'body': b'{"n": 1.50,'`,
			`         b'"s":"\xc3\xa9\\/"}',`,
			` 'headers': {'X-Signature': 'abc'}, 'method': 'POST', 'url': '`+address+`'}`,
		),
		want: []found{posted("dump")},
	},
	{
		name: "Node's whole request",
		text: lines(
			"<ref *2> IncomingMessage {",
			"  socket: <ref *1> Socket { _handle: [TCP], list: ConnectionsList {}, up: [Circular *2] },",
			"  rawHeaders: [ 'X-Signature', 'abc' ], url: '/in', method: 'POST',",
			"  rawBody: <Buffer 7b 22 ... 112 more bytes>,",
			"  body: { n: '1' }",
			"}",
		),
		want: []found{{layers: "log › dump", start: "POST /in", headers: signed, body: `{"n":"1"}`, lost: "parsed body"}},
	},
}

func TestTree(t *testing.T) { checkSamples(t, treeSamples) }
func FuzzTree(f *testing.F) { fuzzSamples(f, treeSamples) }
