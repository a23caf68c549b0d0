package wire

import (
	"cmp"
	"net"
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"sigscope/engine/hint"
)

// An Address is a URL that the user gave. Its path and query are as they were written.
type Address struct {
	Secure bool
	Host   string // with the port, if one was given
	Path   string // may be empty
	Query  string // without the question mark
}

// ParseAddress reads an http or https URL. Its errors do not quote it, since it may hold a token.
func ParseAddress(text string) (Address, error) {
	const example = "as in http://127.0.0.1:3000/webhook"
	scheme, rest, _ := strings.Cut(text, "://")
	scheme = strings.ToLower(scheme)
	if scheme != "http" && scheme != "https" {
		return Address{}, hint.New("the address must start with http:// or https://", example)
	}
	if strings.ContainsFunc(rest, isUnsafeInURL) {
		return Address{}, hint.New("the address has a space, a # or a character beyond printable ASCII",
			"write each as %XX")
	}

	rest, query, _ := strings.Cut(rest, "?")
	host, _, _ := strings.Cut(rest, "/")
	if strings.Contains(host, "@") {
		return Address{}, hint.New("the address has a user name or a password", "put those in an Authorization header")
	}
	if !isHost(host) {
		return Address{}, hint.New("the address has no valid host and port", example)
	}
	return Address{Secure: scheme == "https", Host: host, Path: rest[len(host):], Query: query}, nil
}

func isUnsafeInURL(r rune) bool { return r <= ' ' || r > '~' || r == '#' }

func isHost(host string) bool {
	parsed, err := url.Parse("http://" + host)
	if err != nil || parsed.Hostname() == "" || parsed.Host != host || strings.HasSuffix(host, ":") {
		return false
	}
	port, err := strconv.ParseUint(cmp.Or(parsed.Port(), "80"), 10, 16)
	return err == nil && port > 0
}

// Origin returns the scheme and the host.
func (a Address) Origin() string {
	if a.Secure {
		return "https://" + a.Host
	}
	return "http://" + a.Host
}

// Target returns the path and the query.
func (a Address) Target() string {
	if a.Query == "" {
		return a.Path
	}
	return a.Path + "?" + a.Query
}

func (a Address) String() string { return a.Origin() + a.Target() }

// IsLoopback reports whether the host is this machine by its very name.
func (a Address) IsLoopback() bool {
	name := (&url.URL{Host: a.Host}).Hostname()
	ip, err := netip.ParseAddr(name)
	return strings.EqualFold(name, "localhost") || err == nil && ip.IsLoopback()
}

func (a Address) hostAndPort() string {
	parsed := url.URL{Host: a.Host}
	port := "80"
	if a.Secure {
		port = "443"
	}
	return net.JoinHostPort(parsed.Hostname(), cmp.Or(parsed.Port(), port))
}
