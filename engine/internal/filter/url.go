package filter

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine/internal/percent"
	"sigscope/internal/lazy"
)

func formEncode(text, bare string) string {
	return percent.Encode(text, cmp.Or(bare, percent.Unreserved), "+")
}

func percentEncode(text, bare string) string {
	return percent.Encode(text, cmp.Or(bare, percent.Unreserved), "%20")
}

// origin has three groups: all before the port, the protocol, and the port.
var origin = lazy.Regexp(`^((https?)://(?:[^/?@]*@)?(?:\[[^\]]*\]|[^/?:]*))(:\d+)?`)

func dropPort(url string) string { return origin().ReplaceAllString(url, "$1") }

func defaultPort(url string) string {
	groups := origin().FindStringSubmatch(url)
	if groups == nil || groups[3] != "" {
		return url
	}
	port := ":443"
	if groups[2] == "http" {
		port = ":80"
	}
	host := groups[1]
	return host + port + url[len(host):]
}

func without(query, name string) string {
	isNamed := func(pair string) bool { return strings.HasPrefix(pair, name+"=") }
	kept := slices.DeleteFunc(strings.Split(query, "&"), isNamed)
	return strings.Join(kept, "&")
}
